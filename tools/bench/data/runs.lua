local function say(term)
  local parts, i = {}, 1
  while i <= #term do
    local c, j = term:sub(i, i), i + 1
    while term:sub(j, j) == c do j = j + 1 end
    parts[#parts + 1] = (j - i) .. c
    i = j
  end
  return table.concat(parts)
end
local term = "1"
for _ = 1, 42 do term = say(term) end
return #term
