local function safe(col, placed, row)
  for distance = 1, row do
    local other = placed[row - distance + 1]
    if other == col or other == col + distance or other == col - distance then return false end
  end
  return true
end
local function place(size, row, placed)
  if row == size then return 1 end
  local count = 0
  for col = 0, size - 1 do
    if safe(col, placed, row) then
      placed[row + 1] = col
      count = count + place(size, row + 1, placed)
    end
  end
  return count
end
return place(9, 0, {}) + place(8, 0, {})
