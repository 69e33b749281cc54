local function upto(from, to)
  local items = {}
  for k = from, to do items[#items + 1] = k end
  return items
end
local function map(f, items)
  local mapped = {}
  for i = 1, #items do mapped[i] = f(items[i]) end
  return mapped
end
local function filter(keep, items)
  local kept = {}
  for i = 1, #items do
    if keep(items[i]) then kept[#kept + 1] = items[i] end
  end
  return kept
end
local function fold(f, total, items)
  for i = 1, #items do total = f(total, items[i]) end
  return total
end
local function score(k)
  return fold(function(a, b) return a + b end, 0,
    filter(function(x) return x % 3 == 1 end, map(function(x) return x * x + k end, upto(1, 1000))))
end
return fold(function(total, k) return total + score(k) end, 0, upto(1, 500))
