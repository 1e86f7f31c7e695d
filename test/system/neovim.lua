-- Does in p.awk what a user would, and prints what comes of each step.
local function step(name, is_done, report)
  assert(vim.wait(30000, is_done, 20), name .. " did not happen")
  io.stdout:write(name .. ": " .. report() .. "\n")
end
local function line(number)
  return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1]
end

vim.cmd("edit p.awk")
step("finding", function() return #vim.diagnostic.get(0) > 0 end, function()
  local found = vim.diagnostic.get(0)[1]
  return line(found.lnum + 1):sub(found.col + 1, found.end_col) .. " " .. found.code
end)

vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.fn.search("totl")
vim.lsp.buf.code_action()
step("fix", function() return #vim.diagnostic.get(0) == 0 end, function() return line(3) end)

vim.fn.search("twice(total")
vim.lsp.buf.definition()
step("definition", function() return vim.fn.line(".") == 1 end, function() return line(1):sub(vim.fn.col(".")) end)

vim.lsp.buf.rename("double")
step("rename", function() return line(1):find("double") end, function() return line(3) end)
