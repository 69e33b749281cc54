-- Drives the language server as a person would, and prints what Neovim then shows.
-- The configuration in the manual has been run before this.

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), "no " .. what)
end

local function ask(method, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local params = vim.lsp.util.make_position_params()
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function session()
  vim.cmd("edit a.tacit")
  wait_for("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local fault = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, fault.lnum, fault.lnum + 1, true)[1]
  say("diagnostic:", line:sub(fault.col + 1, fault.end_col))

  for _, item in ipairs(ask("completion", 2, fault.col + 3)) do
    if item.label == "square" then
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
    end
  end
  say("completed:", vim.api.nvim_get_current_line())
  wait_for("end to the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

  say("hover:", vim.lsp.util.convert_input_to_markdown_lines(ask("hover", 2, fault.col).contents)[2])
  vim.lsp.util.jump_to_location(ask("definition", 2, fault.col), "utf-16")
  say("definition:", unpack(vim.api.nvim_win_get_cursor(0)))
  say("symbol:", vim.lsp.util.symbols_to_items(ask("documentSymbol", 1, 0), 0)[1].text)
  vim.lsp.buf.formatting_sync(nil, 30000)
  vim.cmd("write")

  vim.cmd("edit b.plot")
  wait_for("diagnostic in Plot", function() return #vim.diagnostic.get(0) == 1 end)
  say("servers:", #vim.lsp.get_active_clients())
end

local ok, failure = pcall(session)
if not ok then
  say("failed:", failure)
end
vim.cmd("qall!")
