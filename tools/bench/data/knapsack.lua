local best = {}
for room = 0, 3000 do best[room] = 0 end
for item = 0, 299 do
  local weight, worth, row = 1 + item * 37 % 90, 1 + item * 53 % 200, {}
  for room = 0, 3000 do
    if room < weight then row[room] = best[room] else row[room] = math.max(best[room], worth + best[room - weight]) end
  end
  best = row
end
return best[3000]
