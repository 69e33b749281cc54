local function vowel(c) return c == "a" or c == "e" or c == "i" or c == "o" or c == "u" end
local parts = {}
for i = 1, 10000 do parts[i] = "the quick brown fox jumps over the lazy dog " end
local text, count = table.concat(parts), 0
for i = 1, #text do
  if vowel(text:sub(i, i)) then count = count + 1 end
end
return count
