-- One export in the real Ardour, through monitors that were each left with a switch on.
local check = dofile(os.getenv("PLIMSOLL_CASES") .. "/check.lua")
local session, case, expect = check.session, check.case, check.expect
local length_s = 6

-- The tone is the same in both channels, so it has no side, and the side chains are unconnected.
local switches = { ["Mute"] = 1, ["Source"] = 1, ["Dim"] = 1, ["Listen"] = 2, ["Band solo"] = 1 }
local tracks = 0

-- Returns the samples of a WAV file of floats, frame by frame.
local function read_wav(path)
  local bytes = assert(io.open(path, "rb")):read("a")
  local place, name, size = 13, "", 0
  repeat
    name, size, place = string.unpack("<c4I4", bytes, place + size + size % 2)
  until name == "data"
  local samples = {}
  for i = 0, size // 4 - 1 do
    samples[i + 1] = string.unpack("<f", bytes, place + 4 * i)
  end
  return samples
end

collectgarbage("stop")
session.create("monitor")
for label, value in pairs(switches) do
  session.add_programme(label)
  session.add_meter(label, "monitor")
  session.set(label, label, value)
  session.set(label, "Match loudness", 1)
  tracks = tracks + 1
end
local master = Session:master_out():name()
session.add_meter(master, "stereo")

case("in playback the switches are heard, and the meters read the input", function()
  session.roll(20, 22)
  expect(master, "Momentary", -40, 0.1)
  expect("Mute", "Momentary", -20, 0.1)
  session.stop()
end)

session.export(length_s)

case("every sample of the export is the tone, but for the rounding of the sum", function()
  local samples = read_wav(os.getenv("HOME") .. "/export.wav")
  assert(#samples == 2 * length_s * session.rate, "it has " .. #samples .. " samples")
  for i, sample in ipairs(samples) do
    local frame = (i - 1) // 2
    local wanted = tracks * 0.1 * math.sin(2 * math.pi * frame / 48)
    if not (math.abs(sample - wanted) <= 2 ^ -23) then
      error(string.format("frame %d is %.8f, not %.8f", frame, sample, wanted))
    end
  end
end)

case("the switches are still on after it", function()
  session.roll(20, 22)
  expect(master, "Momentary", -40, 0.1)
  session.stop()
end)
check.finish()
session.close()
