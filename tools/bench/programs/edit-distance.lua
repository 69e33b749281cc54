local function letters(count, seed)
  local items = {}
  for i = 1, count do
    items[i] = seed % 4
    seed = (seed * 1103 + 12345) % 1000003
  end
  return items
end
local a, b, row = letters(900, 1), letters(900, 2), {}
for j = 0, #b do row[j + 1] = j end
for i = 1, #a do
  local new = {row[1] + 1}
  for j = 1, #b do
    new[j + 1] = math.min(row[j] + (a[i] == b[j] and 0 or 1), 1 + math.min(row[j + 1], new[j]))
  end
  row = new
end
return row[#row]
