local states = {"open", "paid", "returned"}
local function report(count)
  local lines = {}
  for k = 0, count - 1 do lines[#lines + 1] = "item " .. k .. ": " .. states[k % 3 + 1]:upper() .. "\n" end
  return table.concat(lines)
end
local total = 0
for k = 0, 5 do total = total + #report(20000 + k) end
return total
