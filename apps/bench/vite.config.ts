import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'

// The package's exports map hides its data folder.
const data = fileURLToPath(new URL('../data', import.meta.resolve('vega-datasets')))

// Node and Chromium run the same bundle, in which every library has its mode compiled in.
export default defineConfig(({ mode }) => ({
  root: import.meta.dirname,
  logLevel: 'warn',
  define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
  resolve: { alias: { 'vega-datasets/data': data } },
  build: {
    lib: { entry: 'src/measure.ts', formats: ['es'], fileName: 'measure' },
    minify: false,
    rolldownOptions: {
      onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning),
    },
  },
}))
