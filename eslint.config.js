import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** Holds `files` to the rule that imports run one way. */
const mayNotImport = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
})

const notBelow = (folder, ...above) =>
  mayNotImport(
    [`packages/core/src/${folder}/**`],
    `^[^.@]|^@(?!reduxjs/toolkit$)|/(${above.join('|')})/`,
    'The core imports only Redux Toolkit and the layers below. See docs/architecture.md.',
  )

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
  // Tests hand the library what its types forbid.
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  notBelow('slice', 'plain'),
  notBelow('plain', 'slice'),
  notBelow('state', 'slice', 'plain'),
  notBelow('accumulators', 'slice', 'plain', 'state'),
  notBelow('input', 'slice', 'plain', 'state', 'accumulators'),
  mayNotImport(
    ['packages/core/src/collections/**'],
    '^[^.]|^\\.\\./.*/',
    'Collections know only keys and errors.',
  ),
  mayNotImport(['packages/react/src/**'], 'core/src/(?!index\\.js$)', "Use the core's public API."),
  mayNotImport(['apps/*/src/**'], '/packages/', 'Import the library by its published name.'),
)
