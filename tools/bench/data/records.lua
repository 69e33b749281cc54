local function digest(people)
  local h = 0
  for _, p in ipairs(people) do h = (h * 31 + p.id) % 1000003 end
  return h
end
local total = 0
for round = 0, 2 do
  local people = {}
  for k = 0, 7999 + round do people[#people + 1] = {name = "person " .. k * 7919 % 10007, score = k * 6007 % 10009, id = k} end
  table.sort(people, function(p, q) return p.score < q.score end)
  total = total + digest(people)
  table.sort(people, function(p, q) return p.name < q.name end)
  total = total + digest(people)
end
return total
