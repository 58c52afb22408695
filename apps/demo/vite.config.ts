import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { likesServer } from './likesServer.js'
import { syncServer } from './syncServer.js'

// The package's exports map hides its data folder.
const data = fileURLToPath(new URL('../data', import.meta.resolve('vega-datasets')))

export default defineConfig({
  base: './',
  plugins: [react(), likesServer(), syncServer()],
  resolve: { alias: { 'vega-datasets/data': data } },
})
