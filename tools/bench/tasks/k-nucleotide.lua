local function base(seed)
  local chance = seed % 100
  if chance < 30 then return "a" elseif chance < 50 then return "c" elseif chance < 70 then return "g" end
  return "t"
end
local function frequencies(dna, k)
  local counts = {}
  for i = 1, #dna - k + 1 do
    local part = dna:sub(i, i + k - 1)
    counts[part] = (counts[part] or 0) + 1
  end
  return counts
end
-- The text is joined in lines, because table.concat overflows gopher-lua's default registry on a long array.
local lines, seed = {}, 42
for i = 1, 400 do
  local bases = {}
  for j = 1, 100 do
    seed = seed * 16807 % 2147483647
    bases[j] = base(seed)
  end
  lines[i] = table.concat(bases)
end
local dna = table.concat(lines)
local total = 0
for _, fragment in ipairs({"g", "gg", "ggt", "ggta", "ggtatt", "ggtattttaatt", "ggtattttaatttatagt"}) do
  local counts = frequencies(dna, #fragment)
  for _, count in pairs(counts) do total = total + count * count end
  total = total + (counts[fragment] or 0)
end
return total
