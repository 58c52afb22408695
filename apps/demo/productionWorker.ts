import { fileURLToPath } from 'node:url'
import { build, normalizePath, type Plugin, type Rolldown } from 'vite'

const WORKER = normalizePath(fileURLToPath(new URL('src/race/worker.ts', import.meta.url)))

/**
 * Gives the race's worker as a production bundle, even under the dev server. Otherwise the race
 * would time the checks that redux-tally, Redux Toolkit and Immer make only in development.
 */
export function productionWorker(): Plugin {
  return {
    name: 'production-worker',

    async load(id) {
      // The first is the worker's id in a build, and the second under the dev server.
      if (id !== WORKER && !id.startsWith(`${WORKER}?worker_file`)) return

      const { output } = (await build({
        configFile: false,
        logLevel: 'warn',
        define: { 'process.env.NODE_ENV': '"production"' },
        resolve: { conditions: ['module', 'browser', 'production'] },
        build: { write: false, rolldownOptions: { input: WORKER } },
      })) as Rolldown.RolldownOutput

      const [{ code, moduleIds }] = output
      for (const file of moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file)
      return code
    },
  }
}
