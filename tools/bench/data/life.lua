local function cell(grid, y, x) return grid[y % 40 + 1][x % 40 + 1] end
local function make(f)
  local grid = {}
  for y = 0, 39 do
    local row = {}
    for x = 0, 39 do row[x + 1] = f(y, x) end
    grid[y + 1] = row
  end
  return grid
end
local grid = make(function(y, x) return (y * y * 7 + x * x * (y + 3)) % 11 < 4 and 1 or 0 end)
for _ = 1, 60 do
  local old = grid
  grid = make(function(y, x)
    local n = cell(old, y - 1, x - 1) + cell(old, y - 1, x) + cell(old, y - 1, x + 1) + cell(old, y, x - 1)
      + cell(old, y, x + 1) + cell(old, y + 1, x - 1) + cell(old, y + 1, x) + cell(old, y + 1, x + 1)
    return (n == 3 or n == 2 and cell(old, y, x) == 1) and 1 or 0
  end)
end
local total = 0
for _, row in ipairs(grid) do
  for _, alive in ipairs(row) do total = total + alive end
end
return total
