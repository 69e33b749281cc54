local function bump(counts, word)
  if counts == nil then return {key = word, count = 1} end
  if counts.key == word then return {key = word, count = counts.count + 1, rest = counts.rest} end
  return {key = counts.key, count = counts.count, rest = bump(counts.rest, word)}
end
local function find(counts, word)
  while counts do
    if counts.key == word then return counts.count end
    counts = counts.rest
  end
  return 0
end
local words = {"apple", "pear", "plum", "cherry", "fig", "lime", "lemon", "mango", "blueberry", "raspberry", "peach", "grape"}
local counts, seed, total = nil, 42, 0
for _ = 1, 80000 do
  local word = words[seed % 12 + 1]
  total = total + find(counts, word)
  counts = bump(counts, word)
  seed = (seed * 1103 + 12345) % 1000003
end
return total
