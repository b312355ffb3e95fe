import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import globals from 'globals';
import {dirname, relative, resolve, sep} from 'node:path';
import typescript from 'typescript-eslint';

/** The folders of `src/`. One imports only from its own row and from those above it, types included. */
const LAYERS = [
  ['common'],
  ['catalog'],
  ['model'],
  ['input'],
  ['protocol'],
  ['guard'],
  ['client'],
  ['transports'],
  ['conversation'],
  ['markdown', 'theme'],
  ['elements'],
  ['authoring', 'data', 'frameworks', 'devtools', 'server', 'cli'],
  ['entries'],
];
const WITHOUT_DOM = [...LAYERS.slice(0, 9).flat(), 'server'];

/** A component's folder spans layers: its definition is no element. */
function folderOf(path) {
  if (!path.startsWith('components/')) return path.split('/')[0];
  if (/\/(list|shared|faults|spellings)\.[jt]s$|^components\/basic\/.*\/definition\./.test(path))
    return 'catalog';
  if (path.startsWith('components/extended/')) return 'authoring';
  return path.includes('.css') ? 'theme' : 'elements';
}

const layerOf = (path) => {
  const inSource = relative(resolve(import.meta.dirname, 'src'), path).replaceAll(sep, '/');
  const folder = folderOf(inSource);
  return LAYERS.findIndex((layer) => layer.includes(folder));
};

/** ESLint's own rule sees neither `import()` nor where a relative path leads. */
const layers = {
  create({filename, report}) {
    const check = (node) => {
      const target = node.source?.value;
      if (typeof target !== 'string' || !target.startsWith('.')) return;
      if (layerOf(resolve(dirname(filename), target)) > layerOf(filename))
        report({node, message: `${target} is in a later layer. See docs/architecture.md.`});
    };
    return {
      Program(node) {
        if (layerOf(filename) < 0) report({node, message: 'This file is in no layer.'});
      },
      'ImportDeclaration, ImportExpression, TSImportType': check,
      'ExportNamedDeclaration, ExportAllDeclaration': check,
    };
  },
};

export default [
  {ignores: ['**/dist/', 'site/', '**/node_modules/']},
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
    files: ['src/**'],
    plugins: {project: {rules: {layers}}},
    rules: {'project/layers': 'error', 'no-multi-assign': 'error'},
  },
  {
    // They get from the library only what a host's component gets: its context.
    files: ['src/components/extended/*/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex:
                '/(model|protocol|guard|client|theme)/|/elements/(?!rendering/(after-click|arrow-keys|list-window|show-modal|submit-key))',
              allowTypeImports: true,
            },
          ],
        },
      ],
    },
  },
  {
    files: [`src/{${WITHOUT_DOM}}/**`],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'customElements'],
      'no-restricted-imports': ['error', {patterns: ['lit']}],
    },
  },
];
