local disks = 18
local piles, moves = {{}, {}, {}}, 0
local function fits(disk, pile) return #pile == 0 or disk < pile[#pile] end
local function move_top(from, to)
  local source, target = piles[from], piles[to]
  if fits(source[#source], target) then
    target[#target + 1] = table.remove(source)
    moves = moves + 1
  end
end
local function move_disks(count, from, to)
  if count == 1 then return move_top(from, to) end
  local other = 6 - from - to
  move_disks(count - 1, from, other)
  move_top(from, to)
  move_disks(count - 1, other, to)
end
for disk = disks - 1, 0, -1 do table.insert(piles[1], disk) end
move_disks(disks, 1, 2)
local total = 1000 * moves
for _, disk in ipairs(piles[2]) do total = total + disk end
return total
