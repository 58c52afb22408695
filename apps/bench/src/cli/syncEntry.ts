import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build, type Rolldown } from 'vite'

const AIM_KB = 18.5

/** What `redux-tally/yjs` adds to an app that has a slice and Yjs already, as a sentence. */
export async function describeSyncEntry(): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      rolldownOptions: {
        input: fileURLToPath(new URL('../../../../dist/esm/yjs/src/index.js', import.meta.url)),
        preserveEntrySignatures: 'strict',
        external: ['@reduxjs/toolkit', 'yjs', /[\\/]core[\\/]src[\\/]/],
      },
    },
  })) as Rolldown.RolldownOutput
  const kilobytes = gzipSync(output[0].code).length / 1000
  const verdict = kilobytes <= AIM_KB ? 'met' : '**missed**'
  return `redux-tally/yjs, minified and gzipped, without Yjs and the core: ${kilobytes.toFixed(1)} kB. The aim of ${AIM_KB} kB is ${verdict}.\n`
}
