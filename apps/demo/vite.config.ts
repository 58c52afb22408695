import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { likesServer } from './likesServer.js'
import { productionWorker } from './productionWorker.js'
import { syncServer } from './syncServer.js'

// The package's exports map hides its data folder.
const data = fileURLToPath(new URL('../data', import.meta.resolve('vega-datasets')))

export default defineConfig({
  base: './',
  plugins: [react(), likesServer(), syncServer(), productionWorker()],
  worker: { plugins: () => [productionWorker()] },
  resolve: { alias: { 'vega-datasets/data': data } },
})
