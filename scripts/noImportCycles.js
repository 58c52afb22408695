// An ESLint rule against import cycles. The plugins' rules pass over `import type`; this one counts
// every way in which a file can name another by a relative path.

import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'

function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return []
    const stem = join(dirname(file), fileName.replace(/\.js$/, ''))
    const target = [`${stem}.ts`, `${stem}.tsx`].find(existsSync)
    return target ? [{ target, pos }] : []
  })
}

const cache = new Map()

// An editor keeps ESLint running while files change.
function savedImportsOf(file) {
  const time = statSync(file, { throwIfNoEntry: false })?.mtimeMs
  if (time === undefined) return []
  if (cache.get(file)?.time !== time) {
    cache.set(file, { time, imports: importsIn(file, readFileSync(file, 'utf8')) })
  }
  return cache.get(file).imports
}

/** The shortest chain of imports from one file to another, if there is one. */
function findChain(from, to) {
  const chains = new Map([[from, [from]]])
  for (const [file, chain] of chains) {
    if (file === to) return chain
    for (const { target } of savedImportsOf(file)) {
      if (!chains.has(target)) chains.set(target, [...chain, target])
    }
  }
}

export const noImportCycles = {
  meta: { type: 'problem', messages: { cycle: 'This import closes a cycle: {{chain}}.' } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const files = findChain(target, filename)
        if (!files) continue
        const chain = [filename, ...files].map((file) => relative(dirname(filename), file))
        const loc = sourceCode.getLocFromIndex(pos)
        report({ loc, messageId: 'cycle', data: { chain: chain.join(' → ') } })
      }
    },
  }),
}
