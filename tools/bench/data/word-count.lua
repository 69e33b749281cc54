local function next_seed(seed) return (seed * 1103 + 12345) % 1000003 end
local prefixes = {"pre", "con", "inter", "sub", "re"}
local lines = {}
for k = 0, 999 do
  local words, seed = {}, next_seed(k)
  for i = 1, 12 do
    words[i] = prefixes[seed % 5 + 1] .. seed % 397
    seed = next_seed(seed)
  end
  lines[#lines + 1] = table.concat(words, " ")
end
local counts = {}
for _ = 1, 25 do
  for _, line in ipairs(lines) do
    for w in line:gmatch("[^ ]+") do counts[w] = (counts[w] or 0) + 1 end
  end
end
local total = 0
for w, count in pairs(counts) do total = total + #w * count end
return total
