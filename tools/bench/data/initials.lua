local names, count = {"Ada", "Bram", "Cleo", "Daan", "Eva", "Finn", "Gijs"}, 0
for k = 0, 59999 do
  local name, initials = names[k % 7 + 1] .. " van " .. k % 1000, ""
  for word in name:gmatch("[^ ]+") do initials = initials .. word:sub(1, 1) end
  if initials < "Dv5" then count = count + 1 end
end
return count
