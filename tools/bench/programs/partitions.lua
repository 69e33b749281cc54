local function ways(total, largest)
  if total == 0 then return 1 end
  if total < 0 or largest == 0 then return 0 end
  return ways(total, largest - 1) + ways(total - largest, largest)
end
return ways(48, 48)
