// What an app would ship of the tarball: bundled and minified by esbuild, without the peers.

import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { inject } from 'vitest'

export async function bundleWithParts(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: inject('project' as never) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    external: ['@reduxjs/toolkit', 'react', 'react-redux', 'yjs'],
  })
  const [{ inputs }] = Object.values(metafile.outputs)
  const parts = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0)
  return { code: outputFiles[0].text, parts }
}
export const bundle = async (source) => (await bundleWithParts(source)).code
/** In bytes, gzipped. */
export const sizeOf = async (source) => gzipSync(await bundle(source)).length

export const named = (names, entry = '') => `export { ${names} } from 'redux-tally${entry}'\n`
export const all = (entry) => `export * from 'redux-tally${entry}'\n`
