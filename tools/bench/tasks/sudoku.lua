local floor = math.floor
local function full_grid(at)
  local row, column = floor(at / 9), at % 9
  return 1 + 4 * (3 * row + floor(row / 3) + column) % 9
end
local function puzzle(seed)
  local board = {}
  for at = 0, 80 do
    seed = seed * 16807 % 2147483647
    board[at + 1] = seed % 100 < 38 and full_grid(at) or 0
  end
  return board
end
local function allowed(board, at, digit)
  local row, column = floor(at / 9), at % 9
  local corner = 27 * floor(row / 3) + 3 * floor(column / 3)
  for i = 0, 8 do
    if board[9 * row + i + 1] == digit or board[9 * i + column + 1] == digit then return false end
  end
  for start = corner, corner + 18, 9 do
    for cell = start + 1, start + 3 do
      if board[cell] == digit then return false end
    end
  end
  return true
end
local function solve(board, at)
  if at == 81 then return true end
  if board[at + 1] ~= 0 then return solve(board, at + 1) end
  for digit = 1, 9 do
    if allowed(board, at, digit) then
      board[at + 1] = digit
      if solve(board, at + 1) then return true end
      board[at + 1] = 0
    end
  end
  return false
end
local checksum = 0
for seed = 1, 8 do
  local board = puzzle(seed)
  solve(board, 0)
  for _, digit in ipairs(board) do checksum = (checksum * 31 + digit) % 1000000007 end
end
return checksum
