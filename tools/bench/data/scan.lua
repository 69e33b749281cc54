local parts = {}
for k = 0, 1999 do parts[#parts + 1] = "(add " .. k .. " (times x " .. k % 97 .. "))" end
local s, total = table.concat(parts, " "), 0
for _ = 1, 10 do
  local depth, n = 0, 0
  for i = 1, #s do
    local c = s:sub(i, i)
    if c >= "0" and c <= "9" then
      n = n * 10 + tonumber(c)
    else
      total, n = total + depth * n, 0
      if c == "(" then depth = depth + 1 elseif c == ")" then depth = depth - 1 end
    end
  end
end
return total
