local partner = {[")"] = "(", ["]"] = "[", ["}"] = "{"}
local text = (("(a[b]{c"):rep(150) .. ("}d)"):rep(150)):rep(200)
local stack, total = {}, 0
for i = 1, #text do
  local c = text:sub(i, i)
  if c == "(" or c == "[" or c == "{" then
    stack[#stack + 1] = c
  elseif partner[c] and stack[#stack] == partner[c] then
    stack[#stack] = nil
  end
  total = total + #stack
end
return total
