import { join } from 'node:path'
import * as core from 'redux-tally'
import * as lite from 'redux-tally/lite'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { ROOT } from './projects.js'
import { errorsInSource, faultsOf, namesOf, optionsOf, program } from './reference/compile.js'
import { owners, ownersOf } from './reference/owners.js'
import { sections } from './reference/sections.js'
import { madeBy } from './reference/trials.js'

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
const checker = program.getTypeChecker()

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
  const toNames = (some) => some.map(({ name }) => name)

  test('exports exactly its public names', () => {
    expect(toNames(values).sort()).toEqual(names)
  })

  test('every public name has a hover comment with an example', () => {
    const isDocumented = (symbol) =>
      symbol.getDocumentationComment(checker).length > 0 &&
      symbol.getJsDocTags().some(({ name }) => name === 'example')
    expect(toNames([...symbols, ...members].filter((symbol) => !isDocumented(symbol)))).toEqual([])
  })
})

describe('the API reference', () => {
  test.each(owners)('has one section for each name in $label of $entry, and no other', (owner) => {
    expect(errorsInSource(owner)).toEqual([])
    const real = owner.roles.flatMap((role) =>
      namesOf(owner, role).map((name) => `${role} ${name}`),
    )
    const shown = sections
      .filter((section) => ownersOf(section).includes(owner))
      .map(({ role, name }) => `${role === 'hook' ? 'export' : role} ${name}`)
    expect(shown.sort()).toEqual(real.sort())
  })

  test.each(owners.filter(({ factory }) => factory))(
    'lists the options of $factory of $entry, as its types and its code know them',
    (owner) => {
      const { required, optional } = sections.find((section) => madeBy(section).includes(owner))
      const options = optionsOf(owner)
      const named = (isOptional) =>
        options.filter((option) => option.isOptional === isOptional).map(({ name }) => name)
      expect(required.toSorted()).toEqual(named(false).sort())
      expect(optional.toSorted()).toEqual(named(true).sort())

      const create = (owner.entry === 'redux-tally' ? core : lite)[owner.factory]
      expect([...required, ...optional].sort()).toEqual(optionsAtRunTime(create).sort())
    },
  )

  describe.each(sections)('$title', (section) => {
    const { name, role, entries, declarations, text, example } = section

    test('has the real signature, in each entry that it names', () => {
      expect([...new Set(ownersOf(section).map(({ entry }) => entry))]).toEqual(entries)
      expect([...new Set(declarations.map((each) => each.name.getText()))]).toEqual([name])
      expect(faultsOf(section)).toEqual([])
      for (const owner of role === 'option' ? ownersOf(section) : []) {
        const isOptional = Boolean(declarations[0].questionToken)
        expect(optionsOf(owner)).toContainEqual({ name, isOptional })
      }
    })

    test('has a sentence, and a whole example that uses the name and shows a result', () => {
      expect(text).toMatch(/\w[^]*[.:|]$/)
      expect(example).toMatch(new RegExp(`^import [^]*\\n\\n[^]*\\b${name}\\b`))
      expect(example).toContain(' // → ')
    })
  })
})

/** A factory lists its options when it refuses an unknown one. */
function optionsAtRunTime(create) {
  try {
    create({ name: 'a', from: () => [], over: core.createTallySlice({ name: 'b' }), unknown: 1 })
  } catch (error) {
    return /The options are (.*?)\./.exec(error.message)[1].split(', ')
  }
}
