import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", 100],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "semi": "error",
    },
  },
  {
    // A page's scripts are joined into one, so they share their top-level names. The type checker
    // sees them together, and finds any that is undefined.
    files: ["**/*.js"],
    languageOptions: {sourceType: "script"},
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", {vars: "local"}],
      // Users' text must enter a page only as text.
      "no-restricted-properties": [
        "error", {property: "innerHTML"}, {property: "outerHTML"}, {property: "insertAdjacentHTML"},
      ],
    },
  },
];
