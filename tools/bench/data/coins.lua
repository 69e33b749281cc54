local coins, fewest, total = {1, 7, 19, 43, 101}, {[0] = 0}, 0
for amount = 1, 150000 do
  local best = amount
  for _, coin in ipairs(coins) do
    if coin <= amount then best = math.min(best, 1 + fewest[amount - coin]) end
  end
  fewest[amount], total = best, total + best
end
return total
