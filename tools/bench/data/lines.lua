local names = {"pear", "fig", "apple", "plum", "cherry", "lime", "date", "kiwi", "mango", "olive", "lemon"}
local seed, lines = 42, {}
for i = 1, 10000 do
  local words = {}
  for j = 1, 8 do
    seed = (seed * 1103 + 12345) % 1000003
    words[j] = names[seed % 11 + 1]
  end
  lines[i] = table.concat(words, " ")
end
local tidied = {}
for line in table.concat(lines, "\n"):gmatch("[^\n]+") do
  local words = {}
  for word in line:gmatch("[^ ]+") do words[#words + 1] = word end
  table.sort(words)
  tidied[#tidied + 1] = table.concat(words, ",")
end
table.sort(tidied)
local total = 0
for _, line in ipairs(tidied) do total = (total * 31 + #line) % 1000003 end
return total
