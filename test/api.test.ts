import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as core from 'redux-tally'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { ROOT } from './projects.js'

// A name may join these lists, but never leave them: programs written against a release keep working.
const EXPORTS = {
  'core/src/index.ts': [
    'TallyError',
    'createAccumulatorSlice',
    'createAccumulatorView',
    'createGroupSlice',
    'createGroupView',
    'createOptimisticSlice',
    'createTallySlice',
    'createTallyView',
    'createViewFamily',
    'devToolsOptions',
    'list',
    'max',
    'min',
    'product',
    'record',
    'skipToken',
    'stats',
    'sum',
    'unique',
    'watch',
  ],
  'core/src/lite/index.ts': ['createGroupSlice', 'createOptimisticSlice', 'createTallySlice'],
  'core/src/plain/index.ts': [
    'accumulate',
    'accumulated',
    'append',
    'getOrInsert',
    'grouped',
    'groupedMany',
    'increment',
    'inverted',
    'merged',
    'tallied',
    'toPlain',
    'withDefault',
  ],
  'react/src/index.ts': [
    'createHooks',
    'useAccumulator',
    'useActions',
    'useEntries',
    'useGroup',
    'useGroupRange',
    'useKeys',
    'useRank',
    'useRanking',
    'useTally',
    'useTop',
    'useTotal',
  ],
  'yjs/src/index.ts': ['createSyncMiddleware'],
}

const pathOf = (entry) => join(ROOT, 'packages', entry)
const program = ts.createProgram(Object.keys(EXPORTS).map(pathOf), {
  strict: true,
  module: ts.ModuleKind.Preserve,
  types: [],
})
const checker = program.getTypeChecker()
const entries = readFileSync(join(ROOT, 'docs/api.md'), 'utf8')
  .split(/^(?=##+ )/m)
  .map((section) => /^#+ (.*?)\n(.*?)(?:```(.*))?$/s.exec(section))

/** Under a heading with the name there is a signature, and an example that uses it and shows a result. */
function hasEntry(name) {
  const word = new RegExp(`\\b${name}\\b`)
  return entries.some(
    ([, title, text, example = '']) =>
      word.test(title) && /`.+`/.test(text) && word.test(example) && example.includes('// →'),
  )
}

/** A factory lists its options when it refuses an unknown one. */
function optionsOf(create) {
  try {
    create({ name: 'a', from: () => [], over: core.createTallySlice({ name: 'b' }), unknown: 1 })
  } catch (error) {
    return /The options are (.*?)\./.exec(error.message)[1].split(', ')
  }
}

test('every option has an entry in the API reference', () => {
  const factories = Object.entries(core).filter(([name]) => /^create.*(Slice|View)$/.test(name))
  const options = new Set(factories.flatMap(([, create]) => optionsOf(create)))
  expect(options.size).toBeGreaterThan(25)
  expect([...options].filter((name) => !hasEntry(name))).toEqual([])
})

describe.each(Object.entries(EXPORTS))('%s', (entry, names) => {
  const symbols = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry))))
    .map((symbol) => checker.getAliasedSymbol(symbol))
  const values = symbols.filter((symbol) => symbol.flags & ts.SymbolFlags.Value)
  const members = symbols
    .filter(
      ({ name }) =>
        /(Actions|Selectors|[a-z]Slice|View|MiddlewareInstance|SyncOptions)$/.test(name) &&
        /^(?!Any)[A-Z]/.test(name),
    )
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties())
    .filter(({ name }) => /^[a-z]/.test(name))
  const namesOf = (some) => some.map(({ name }) => name)

  test('exports exactly its public names', () => {
    expect(namesOf(values).sort()).toEqual(names)
  })

  test('every public name has a hover comment with an example', () => {
    const isDocumented = (symbol) =>
      symbol.getDocumentationComment(checker).length > 0 &&
      symbol.getJsDocTags().some(({ name }) => name === 'example')
    expect(namesOf([...symbols, ...members].filter((symbol) => !isDocumented(symbol)))).toEqual([])
  })

  test('every function, action and selector has an entry in the API reference', () => {
    expect(namesOf([...values, ...members]).filter((name) => !hasEntry(name))).toEqual([])
  })
})
