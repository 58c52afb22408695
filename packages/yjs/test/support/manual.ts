// The examples of docs/sync.md, to be run as they are printed.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const ROOT = new URL('../../../../', import.meta.url)

/** The code under these headings, as one module. */
export function exampleUnder(...headings: string[]) {
  const sections = readFileSync(new URL('docs/sync.md', ROOT), 'utf8').split(/^#+ /m)
  return headings
    .map((heading) => sections.find((section) => section.startsWith(`${heading}\n`)))
    .map((section) => /^```tsx?\n(.*?)^```/ms.exec(section)[1])
    .join('\n')
}

/** A folder from which the project's packages can be imported. */
export function scratchFolder(name: string) {
  const folder = fileURLToPath(new URL(`.cache/sync-manual/${name}/`, ROOT))
  mkdirSync(folder, { recursive: true })
  return folder
}

export function importExample(...headings: string[]): Promise<any> {
  const file = `${scratchFolder('examples')}${headings[0].replace(/\W/g, '-')}.ts`
  writeFileSync(file, exampleUnder(...headings))
  return import(/* @vite-ignore */ file)
}
