"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const packageJSON = require("../package.json");

/** Activates the extension with stand-ins for the editor and the client, which need a running VS Code. */
async function activate(settings, failure) {
  const seen = { messages: [], running: false };
  const modules = {
    vscode: {
      workspace: { getConfiguration: (section) => ({ get: (key, fallback) => settings[`${section}.${key}`] ?? fallback }) },
      window: { showErrorMessage: (message) => seen.messages.push(message) },
    },
    "vscode-languageclient/node": {
      LanguageClient: class {
        constructor(_id, _name, server, options) {
          Object.assign(seen, { server, options });
        }
        isRunning = () => seen.running;
        start = async () => (failure ? Promise.reject(failure) : (seen.running = true));
        stop = async () => (seen.running ? (seen.running = false) : assert.fail("stopped a client that is not running"));
      },
    },
  };
  const extension = {};
  new Function("require", "module", fs.readFileSync(require.resolve("../extension.js"), "utf8"))((name) => modules[name], extension);
  await extension.exports.activate({ extension: { packageJSON } });
  return { seen, deactivate: extension.exports.deactivate };
}

test("starts foil lsp for every language, and stops it", async () => {
  const { seen, deactivate } = await activate({});
  assert.deepEqual(seen.server, { command: "foil", args: ["lsp"] });
  const served = seen.options.documentSelector.filter((s) => s.scheme === "file").map((s) => s.language);
  assert.deepEqual(served, packageJSON.contributes.grammars.map((g) => g.language));
  assert.equal(seen.running, true);
  await deactivate();
  assert.equal(seen.running, false);
});

test("names the command and the setting when it cannot start", async () => {
  const { seen, deactivate } = await activate({ "foil.path": "/opt/foil" }, new Error("ENOENT"));
  assert.match(seen.messages.join(), /"\/opt\/foil lsp".*foil\.path.*ENOENT/);
  await deactivate();
});
