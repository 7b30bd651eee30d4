-- The plugins in the real Ardour.
local check = dofile(os.getenv("PLIMSOLL_CASES") .. "/check.lua")
local session, case, expect = check.session, check.case, check.expect

session.create("meters")

case("every plugin loads on a track of its width", function()
  for key, channels in pairs({ mono = 1, stereo = 2, compare = 2, monitor = 2, surround51 = 6, surround71 = 8 }) do
    session.add_track(key, channels)
    session.add_meter(key, key)
    assert(session.meter(key):to_insert():get_count() == 1, key .. " was replicated")
    expect(key, "Integrated", -120, 0)
  end
end)

case("a sine reads right", function()
  session.add_programme("sine")
  session.add_meter("sine", "stereo")
  session.set("sine", "When to measure", 1)
  session.reset("sine")
  session.roll(20, 28)
  expect("sine", "Peak L", -20, 0.05)
  expect("sine", "Max true peak R", -20, 0.05)
  expect("sine", "RMS L", -23.01, 0.05)
  expect("sine", "Momentary", -20, 0.1)
  expect("sine", "Short-term", -20, 0.1)
  expect("sine", "Correlation", 1, 0.01)
  expect("sine", "Duration", session.stop() - 20, 0.1)
  expect("sine", "Integrated", -20, 0.1)
end)

case("presets set their controls and keep the measurement", function()
  session.load_preset("sine", "urn:plimsoll:stereo:preset:amazon-music")
  session.load_preset("sine", "urn:plimsoll:stereo:preset:k-14")
  expect("sine", "Target", -14, 0)
  expect("sine", "Ceiling", -2, 0)
  expect("sine", "Scale", 14, 0)
  expect("sine", "When to measure", 1, 0)
  expect("sine", "Integrated", -20, 0.1)
end)

case("a side chain gives the gain reduction", function()
  session.add_programme("source")
  local source, bus = Session:route_by_name("source"), session.add_bus("limited")
  session.set_fader("limited", -6)
  session.add_meter("limited", "compare")
  local meter = session.meter("limited")
  if meter:to_insert():sidechain_input():isnil() then
    bus:add_sidechain(meter)
  end
  for channel = 0, 1 do
    local output = source:output():audio(channel)
    output:connect(bus:input():audio(channel):name())
    output:connect(meter:to_insert():sidechain_input():audio(channel):name())
  end
  session.roll(20, 24)
  expect("limited", "Gain reduction", 6, 0.1)
  expect("limited", "Reference peak R", -20, 0.05)
  expect("limited", "Peak R", -26, 0.05)
  session.stop()
end)

case("controls and the side chain survive saving and reloading", function()
  session.save_and_reopen()
  session.roll(20, 24)
  expect("sine", "Target", -14, 0)
  expect("sine", "Peak L", -20 + 14, 0.05)
  expect("limited", "Gain reduction", 6, 0.1)
  session.stop()
end)

session.close()
session.create("timeline")

local labels = { "Integrated", "Range", "Max short-term", "Max true peak L", "Duration" }
local tolerances = { 0.002, 0.01, 0.01, 0.005, 0.011 }
local stored = {}

case("timeline: a pass stores the programme with its overs", function()
  session.add_programme("mix")
  session.add_meter("mix", "stereo")
  session.set("mix", "When to measure", 3)
  session.set_passage("mix", 0)
  session.roll(0, 24)
  expect("mix", "Duration", session.stop(), 0.2)
  expect("mix", "Max true peak L", 0, 0.4)
  expect("mix", "Max short-term", 0, 0.1)
  assert(session.get("mix", "Overs L") == 2 * 4 * 1000, "two overs in each period of the passage")
end)

case("timeline: replaying the mended passage mends the whole", function()
  local duration_s = session.get("mix", "Duration")
  session.set_passage("mix", -26)
  session.roll(7, 17)
  duration_s = math.max(duration_s, session.stop())
  expect("mix", "Duration", duration_s, 0.2)
  expect("mix", "Integrated", check.programme_lufs(duration_s, -26), 0.05)
  expect("mix", "Max true peak L", -20, 0.05)
  expect("mix", "Overs L", 0, 0)
  for i, label in ipairs(labels) do
    stored[i] = session.get("mix", label)
  end
end)

case("timeline: a preset leaves it, and it is whole after reopening", function()
  session.load_preset("mix", "urn:plimsoll:stereo:preset:spotify")
  session.save_and_reopen()
  for i, label in ipairs(labels) do
    expect("mix", label, stored[i], tolerances[i])
  end
end)

-- Ardour resamples after its plugins, which get the timeline's own samples at a speed of 1.
case("timeline: varispeed stores what normal speed does", function()
  session.reset("mix")
  session.roll(0, 1)
  for _, leg in ipairs({ { 2, 12 }, { 0.5, 16 }, { 1, 18 } }) do
    session.set_speed(leg[1])
    session.wait_until("the playhead", function()
      return Session:transport_sample() >= leg[2] * session.rate
    end)
  end
  local duration_s = session.stop()
  expect("mix", "Duration", duration_s, 0.2)
  expect("mix", "Integrated", check.programme_lufs(duration_s, -26), 0.05)
  expect("mix", "Max true peak L", -20, 0.05)
end)

case("timeline: a replay and a jump behind a latent plugin change nothing", function()
  local bus = Session:master_out():name()
  session.add_latency(bus, 20000)
  session.add_meter(bus, "stereo")
  session.set(bus, "When to measure", 3)
  session.set_passage("mix", -14)
  session.roll(0, 60)
  session.stop()
  expect(bus, "Integrated", check.programme_lufs(60, -14), 0.05)
  local integrated = session.get(bus, "Integrated")
  session.roll(7.013, 11)
  session.jump(2)
  session.stop()
  expect(bus, "Integrated", integrated, 0.002)
end)

session.close()
check.finish()
