import js from "@eslint/js";

const names = ["document", "location", "addEventListener", "history", "setTimeout", "URLSearchParams", "XMLSerializer", "echarts"];

export default [
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: Object.fromEntries(names.map((name) => [name, "readonly"])),
    },
  },
];
