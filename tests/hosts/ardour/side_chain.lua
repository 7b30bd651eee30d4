-- Tracks as the side chain in the real Ardour, found again from a saved session.
local check = dofile(os.getenv("PLIMSOLL_CASES") .. "/check.lua")
local session, case, expect = check.session, check.case, check.expect
local no_group = PBD.GroupControlDisposition.NoGroup

collectgarbage("stop")
session.create("side_chain")
-- The fader stands for a limiter.
session.add_programme("mix")
session.add_plugin("mix", "urn:plimsoll:track", 1)
session.set_fader("mix", -6)
session.add_meter("mix", "monitor")
session.set("mix", "Source", 1)
session.add_programme("twin")
session.add_programme("record")
session.set_fader("record", 3)
session.add_meter("record", "track")
Session:route_by_name("record"):mute_control():set_value(1, no_group)
local master = Session:master_out():name()
session.add_meter(master, "monitor")
session.write_side_chain("mix", "mix", 1)
session.write_side_chain(master, "record", 1)
session.save_and_reopen()
session.roll(20, 25)

-- One sample between the two tones would take 0.019 dB off their sum.
case("a Track earlier in the strip is heard to the sample, and gives the gain reduction", function()
  expect("mix", "Gain reduction", 6, 0.01)
  expect(master, "Max peak L", -20 + 20 * math.log(2, 10), 0.005)
end)

case("a Track on a muted track is matched to the mix", function()
  expect(master, "Match gain", 3 - 20 * math.log(2, 10), 0.05)
end)

case("a Track that is bypassed is no longer heard", function()
  Session:route_by_name("mix"):nth_plugin(1):to_insert():enable(false)
  session.roll(30, 32)
  expect(master, "Momentary", -20, 0.1)
end)

session.stop()
session.close()
check.finish()
