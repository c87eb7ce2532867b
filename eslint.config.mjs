import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/. Each may import only those before it. */
const LAYERS = [
  'common',
  'documents',
  'isa',
  'chip',
  'program',
  'assembler',
  'emulator',
  'board-file',
  'loader',
  'checks',
  'debugger',
  'scenarios',
  'node',
  'adapter',
  'language',
  'views',
  'extension',
  'cli',
];

function layerRules(layer, position) {
  const portable = position < LAYERS.indexOf('node');
  const patterns = [];
  const later = LAYERS.slice(position + 1);
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `${layer}/ may import only the layers before it.`,
    });
  }
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only extension/ imports vscode.' });
  if (layer === 'emulator') patterns.push({ regex: '^zod$', message: 'Schemas belong in board-file/.' });
  if (portable || layer === 'views') {
    patterns.push({ regex: `^(node:.*|${builtinModules.join('|')})$`, message: `${layer}/ must run in a browser.` });
  }
  const hostGlobals = ['process', 'Buffer', 'require', '__dirname', 'window', 'document', 'console'];
  const clocks = layer === 'emulator' ? ['Date', 'performance', 'setTimeout', 'setInterval'] : [];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier[imported.name='z']",
          message: "Write `import * as z`: the named import bundles all of zod's locales.",
        },
      ],
      'no-restricted-globals': ['error', ...(portable ? [...hostGlobals, ...clocks] : [])],
      'no-restricted-properties': portable ? ['error', { object: 'Math', property: 'random' }] : 'off',
    },
  };
}

export default typescript.config(
  { ignores: ['dist/', 'out/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map(layerRules),
);
