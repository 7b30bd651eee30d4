-- One export in the real Ardour, through a meter in each mode and a Track that the action adds.
local check = dofile(os.getenv("PLIMSOLL_CASES") .. "/check.lua")
local session, case, expect = check.session, check.case, check.expect
local modes = { "always", "while rolling", "reset at start", "timeline" }
local length_s = 24

-- Freeing what an export has left is one of the places where Ardour aborts.
collectgarbage("stop")
session.create("export")
session.add_programme("track")
session.set_passage("track", -26)
session.set_fader("track", -6)
session.run_action()
for number, mode in ipairs(modes) do
  session.add_programme(mode)
  session.set_passage(mode, -26)
  session.add_meter(mode, "stereo")
  session.set(mode, "When to measure", number - 1)
  session.reset(mode)
end
session.export(length_s)

for _, mode in ipairs(modes) do
  case(mode .. ": the figures of an export are there after it", function()
    expect(mode, "Max short-term", -20, 0.1)
    expect(mode, "Max peak L", -20, 0.01)
    -- "Always" also measures the silence before and after the export.
    if mode ~= "always" then
      expect(mode, "Integrated", check.programme_lufs(length_s, -26), 0.05)
      expect(mode, "Max true peak L", -20, 0.05)
      expect(mode, "Duration", length_s, 0.11)
    end
  end)
end

case("an export fills a Track's timeline with what leaves the fader", function()
  expect("track", "Integrated", check.programme_lufs(length_s, -26) - 6, 0.05)
  expect("track", "Duration", length_s, 0.11)
end)
check.finish()
session.close()
