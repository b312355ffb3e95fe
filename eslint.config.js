import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  {ignores: ['**/dist/', 'site/']},
  js.configs.recommended,
  ...typescript.configs.recommended,
  lit.configs['flat/recommended'],
  {
    languageOptions: {globals: {...globals.browser, ...globals.node}},
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        {argsIgnorePattern: '^_', ignoreRestSiblings: true},
      ],
    },
  },
  {files: ['test/elements/**'], languageOptions: {globals: globals.mocha}},
  {
    // These folders run in Node, and know nothing of what comes after them in the flow.
    files: ['src/{common,input,protocol,catalog,guard,model,client}/**', 'src/client.ts'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'customElements'],
      'no-restricted-imports': [
        'error',
        {patterns: ['lit', '**/elements/**', '**/theme/**', '**/markdown/**']},
      ],
    },
  },
];
