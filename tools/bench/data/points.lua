local function plus(a, b) return {a[1] + b[1], a[2] + b[2]} end
local function distance(p) return math.abs(p[1]) + math.abs(p[2]) end
local moves = {}
for i = 0, 999 do moves[i + 1] = {i % 7 - 3, i % 5 - 2} end
local total = 0
for _ = 1, 250 do
  local point = {0, 0}
  for _, move in ipairs(moves) do
    point = plus(point, move)
    total = total + distance(point)
  end
end
return total
