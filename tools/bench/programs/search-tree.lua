local function insert(tree, key)
  if tree == nil then return {key = key} end
  if key < tree.key then return {left = insert(tree.left, key), key = tree.key, right = tree.right} end
  if key > tree.key then return {left = tree.left, key = tree.key, right = insert(tree.right, key)} end
  return tree
end
local function depths(tree, depth)
  if tree == nil then return 0 end
  return depth + depths(tree.left, depth + 1) + depths(tree.right, depth + 1)
end
local tree, seed = nil, 42
for _ = 1, 20000 do
  tree = insert(tree, seed)
  seed = (seed * 1103 + 12345) % 1000003
end
return depths(tree, 1)
