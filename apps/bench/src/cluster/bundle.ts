import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import type * as Load from './load'

/** The clients as an app would ship them: the built library, and production mode compiled in. */
export async function bundleLoad(): Promise<typeof Load> {
  const folder = new URL('../../dist/cluster/', import.meta.url)
  await build({
    root: fileURLToPath(new URL('../..', import.meta.url)),
    configFile: false,
    logLevel: 'warn',
    define: { 'process.env.NODE_ENV': '"production"' },
    ssr: { noExternal: true, external: ['ws'] },
    build: {
      ssr: 'src/cluster/load.ts',
      outDir: fileURLToPath(folder),
      rolldownOptions: { external: [/^vega-datasets/] },
    },
  })
  return (await import(new URL('load.js', folder).href)) as typeof Load
}
