import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", ".cache", "aam-results", "test/**/fixtures"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Interfaces are asynchronous even where one implementation need not wait.
      "@typescript-eslint/require-await": "off",
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["test/**/*.js", "examples/**/*.js"],
    languageOptions: { globals: { ...globals.mocha, ...globals.browser } },
  },
);
