local row = {1}
for _ = 1, 1800 do
  local new = {}
  for i = 1, #row + 1 do new[i] = ((row[i - 1] or 0) + (row[i] or 0)) % 1000003 end
  row = new
end
return row[901]
