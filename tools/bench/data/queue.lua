local queue, first, last, total = {}, 1, 50, 0
for k = 1, 50 do queue[k] = k - 1 end
for k = 0, 299999 do
  last = last + 1
  queue[last] = k * 7 % 1000
  total = total + queue[first]
  queue[first], first = nil, first + 1
end
return total
