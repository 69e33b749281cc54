local checksum = 0
local function swap(items, i, j) items[i], items[j] = items[j], items[i] end
local function permute(items, n)
  if n == 0 then
    checksum = (checksum * 31 + items[1]) % 1000000007
    return
  end
  permute(items, n - 1)
  for i = n, 1, -1 do
    swap(items, n, i)
    permute(items, n - 1)
    swap(items, n, i)
  end
end
for start = 0, 49 do
  local items = {}
  for k = 0, 5 do items[k + 1] = start + k end
  permute(items, 6)
end
return checksum
