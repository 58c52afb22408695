import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { parse } from 'acorn'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { INSTALLED, scriptsIn, thrownBy } from './support/built.js'
import { expectWholeTour, tourInWindow } from './support/windows.js'

const NEWER_GLOBALS = [
  'WeakRef',
  'FinalizationRegistry',
  'AggregateError',
  'Iterator',
  'structuredClone',
]
const CLASSES = [
  'Object',
  'Array',
  'String',
  'Number',
  'Map',
  'Set',
  'WeakMap',
  'WeakSet',
  'Promise',
]

/** Each built-in object, with the members that TypeScript's ES2020 library gives it. */
function membersInEs2020(): [path: string, members: Set<string>][] {
  const paths = [...CLASSES.flatMap((name) => [name, `${name}.prototype`]), 'Math', 'JSON']
  const options = { lib: ['lib.es2020.d.ts'], types: [] }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (file) => (file === 'paths.ts' ? paths.join(';') : readFile(file))
  const program = ts.createProgram(['paths.ts'], options, host)
  const checker = program.getTypeChecker()
  return program.getSourceFile('paths.ts').statements.map(({ expression }: any, index) => {
    const members = checker.getTypeAtLocation(expression).getProperties()
    return [paths[index], new Set(members.map(({ name }) => name))]
  })
}

const ES2020 = membersInEs2020()

function removeNewerBuiltIns(window) {
  for (const name of NEWER_GLOBALS) delete window[name]
  for (const [path, members] of ES2020) {
    const owner = window.eval(path)
    for (const name of Object.getOwnPropertyNames(owner)) {
      // The library leaves out what every object inherits.
      if (!members.has(name) && !(name in Function.prototype)) Reflect.deleteProperty(owner, name)
    }
  }
  const probes =
    "[globalThis.WeakRef, Object.hasOwn, [].at, ''.at, [].findLast, [].toSorted, ''.replaceAll]"
  expect(window.eval(`${probes}.filter(Boolean).length`)).toBe(0)
}

test.each(['development', 'production'])(
  'in %s, every selector, hook and helper works with only the built-ins of ES2020',
  async (mode) => {
    await expectWholeTour(await tourInWindow(mode, removeNewerBuiltIns))
  },
)

test.each([
  ['esm', 'module'],
  ['cjs', 'script'],
] as const)('the %s build has no syntax newer than ES2020', (format, sourceType) => {
  const files = scriptsIn(join(INSTALLED, 'dist', format))
  const faults = files.flatMap((file) => {
    const error = thrownBy(() =>
      parse(readFileSync(file, 'utf8'), { ecmaVersion: 2020, sourceType }),
    )
    return error ? [`${relative(INSTALLED, file)}: ${error.message}`] : []
  })
  expect(files).not.toEqual([])
  expect(faults).toEqual([])
})
