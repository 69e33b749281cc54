local pieces, parts = {"abba", "aba", "b", "racecar", "aa"}, {}
for k = 0, 29999 do parts[#parts + 1] = pieces[k * k % 1009 % 5 + 1] end
local s, count = table.concat(parts), 0
local function widen(left, right)
  while left >= 1 and right <= #s and s:sub(left, left) == s:sub(right, right) do
    left, right, count = left - 1, right + 1, count + 1
  end
end
for i = 1, #s do
  widen(i, i)
  widen(i, i + 1)
end
return count
