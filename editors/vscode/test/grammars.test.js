"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (file) => JSON.parse(fs.readFileSync(path.join(__dirname, "..", file), "utf8"));
const { grammars, languages } = read("package.json").contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scopeName) => read(grammars.find((g) => g.scopeName === scopeName).path),
});

/** Returns "text → scope" for each piece of source that has a scope of its own. */
async function colour(language, source) {
  const grammar = await registry.loadGrammar(grammars.find((g) => g.language === language).scopeName);
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens.filter((token) => token.scopes.length > 1)) {
      pieces.push(`${line.slice(startIndex, endIndex)} → ${scopes.at(-1).slice(0, -`.${language}`.length)}`);
    }
  }
  return pieces;
}

const cases = [
  ["trefoil1", "-1 +2 + ;a-note . two 1+", [
    "-1 → constant.numeric", "+2 → constant.numeric", "+ → keyword.operator", ";a-note → comment.line.semicolon",
    ". → keyword.operator", "two → invalid.illegal", "1+ → invalid.illegal",
  ]],
  ["trefoil", "(if (nil? nil) -12 my-car);(car 1)", [
    "if → keyword.control", "nil? → support.function", "nil → constant.language", "-12 → constant.numeric",
    "my-car → meta.name", ";(car 1) → comment.line.semicolon",
  ]],
  ["trefoil", `+5 1.5 'a "b" lambda`, ["+5 → meta.name", "1.5 → meta.name", "'a → meta.name", '"b" → meta.name', "lambda → meta.name"]],
  ["trefoil-extended", "(define (f a) (map 'NL -1.5 a.map))\n(struct pt)", [
    "define → keyword.control", "f → entity.name.function", "a → meta.name", "map → support.function", "'NL → string.other.symbol",
    "-1.5 → constant.numeric", "a.map → meta.name", "struct → keyword.control", "pt → entity.name.type",
  ]],
  ["trefoil-extended", '"a;\\"" "b"c let* null', [
    '" → string.quoted.double', "a; → string.quoted.double", '\\" → constant.character.escape', '" → string.quoted.double',
    '"b"c → meta.name', "let* → meta.name", "null → meta.name",
  ]],
  ["trefoil-rules", "(let* (default input.a?.b null) 'NL)", [
    "let* → keyword.control", "default → support.function", "input.a?.b → meta.name", "null → constant.language", "'NL → invalid.illegal",
  ]],
  ["tacit", ":2dup (dup)if 1.5 1. a//b ; // dup", [
    ": → keyword.other.definition", "2dup → entity.name.function", "dup → support.function", "if → keyword.control", "1.5 → constant.numeric",
    "1. → meta.name", "a//b → meta.name", "; → keyword.other.definition", "// dup → comment.line.double-slash",
  ]],
  ["tacit", '"a\\"\n// \\q"1', [
    '" → string.quoted.double', "a → string.quoted.double", '\\" → constant.character.escape', "//  → string.quoted.double",
    "\\q → invalid.illegal", '" → string.quoted.double', "1 → constant.numeric",
  ]],
  ["trout", "IN { if (True) <0> = éif1 } // #", [
    "IN → variable.language", "if → keyword.control", "True → constant.language", "< → keyword.operator", "0 → constant.numeric",
    "> → keyword.operator", "= → keyword.operator", "éif1 → meta.name", "// # → comment.line.double-slash",
  ]],
  ["trout", "/* if\n*/ _ INNER #", [
    "/* → comment.block", " if → comment.block", "*/ → comment.block", "_ → variable.language", "INNER → meta.name", "# → variable.language",
  ]],
  ["plot", "#lib def f con define -> 2n sin(.5pi) sine", [
    "#lib → keyword.other", "def → keyword.other", "f → entity.name.function", "con → keyword.other", "define → meta.name", "-> → keyword.operator",
    "2 → constant.numeric", "n → variable.language", "sin → support.function", ".5 → constant.numeric", "pi → constant.language", "sine → meta.name",
  ]],
  ["plot", "{* def\n*}t", ["{* → comment.block", " def → comment.block", "*} → comment.block", "t → variable.language"]],
];

for (const [language, source, want] of cases) {
  test(`${language}: ${JSON.stringify(source)}`, async () => assert.deepEqual(await colour(language, source), want));
}

for (const { id, configuration } of languages) {
  test(`${id}: each listed word is one token with the scope of its list`, async () => {
    for (const { name, match = "" } of read(grammars.find((g) => g.language === id).path).patterns) {
      const list = /^\(\?<word>((?:\\.|[^\\)])*)\)/.exec(match)?.[1] ?? "";
      for (const item of list.match(/(?:\\.|[^\\|])+/g) ?? []) {
        const word = item.replaceAll("\\", "");
        assert.deepEqual(await colour(id, word), [`${word} → ${name.slice(0, -`.${id}`.length)}`]);
      }
    }
  });

  test(`${id}: the configuration agrees with the grammar`, async () => {
    const { comments = {}, wordPattern } = read(configuration);
    assert.equal(new RegExp(wordPattern.pattern ?? wordPattern, wordPattern.flags).exec(" ab1 c")[0], "ab1");
    const commented = [comments.lineComment?.concat(" 1"), comments.blockComment?.join(" 1 ")];
    for (const source of commented.filter(Boolean)) {
      assert.match((await colour(id, source)).join("\n"), /^(.* → comment\..*\n?)+$/);
    }
  });
}
