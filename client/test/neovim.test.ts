import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { onPath, ROOT, SAMPLE } from "../scripts/run.mjs";

const PROBE = `
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
for _, each in ipairs(vim.diagnostic.get(0)) do io.stdout:write(each.lnum + 1, " ", each.message, "\\n") end
local place = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 15, character = 9 } }
for _, reply in pairs(vim.lsp.buf_request_sync(0, "textDocument/hover", place, 60000)) do
  io.stdout:write(reply.result.contents.value)
end
vim.cmd("quitall!")`;

test.runIf(onPath("nvim") ?? process.env.RESECT_REQUIRE_EDITOR)("the documented set-up works in Neovim", () => {
  const home = mkdtempSync(join(tmpdir(), "resect-nvim-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const [, setUp] = /```lua\n([^`]*)```/.exec(readFileSync(join(ROOT, "docs", "editor.md"), "utf8"));
  writeFileSync(join(home, "init.lua"), setUp);
  writeFileSync(join(home, "probe.lua"), PROBE);
  symlinkSync(join(ROOT, "dist", "cli.js"), join(home, "resect"));
  const env = { PATH: home + delimiter + process.env.PATH, HOME: home };
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", SAMPLE, "-c", "luafile probe.lua"];
  const output = execFileSync("nvim", args, { cwd: home, env, encoding: "utf8", timeout: 100_000 });
  expect(output).toMatch(/^15 Residual -47\.42″/m);
  expect(output).toContain("19.92 dx + 83.04 dy");
});
