-- The action "Plimsoll: Add Tracks" in the real Ardour, and the Tracks that it adds.
local check = dofile(os.getenv("PLIMSOLL_CASES") .. "/check.lua")
local session, case, expect = check.session, check.case, check.expect
local no_group = PBD.GroupControlDisposition.NoGroup
local synth = "https://community.ardour.org/node/7596"
local equaliser = "http://gareus.org/oss/lv2/fil4#stereo"
local odd_name = [[Bäß "1" <b>&amp; 100% \ 'é' 音]]
-- Before 8.5 a script cannot give a plugin a name.
local has_names = ARDOUR.LuaAPI.set_plugin_insert_property ~= nil

local function route(name)
  return Session:route_by_name(name)
end

-- `expected` is the strip from the top: "fader", Plimsoll's keys, and "other" for any other plugin.
local function expect_chain(name, expected)
  local words = {}
  for place = 0, math.maxinteger do
    local processor = route(name):nth_processor(place)
    if processor:isnil() then
      break
    elseif processor:sameinstance(route(name):amp()) then
      words[#words + 1] = "fader"
    elseif not processor:to_insert():isnil() then
      words[#words + 1] = processor:to_insert():plugin(0):unique_id():match("^urn:plimsoll:(.*)") or "other"
    end
  end
  local actual = table.concat(words, " ")
  if actual ~= expected then
    error(string.format("%s has '%s', not '%s'", name, actual, expected), 2)
  end
end

local function expect_track(name, chain, order, counted)
  expect_chain(name, chain)
  if has_names then
    local saved = session.saved_name(name)
    assert(saved == name, string.format("the Track on %s is called %s", name, saved))
  end
  expect(name, "Order", order, 0)
  expect(name, "Counted", counted, 0)
  assert(session.meter(name):to_insert():get_count() == 1, name .. "'s Track was replicated")
end

local function expect_told(report, text)
  if not report:find(text, 1, true) then
    error(string.format("'%s' is not in: %s", text, (report:gsub("\n+", " / "))), 2)
  end
end

session.create("action")

case("it says so when there are no tracks, and leaves the master alone", function()
  expect_told(session.run_action(), "no tracks or buses")
  expect_chain(Session:master_out():name(), "fader")
end)

local first_report
local function expect_first_mixer()
  expect_track("voice", "fader track_mono", 1, 1)
  expect_track("tone", "other fader track", 2, 1)
  expect_track(odd_name, "fader track", 3, 1)
  expect_track("muted", "fader track", 4, 0)
  expect_track("bus", "fader track", 5, 0)
  expect_track("synth", "other fader track", 6, 1)
  expect_chain("notes", "fader")
  expect_chain("surround", "fader")
  expect_chain("inactive", "fader")
  expect_chain(Session:master_out():name(), "fader")
end

case("each route gets the Track that fits it, with its name and order", function()
  session.add_track("voice", 1)
  session.add_programme("tone")
  -- From version 8, Ardour itself replaces what a file name may not hold.
  local odd = session.add_track("odd", 2)
  odd:set_name(odd_name)
  odd_name = odd:name()
  session.add_track("muted", 2):mute_control():set_value(1, no_group)
  session.add_bus("bus")
  session.add_midi_track("synth", synth)
  session.add_midi_track("notes")
  session.add_track("surround", 6)
  session.add_track("inactive", 2):set_active(false, nil)
  Session:vca_manager():create_vca(1, "vca")
  session.settle()
  first_report = session.run_action()
  expect_first_mixer()
end)

case("it tells what it did and could not do, with the names as text", function()
  local markup = odd_name:find("<") and [[Bäß "1" &lt;b&gt;&amp;amp; 100% \ 'é' 音]]
    or "Bäß _1_ _b_&amp;amp; 100% _ 'é' 音"
  expect_told(first_report, "Added</b> (6): voice, tone, " .. markup .. ", muted, bus, synth\n")
  expect_told(first_report, "as buses</b> (1): bus\n")
  expect_told(first_report, "as muted</b> (1): muted\n")
  expect_told(first_report, "no audio after the fader</b> (1): notes\n")
  expect_told(first_report, "more than two channels</b> (1): surround\n")
  expect_told(first_report, "inactive</b> (1): inactive\n")
  assert((first_report:find("only from version 8.5") == nil) == has_names)
end)

local duration_s

case("a Track measures what leaves the fader, and a second run keeps that", function()
  session.set_fader("tone", -6)
  session.settle()
  session.roll(0, 8)
  duration_s = session.stop()
  expect_told(session.run_action(), "up to date</b> (6)")
  expect_first_mixer()
  expect("tone", "Integrated", -26, 0.05)
  expect("tone", "Duration", duration_s, 0.2)
end)

case("names, order, count and timelines are there after reopening", function()
  session.save_and_reopen()
  expect_first_mixer()
  expect("tone", "Integrated", -26, 0.05)
  expect("tone", "Duration", duration_s, 0.2)
end)

case("a duplicate starts with the same timeline, and is a track of its own", function()
  session.duplicate("tone", "copy")
  expect("copy", "Integrated", -26, 0.05)
  session.run_action()
  session.set_fader("copy", -16)
  session.settle()
  session.roll(0, duration_s + 1)
  session.stop()
  session.save_and_reopen()
  expect_track("tone", "other fader track", 2, 1)
  expect_track("copy", "other fader track", 10, 1)
  expect("tone", "Integrated", -26, 0.05)
  expect("copy", "Integrated", -36, 0.05)
end)

case("a second run follows a new name, order and mute", function()
  route("voice"):set_name("lead")
  route("lead"):set_presentation_order(100)
  route("muted"):mute_control():set_value(0, no_group)
  route("tone"):mute_control():set_value(1, no_group)
  route("synth"):set_active(false, nil)
  session.settle()
  session.run_action()
  expect_track("lead", "fader track_mono", 10, 1)
  expect_track("tone", "other fader track", 1, 0)
  expect_track("muted", "fader track", 3, 1)
  expect("synth", "Counted", 0, 0)
end)

session.close()
session.create("places")

case("a Track is moved to the end of the chain with its timeline", function()
  session.add_programme("early")
  session.add_plugin("early", "urn:plimsoll:track", 1)
  session.add_plugin("early", equaliser, -1)
  session.roll(0, 4)
  session.stop()
  expect_chain("early", "other track fader other")
  expect_told(session.run_action(), "play these again</b> (1): early")
  expect_track("early", "other fader other track", 1, 1)
  expect("early", "Integrated", -20, 0.05)
end)

case("a Track that does not fit the channels is replaced", function()
  session.add_track("widened", 1):set_strict_io(false)
  session.add_meter("widened", "track_mono")
  session.add_plugin("widened", equaliser, 0)
  session.add_track("narrow", 1):set_strict_io(false)
  session.add_plugin("narrow", "urn:plimsoll:track", 0)
  expect_told(session.run_action(), "channel count, so play these again</b> (2): widened, narrow")
  expect_track("widened", "other fader track", 2, 1)
  expect_track("narrow", "fader track_mono", 3, 1)
  expect_told(session.run_action(), "up to date</b> (3)")
end)

case("of two Tracks on a route, only the last is counted", function()
  session.add_plugin("early", "urn:plimsoll:track", 1)
  expect_told(session.run_action(), "is counted on</b> (1): early")
  expect_track("early", "other track fader other track", 1, 1)
  assert(session.control(route("early"):nth_plugin(1), "Counted") == 0, "both are counted")
end)

case("with a selection only that gets Tracks, but all keep their order", function()
  session.add_track("chosen", 2):set_presentation_order(0)
  session.add_track("passed over", 2)
  session.save_and_reopen({ "chosen", Session:master_out():name() })
  expect_told(session.run_action("no"), "without a Track</b> (1): passed over")
  expect_track("chosen", "fader track", 1, 1)
  expect("narrow", "Order", 4, 0)
  expect_chain("passed over", "fader")
  expect_chain(Session:master_out():name(), "fader")
end)

case("it goes on to the others when the user says so", function()
  expect_told(session.run_action("yes"), "Added</b> (1): passed over")
  expect_track("passed over", "fader track", 5, 1)
end)

case("the master alone counts as no selection", function()
  session.add_track("late", 1)
  session.save_and_reopen({ Session:master_out():name() })
  assert(Session:master_out():is_selected())
  expect_told(session.run_action(), "on all")
  expect_track("late", "fader track_mono", 6, 1)
  expect_chain(Session:master_out():name(), "fader")
end)

case("a Track before Compare stays where it is, since it may be the side chain", function()
  session.add_track("limited", 2)
  session.add_meter("limited", "track")
  session.add_plugin("limited", equaliser, -1)
  session.add_meter("limited", "compare")
  for _ = 1, 2 do
    session.run_action()
    expect_chain("limited", "fader track other compare track")
    expect("limited", "Counted", 1, 0)
  end
  assert(session.control(route("limited"):nth_plugin(0), "Counted") == 0, "both are counted")
end)

session.close()
check.finish()
