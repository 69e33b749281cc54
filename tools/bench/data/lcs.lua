local function letters(count, step)
  local parts = {}
  for k = 0, count - 1 do
    local at = math.floor(k * k * step / 7) % 4 + 1
    parts[#parts + 1] = ("acgt"):sub(at, at)
  end
  return table.concat(parts)
end
local a, b, above = letters(600, 3), letters(700, 5), {}
for j = 0, #b do above[j] = 0 end
for i = 1, #a do
  local row = {[0] = 0}
  for j = 1, #b do
    if a:sub(i, i) == b:sub(j, j) then row[j] = 1 + above[j - 1] else row[j] = math.max(above[j], row[j - 1]) end
  end
  above = row
end
return above[#b]
