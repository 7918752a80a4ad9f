import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const HOST = ["vscode", "vscode-*", "node:*", "**/lsp/**", "**/cli/**", "**/client/**"];
const layers = (...names) => names.map((name) => `**/${name}/**`);

/** Data flows one way, so a layer may import neither the host nor a layer after it. */
const mayNotImport = (folder, later) => ({
  files: [`${folder}/**/*.ts`],
  rules: { "no-restricted-imports": ["error", { patterns: [...HOST, ...later] }] },
});

export default typescript.config(
  { ignores: ["dist", ".cache", ".vscode-test", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  mayNotImport("grammar/src", layers("server")),
  mayNotImport("server/src/linalg", layers("grammar", "network", "formats", "adjust", "diagnose", "report")),
  mayNotImport("server/src/network", layers("formats", "linalg", "adjust", "diagnose", "report")),
  mayNotImport("server/src/formats", layers("linalg", "adjust", "diagnose", "report")),
  mayNotImport("server/src/adjust", layers("grammar", "formats", "diagnose", "report")),
  mayNotImport("server/src/diagnose", layers("report")),
  mayNotImport("server/src/report", []),
);
