import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'
import { noImportCycles } from './scripts/noImportCycles.js'

/** Holds `files` to the rule that imports run one way. */
const mayNotImport = (files, regex, message, more) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message, ...more }] }] },
})

/** The folders of the core, from the top. None imports from its own layer or from one above. */
const LAYERS = [
  ['lite'],
  ['optimistic'],
  ['slice', 'view', 'devtools', 'plain'],
  ['read'],
  ['state'],
  ['accumulators'],
  ['input'],
]

const onlyBelow = (folder, layer) => {
  const others = LAYERS.slice(0, layer + 1)
    .flat()
    .filter((other) => other !== folder)
  return mayNotImport(
    [`packages/core/src/${folder}/**`],
    `^[^.@]|^@(?!reduxjs/toolkit$)|/(${others.join('|')})/`,
    'The core imports only Redux Toolkit and the layers below. See docs/architecture.md.',
  )
}

export default defineConfig(
  globalIgnores(['**/dist', '**/.cache']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { ...reactHooks.configs.flat.recommended, files: ['**/*.{ts,tsx}'] },
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      curly: ['error', 'multi-line', 'consistent'],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,apps}/*/src/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unnecessary-type-assertion': 'error',
    },
  },
  {
    files: ['{packages,apps}/*/src/**'],
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'local/no-import-cycles': 'error' },
  },
  // Tests hand the library what its types forbid.
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  ...LAYERS.flatMap((layer, at) => layer.map((folder) => onlyBelow(folder, at))),
  mayNotImport(
    ['packages/core/src/collections/**'],
    '^[^.]|^\\.\\./.*/',
    'Collections know only keys and errors.',
  ),
  mayNotImport(
    ['packages/core/src/!(index|internal).ts'],
    '^\\./.*/',
    'The top level is the lowest layer.',
  ),
  mayNotImport(
    ['packages/{react,yjs}/src/**'],
    '/core/(?!src/internal\\.js$)',
    "Import the core as 'redux-tally', or from its internal.js.",
  ),
  mayNotImport(
    ['packages/yjs/src/rules/**'],
    '^(?!\\./|redux-tally$)',
    'The merge rules know neither Redux nor Yjs.',
  ),
  mayNotImport(
    ['packages/yjs/src/store/syncPorts.ts'],
    '/core/',
    "Only types come from the core's files.",
    { allowTypeImports: true },
  ),
  mayNotImport(['apps/*/src/**'], '/packages/', 'Import the library by its published name.'),
)
