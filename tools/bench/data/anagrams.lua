local function word(k)
  local letters = {}
  for i = 0, 5 do
    local at = math.floor((k + 3) * (7 + i * i) / (i + 2)) % 9 + 1
    letters[i + 1] = ("aeilnorst"):sub(at, at)
  end
  return table.concat(letters)
end
local groups = {}
for k = 0, 29999 do
  local w, letters = word(k), {}
  for i = 1, #w do letters[i] = w:sub(i, i) end
  table.sort(letters)
  local key = table.concat(letters)
  groups[key] = groups[key] or {}
  table.insert(groups[key], w)
end
local count, largest = 0, 0
for _, group in pairs(groups) do count, largest = count + 1, math.max(largest, #group) end
return 100000 * count + largest
