// The scenarios are bundled once for each mode, and once more for a release to compare with.

import { fileURLToPath } from 'node:url'
import { build } from 'vite'

export const DIST = new URL('../../dist/', import.meta.url)

const folderOf = (mode: string, release?: string): string => (release ? `${mode}-${release}` : mode)

/** Relative to `DIST`. */
export function bundlePath(mode = 'production', release?: string): string {
  return `${folderOf(mode, release)}/measure.js`
}

/** With a release, the scenarios get that in place of the working tree's library. */
export async function buildBundles(release?: string): Promise<void> {
  const alias = [{ find: /^redux-tally(?=$|\/)/, replacement: `redux-tally-${release}` }]
  for (const mode of ['production', 'development']) {
    await build({
      configFile: fileURLToPath(new URL('../../vite.config.ts', import.meta.url)),
      mode,
      resolve: { alias: release ? alias : [] },
      build: { outDir: fileURLToPath(new URL(folderOf(mode, release), DIST)) },
    })
  }
}
