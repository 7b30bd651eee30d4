-- Cases and their expectations. Writes a TAP report to the file that PLIMSOLL_REPORT names.
local session = dofile(os.getenv("PLIMSOLL_CASES") .. "/session.lua")
local check = { session = session }
local report = assert(io.open(os.getenv("PLIMSOLL_REPORT"), "w"))
local count = 0

function check.case(name, body)
  count = count + 1
  local passed, problem = pcall(body)
  report:write(passed and "ok " or "not ok ", count, " - ", name, "\n")
  if not passed then
    report:write("# ", tostring(problem), "\n")
  end
  -- Ardour may crash in the next case.
  report:flush()
end

function check.expect(route, label, expected, tolerance)
  local actual = session.get(route, label)
  if not (math.abs(actual - expected) <= tolerance) then
    error(string.format("%s reads %.4f, not %.4f within %g", label, actual, expected, tolerance), 2)
  end
end

-- A stereo 1 kHz sine has the loudness of its peak level, and no block here falls under the gate.
function check.programme_lufs(duration_s, passage_dbfs)
  return 10 * math.log(((duration_s - 4) * 10 ^ -2 + 4 * 10 ^ (passage_dbfs / 10)) / duration_s, 10)
end

function check.finish()
  report:write("1..", count, "\n")
  report:close()
end

return check
