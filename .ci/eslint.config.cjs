// A report's scripts are not modules: each sees what the others declare at their top level. So each is
// checked with the names of the shared scripts, and a name that no other script uses must be used in its own.
const fs = require("node:fs");
const js = require("@eslint/js");
const globals = require("globals");

const FOLDER = "src/main/resources/equichain/report";

const scripts = fs.readdirSync(FOLDER).filter((name) => name.endsWith(".js")).map((name) => {
  const text = fs.readFileSync(`${FOLDER}/${name}`, "utf8");
  const declared = [...text.matchAll(/^(?:const|(?:async )?function) (\w+)/gm)].map((match) => match[1]);
  return { name, declared, isPage: name.startsWith("page-"), words: new Set(text.match(/\w+/g)) };
});

module.exports = scripts.map((script) => {
  const others = scripts.filter((other) => other !== script && !(other.isPage && script.isPage));
  const seen = others.flatMap((other) => (other.isPage ? ["drawPage"] : other.declared));
  const usedElsewhere = script.declared.filter((name) => others.some((other) => other.words.has(name)));
  return {
    files: [`${FOLDER}/${script.name}`],
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, ...Object.fromEntries(["d3", ...seen].map((name) => [name, "readonly"])) },
    },
    rules: {
      ...js.configs.recommended.rules,
      "no-unused-vars": ["error", { varsIgnorePattern: `^(${usedElsewhere.join("|")})$` }],
      "eqeqeq": "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "strict": ["error", "global"],
      // Users' text must never become markup.
      "no-restricted-properties": ["error",
        ...["html", "innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  };
});
