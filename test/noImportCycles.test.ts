import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Linter } from 'eslint'
import { expect, onTestFinished, test } from 'vitest'
import { noImportCycles } from '../scripts/noImportCycles.js'

/** Lints a.ts, which imports b.ts, which imports c.ts, which holds `last`. */
function lint(last) {
  const cwd = mkdtempSync(join(tmpdir(), 'redux-tally-cycle-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const files = { a: "import './b.js'", b: "import type { C } from './c.js'", c: last, d: '' }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, `${name}.ts`), text)
  const config: any = {
    files: ['*.ts'],
    plugins: { local: { rules: { noImportCycles } } },
    rules: { 'local/noImportCycles': 'error' },
  }
  return new Linter({ cwd })
    .verify(files.a, config, join(cwd, 'a.ts'))
    .map(({ message }) => message)
}

test.each([
  "import { a } from './a.js'",
  "import type { A } from './a.js'",
  "import { type A } from './a.js'",
  "export type { A } from './a.js'",
  "import { a } from './a'",
  "export * from './a.js'",
  "export type C = import('./a.js').A",
])('a cycle that ends in %s is reported with its files', (last) => {
  expect(lint(last)).toEqual(['This import closes a cycle: a.ts → b.ts → c.ts → a.ts.'])
})

test.each(["import './d.js'", "// import './a.js'", "import './b.js'"])(
  'a file is not blamed when its imports end in %s',
  (last) => {
    expect(lint(last)).toEqual([])
  },
)
