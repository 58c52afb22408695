import { expect, test } from 'vitest'
import { all, bundle, bundleWithParts, named } from './support/bundles.js'

const TALLY = named('createTallySlice') + named('useTally', '/react')
const EVERYTHING = all('') + all('/react') + all('/plain')
const EXTRAS = [
  ['a tally view', named('createTallyView'), '/view/'],
  ['DevTools', named('devToolsOptions'), '/devtools/'],
  ['an optimistic slice', named('createOptimisticSlice'), '/optimistic/'],
  ['sync', all('/yjs'), '/yjs/'],
] as const

test.each(EXTRAS)('%s costs no byte unless it is imported', async (_, source, folder) => {
  const slices =
    named('createTallySlice, createGroupSlice, createAccumulatorSlice, watch') + all('/react')
  const others = EXTRAS.map(([, each]) => (each === source ? '' : each)).join('')
  const holdsIt = async (entry) =>
    (await bundleWithParts(entry)).parts.some((file) => file.includes(folder))
  expect([await holdsIt(slices + others), await holdsIt(slices + source)]).toEqual([false, true])
})

test('a view carries nothing of writing', async () => {
  const { parts } = await bundleWithParts(
    named('createTallyView, createGroupView, createAccumulatorView'),
  )
  const from = (folder) => parts.some((file) => file.includes(folder))
  expect([from('/read/'), from('/slice/')]).toEqual([true, false])
})

test('lite and the hooks carry nothing of the full engine', async () => {
  const holdsIt = async (source) =>
    (await bundleWithParts(source)).parts.some((file) => /\/(table|trie|tree\w*)\.js$/.test(file))
  const lite = all('/lite') + all('/react') + named('watch, skipToken, TallyError')
  expect([await holdsIt(lite), await holdsIt(TALLY)]).toEqual([false, true])
})

test('what is not imported is shaken out', async () => {
  const [tally, everything] = [await bundle(TALLY), await bundle(EVERYTHING)]
  for (const trace of [
    'variance',
    'selectId',
    'stateSanitizer',
    'withDefault',
    'selectRange',
    ...['prepend', 'upsert', 'discardAll', 'selectKeysOf', 'sortComparer', 'keepEmpty'],
    'changes must be a plain object',
    'createAccumulatorSlice',
  ]) {
    expect([trace, tally.includes(trace), everything.includes(trace)]).toEqual([trace, false, true])
  }
  expect(await bundle("export { increment } from 'redux-tally/plain'")).not.toMatch('@@redux-tally')
})
