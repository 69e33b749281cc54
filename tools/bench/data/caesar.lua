local letters = "abcdefghijklmnopqrstuvwxyz"
local function encipher(s, shift)
  local t = {}
  for k = 0, 25 do
    local to = (k + shift) % 26 + 1
    t[letters:sub(k + 1, k + 1)] = letters:sub(to, to)
  end
  local out = {}
  for i = 1, #s do
    local c = s:sub(i, i)
    out[i] = t[c] or c
  end
  return table.concat(out)
end
local parts = {}
for k = 1, 400 do parts[k] = "the quick brown fox jumps over the lazy dog" end
local s, total = table.concat(parts, ". "), 0
for shift = 0, 25 do
  for w in encipher(s, shift):gmatch("[^ ]+") do
    if w:sub(1, 1) == "d" then total = total + 1 end
  end
end
return total
