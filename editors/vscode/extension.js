// @ts-check
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/**
 * Starts `foil lsp` for the languages that package.json lists.
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  /** @type {{id: string}[]} */
  const languages = context.extension.packageJSON.contributes.languages;
  const command = vscode.workspace.getConfiguration("foil").get("path", "foil");
  // With no transport named, the client uses standard input and output and adds no flag.
  const server = { command, args: ["lsp"] };
  const documentSelector = languages.flatMap(({ id }) => [
    { language: id, scheme: "file" },
    { language: id, scheme: "untitled" },
  ]);
  client = new LanguageClient("foil", "foil", server, { documentSelector });
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(`Cannot start "${command} lsp". Install foil, or set foil.path to where it is. (${error})`);
  }
}

/** @returns {Promise<void>} */
async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

module.exports = { activate, deactivate };
