local function sevens(n)
  local count = 0
  for digit in tostring(n):gmatch(".") do
    if digit == "7" then count = count + 1 end
  end
  return count
end
local function palindrome(n)
  local text = tostring(n)
  return text == text:reverse()
end
local total = 0
for n = 0, 59999 do
  total = total + sevens(n) + (palindrome(n) and 1 or 0)
end
return total
