import { fileURLToPath } from 'node:url'
import type { Plugin, Rolldown } from 'vite'
import { defineConfig } from 'vitest/config'

const entries = {
  'redux-tally/plain': 'packages/core/src/plain/index.ts',
  'redux-tally/react': 'packages/react/src/index.ts',
  'redux-tally/yjs': 'packages/yjs/src/index.ts',
  'redux-tally': 'packages/core/src/index.ts',
}

// One file for each source file, so that a bundler can drop what an app does not import.
const outputAs = (format: 'esm' | 'cjs'): Rolldown.OutputOptions => ({
  format,
  dir: `dist/${format}`,
  entryFileNames: '[name].js',
  preserveModules: true,
  preserveModulesRoot: 'packages',
  // Without it, CommonJS would let a write to a sealed object fail in silence.
  strict: true,
})

// Tells Node and TypeScript how to read each folder's .js and .d.ts files.
const markModuleType: Plugin = {
  name: 'mark-module-type',
  generateBundle({ format }) {
    const manifest = { type: format === 'cjs' ? 'commonjs' : 'module', sideEffects: false }
    this.emitFile({ type: 'asset', fileName: 'package.json', source: JSON.stringify(manifest) })
  },
}

// Some tools look for 'use client' only on the first line. Both directives are as long, so the
// source map stays true.
const clientDirectiveFirst: Plugin = {
  name: 'client-directive-first',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== 'chunk') continue
      file.code = file.code.replace(/^("use strict";)(\s*)("use client";)/, '$3$2$1')
    }
  },
}

export default defineConfig({
  plugins: [markModuleType, clientDirectiveFirst],
  resolve: {
    alias: Object.entries(entries).map(([name, file]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fileURLToPath(new URL(file, import.meta.url)),
    })),
  },
  build: {
    lib: { entry: Object.values(entries) },
    target: 'es2020',
    minify: false,
    sourcemap: true,
    reportCompressedSize: false,
    rolldownOptions: {
      external: ['@reduxjs/toolkit', 'react', 'react-redux', 'yjs'],
      // The directive is kept, since each module stays a file; a package test checks that it is.
      onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning),
      // Without these two, bare imports are left behind, which other bundlers warn about.
      treeshake: { moduleSideEffects: false },
      optimization: { inlineConst: false },
      output: [outputAs('esm'), outputAs('cjs')],
    },
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 600_000,
    // A function that is being optimised in the background keeps its closure's objects alive, which
    // the tests for leaks would see.
    execArgv: ['--expose-gc', '--no-concurrent-recompilation', '--no-concurrent-osr'],
    projects: [
      { extends: true, test: { name: 'core', dir: 'packages/core/test' } },
      { extends: true, test: { name: 'react', dir: 'packages/react/test', environment: 'jsdom' } },
      { extends: true, test: { name: 'yjs', dir: 'packages/yjs/test' } },
      { extends: true, test: { name: 'demo', dir: 'apps/demo/test' } },
      { extends: true, test: { name: 'package', dir: 'test', exclude: ['runtimes/**'] } },
      {
        extends: true,
        test: {
          name: 'runtimes',
          dir: 'test/runtimes',
          globalSetup: 'test/runtimes/support/setup.ts',
        },
      },
      {
        test: {
          name: 'types',
          typecheck: {
            enabled: true,
            only: true,
            include: ['packages/*/test/**/*.test-d.ts'],
            tsconfig: 'tsconfig.type-tests.json',
          },
        },
      },
    ],
  },
})
