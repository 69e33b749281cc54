local lines = {}
for k = 0, 49999 do
  lines[#lines + 1] = table.concat({"account-" .. k * 13 % 150, k % 3 == 0 and "debit" or "credit", k * 37 % 900}, ",")
end
local entries = {}
for line in table.concat(lines, "\n"):gmatch("[^\n]+") do
  local account, kind, amount = line:match("([^,]*),([^,]*),([^,]*)")
  entries[#entries + 1] = {account = account, kind = kind, amount = tonumber(amount)}
end
local totals, sum = {}, 0
for _, e in ipairs(entries) do
  totals[e.account] = (totals[e.account] or 0) + (e.kind == "debit" and -e.amount or e.amount)
end
for _, total in pairs(totals) do sum = sum + math.abs(total) end
return sum
