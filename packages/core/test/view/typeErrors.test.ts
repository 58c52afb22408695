import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const ROOT = join(import.meta.dirname, '../../../..')
const FILE = join(import.meta.dirname, 'program.ts')
const PROGRAM = `
import { createAccumulatorView, createGroupView, createTallyView, max } from 'redux-tally'
const from = (todos: { done: boolean; list?: string; owner: string; cost: number }[]) => todos
createTallyView({ name: 'v', from, by: (todo) => todo.done })
createGroupView({ name: 'v', from, by: (todo) => todo.list })
createTallyView({ name: 'v', from, by: (todo) => [todo.owner, todo.cost] })
createAccumulatorView({ name: 'v', from, accumulator: max(), by: { key: (todo) => todo.done, value: () => 1 } })
createTallyView({ name: 'v', from, depth: 3, by: (todo) => [todo.owner, todo.cost] })
`

test("the first line of the compiler's error about a bad by says what by must give", () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, types: [] }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (name) => (name === FILE ? PROGRAM : readFile(name))
  const program = ts.createProgram([FILE], options, host)
  const firstLines = program
    .getSemanticDiagnostics(program.getSourceFile(FILE))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0])

  const ofKeys = expect.stringMatching(/string or a number: no boolean, null or undefined.*depth/)
  const ofPaths = expect.stringMatching(/must give a path as long as the depth/)
  expect(firstLines).toEqual([ofKeys, ofKeys, ofKeys, ofKeys, ofPaths])
})
