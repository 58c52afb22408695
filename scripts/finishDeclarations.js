// Runs after `tsc` has written a declaration and its map for every source file. It keeps those that an
// entry's types lead to, and copies them to the CommonJS build, whose declarations are the same.

import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'

const ESM = 'dist/esm'
const CJS = 'dist/cjs'

const declarationOf = (script) => script.replace(/\.js$/, '.d.ts')

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.values(exports).flatMap((conditions) => conditions.import ?? [])
const needed = new Set(entries.map((entry) => declarationOf(relative(ESM, entry))))

for (const file of needed) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(ESM, file), 'utf8'))
  for (const { fileName } of importedFiles) {
    if (fileName.startsWith('.')) needed.add(declarationOf(join(dirname(file), fileName)))
  }
}

for (const file of readdirSync(ESM, { recursive: true })) {
  if (!/\.d\.ts(\.map)?$/.test(file)) continue
  if (needed.has(file.replace(/\.map$/, ''))) cpSync(join(ESM, file), join(CJS, file))
  else rmSync(join(ESM, file))
}
