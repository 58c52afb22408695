import { fileURLToPath } from 'node:url'
import type { Plugin, Rolldown } from 'vite'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const entries = {
  'redux-tally/lite': 'packages/core/src/lite/index.ts',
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
  // The maps point at the sources, which the package ships once.
  sourcemapExcludeSources: true,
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

const TESTS = '**/*.test.{ts,tsx}'
const SLOW_TESTS = `packages/*/test/**/{providers,scale,servers}/${TESTS}`

const project = (
  name: string,
  include: string[],
  more?: TestProjectInlineConfiguration['test'],
): TestProjectInlineConfiguration => ({ extends: true, test: { name, include, ...more } })

const packageProject = (name: string, environment = 'node'): TestProjectInlineConfiguration =>
  project(name, [`packages/${name}/test/${TESTS}`], {
    exclude: [SLOW_TESTS],
    environment,
    isolate: false,
    setupFiles: 'test/freshModules.ts',
  })

// Vitest takes a small file for a quick one, and would leave a core idle while these ran last.
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number =>
      Number(/\/apps\/[^/]+\/test\/|\/test\/(package|release)\//.test(moduleId))
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a))
  }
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
    sequence: { sequencer: LongestFirst },
    // By default a title is cut at 40 characters of `$name`, and many would read the same.
    chaiConfig: { truncateThreshold: 120 },
    testTimeout: 120_000,
    hookTimeout: 600_000,
    execArgv: [
      '--expose-gc',
      // A function that is being optimised in the background keeps its closure's objects alive,
      // which the tests for leaks would see.
      '--no-concurrent-recompilation',
      '--no-concurrent-osr',
      // Every core has a test to run, so the collector's helper threads would only wait and spin.
      '--single-threaded-gc',
    ],
    // `npm test` leaves out the slow projects, which need a browser, the registry, a server, a million
    // steps or a long search.
    projects: [
      packageProject('core'),
      packageProject('react', 'jsdom'),
      packageProject('yjs'),
      project('release', [`test/release/${TESTS}`]),
      project('repository', ['test/*.test.ts']),
      project('slow:source', [SLOW_TESTS]),
      project('slow:search', [`packages/*/test/properties/${TESTS}`], { env: { SEARCH: 'long' } }),
      project('slow:built', [`apps/*/test/${TESTS}`, `test/*/${TESTS}`], {
        exclude: ['test/release/**', '**/node_modules/**'],
        globalSetup: 'test/pack.ts',
      }),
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
