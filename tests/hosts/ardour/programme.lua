-- A programme that belongs to the timeline, as a recording does: a 1 kHz sine at -20 dBFS, but for
-- a passage from 10 to 14 s whose level can be changed. Ardour's shell cannot import a file.
ardour { ["type"] = "dsp", name = "Programme" }

local rate = 48000
local period = {}
for frame = 0, 47 do
  period[frame] = math.sin(2 * math.pi * frame / 48)
end

function dsp_ioconfig()
  return { { audio_in = 2, audio_out = 2 } }
end

function dsp_params()
  return { { ["type"] = "input", name = "Passage", min = -60, max = 6, default = -20, unit = "dB" } }
end

function dsp_run(_, outputs, frames)
  local left, right = outputs[1]:array(), outputs[2]:array()
  local first = Session:transport_sample()
  local usual = Session:transport_rolling() and 0.1 or 0
  local passage = 10 * usual * 10 ^ (CtrlPorts:array()[1] / 20)
  for i = 1, frames do
    local frame = first + i - 1
    local sample = period[frame % 48] * (frame >= 10 * rate and frame < 14 * rate and passage or usual)
    left[i] = sample
    right[i] = sample
  end
end
