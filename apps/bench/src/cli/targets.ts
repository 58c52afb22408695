import { commas, LITE, LOOP, OURS } from '../scenario'
import { SYNC_TARGETS } from './syncTargets'
import type { Target } from './target'

const faster = (title: string, id: string, peer: string, atLeast: number): Target => ({
  title: `${title}: times as fast as ${peer}`,
  ratio: (median) => median(id, peer) / median(id, OURS),
  atLeast,
})

const within = (
  title: string,
  id: string,
  [baseId, base]: [string, string],
  atMost: number,
): Target => ({
  title,
  ratio: (median) => median(id, OURS) / median(baseId, base),
  atMost,
})

/** A target at 100,000 keys or items, and at most three times the time at ten times that size. */
const fasterAtAnySize = (title: string, id: string, peer: string, atLeast: number): Target[] => [
  faster(`${title}, at 100,000`, `${id}/100000`, peer, atLeast),
  within(
    `${title}: time at 1,000,000 over time at 100,000`,
    `${id}/1000000`,
    [`${id}/100000`, OURS],
    3,
  ),
]

const KINDS = ['tally', 'group']
const SIZES = [2000, 20_000]

const overLoop = (title: string, id: string, atMost: number): Target[] =>
  SIZES.map((size) => {
    const sized = `selector/${id}/${size}`
    return within(
      `${title}, ${commas(size)} rows: time over the loop`,
      sized,
      [sized, LOOP],
      atMost,
    )
  })

/** A view against `createSelector` around one loop. */
const SELECTOR_TARGETS: readonly Target[] = [
  ...KINDS.flatMap((kind) => [
    ...overLoop(`A ${kind} view's first read`, `array/first/${kind}`, 3),
    ...overLoop(`A ${kind} view's refetch`, `array/refetch/${kind}`, 3),
    ...overLoop(`A ${kind} view's rows re-sorted`, `array/sort/${kind}`, 3),
    ...overLoop(`A ${kind} view's rows all edited`, `array/all/${kind}`, 3),
    ...overLoop(`A ${kind} view's keystroke`, `array/search/${kind}`, 2),
    ...overLoop(`500 ${kind} views made and read`, `many/${kind}`, 3),
    faster(`A ${kind} view's joined row`, `selector/array/join/${kind}/20000`, LOOP, 5),
    ...['array', 'adapter'].map((home) =>
      faster(
        `A ${kind} view's edit, in an ${home}`,
        `selector/${home}/edit/${kind}/20000`,
        LOOP,
        5,
      ),
    ),
  ]),
  ...overLoop('500 components mounted', 'mount', 3),
  ...Object.entries({ max: 'An edit under max()', append: 'An append under stats()' }).map(
    ([id, title]) =>
      within(
        `${title}: time at 20,000 rows over time at 2,000`,
        `selector/${id}/20000`,
        [`selector/${id}/2000`, OURS],
        2,
      ),
  ),
  {
    title: '500 filtered views: bytes in each for one more row, of which 1 in 500 counts',
    ratio: (median) =>
      (median('selector/many/heap/20000', OURS) - median('selector/many/heap/2000', OURS)) /
      500 /
      18_000,
    atMost: 2,
  },
  {
    title: "A tally view's bytes for each row, aiming at about 24",
    ratio: (median) => median('selector/heap/array', OURS),
    atMost: 26,
  },
]

const COST_TARGETS: readonly Target[] = [
  { id: 'make', title: 'A view of 5 rows, made and read: time', atMost: 5 },
  { id: 'heap', title: 'A view of 5 rows: heap', atMost: 3 },
  { id: 'family', title: '200 views of a family, read after an edit: time', atMost: 3 },
  { id: 'first/sum', title: 'A first read of 2,000 flights, summed: time', atMost: 3 },
  { id: 'first/depth', title: 'A first read of 2,000 flights, at depth 2: time', atMost: 4 },
  { id: 'first/stats', title: 'A first read of 2,000 flights, with stats(): time', atMost: 4 },
].map(({ id, title, atMost }) =>
  within(`${title} over the loop`, `cost/${id}`, [`cost/${id}`, LOOP], atMost),
)

export const TARGETS: readonly Target[] = [
  faster('One increment, 10,000 keys', 'increment/10000', 'createSlice', 1000),
  faster('One increment, 1,000 keys', 'increment/1000', 'OrderedMap', 1),
  faster('One increment, 10,000 keys', 'increment/10000', 'OrderedMap', 1),
  faster('One increment, 100,000 keys', 'increment/100000', 'OrderedMap', 1),
  faster('One increment, 1,000,000 keys', 'increment/1000000', 'OrderedMap', 1),
  faster('One increment, 10 keys', 'increment/10', 'createSlice', 1),
  faster('One increment, 100 keys', 'increment/100', 'createSlice', 1),
  ...['increment', 'append'].flatMap((verb) =>
    [10, 100, 1000].map((size): Target => ({
      title: `One ${verb} in lite, ${commas(size)} keys: times as fast as createSlice`,
      ratio: (median) =>
        median(`lite/${verb}/${size}`, 'createSlice') / median(`lite/${verb}/${size}`, LITE),
      atLeast: 1,
    })),
  ),
  within(
    'An optimistic write: time at 100,000 keys over time at 1,000',
    'optimistic/100000',
    ['optimistic/1000', OURS],
    3,
  ),
  ...['lite', 'full'].flatMap((entry) => [
    faster(
      `A backlog settles, over a ${entry} slice`,
      `optimistic/backlog/${entry}`,
      'release afa4e74',
      10,
    ),
    ...Object.entries({ action: 'An unrelated action', answer: 'A fetch' }).map(([id, title]) =>
      within(
        `${title}, with fetches, in ${entry}: time over that of over alone`,
        `fetches/${id}/${entry}`,
        [`fetches/${id}/${entry}`, 'over alone'],
        1.5,
      ),
    ),
  ]),
  within(
    'A request, with fetches: time at 100,000 keys over time at 100',
    'fetches/request',
    ['fetches/request', '100 keys'],
    3,
  ),
  ...['increment', 'insert', 'remove'].map((verb) =>
    within(
      `One ${verb}: time at 1,000,000 keys over time at 10,000`,
      `${verb}/1000000`,
      [`${verb}/10000`, OURS],
      4,
    ),
  ),
  faster('One append to a group of 100,000', 'append', 'createSlice', 30),
  within('Bulk keys: time over a Map loop', 'bulk/keys', ['bulk/keys', 'mutable Map'], 2),
  within(
    'Bulk amounts: time over a Map loop',
    'bulk/amounts',
    ['bulk/amounts', 'mutable Map'],
    2.5,
  ),
  within('Bulk appends: time over a Map loop', 'bulk/append', ['bulk/append', 'mutable Map'], 2.5),
  faster('One insert, 10,000 keys', 'insert/10000', 'OrderedMap', 1),
  faster('One increment in development, 100 keys', 'development/100', 'createSlice', 1),
  ...fasterAtAnySize('Group update', 'group/update', 'array copy', 50),
  ...fasterAtAnySize('Group move', 'group/move', 'array copy', 50),
  ...fasterAtAnySize('Group insert', 'group/insert', 'array copy', 50),
  ...fasterAtAnySize('Sorted append', 'group/sorted', 'array copy', 50),
  ...fasterAtAnySize('Increment, then a rank', 'rank', 'mutable Map', 15),
  faster('Increment, then top 10', 'top', 'sorted entries', 1000),
  faster('First top 10 after a restore', 'top/restored', 'sorted entries', 1),
  within(
    'Increment, total and keys: time over the increment alone',
    'total',
    ['increment/100000', OURS],
    20,
  ),
  faster('Increment to DOM, 10,000 cells', 'cells', 'createSlice', 50),
  ...['small', 'strings', 'numbers', 'new-string', 'new-number', 'paths', 'groups', 'group'].map(
    (shape) =>
      faster(
        `A write and its DevTools display (${shape})`,
        `devtools/${shape}`,
        'without plain',
        1,
      ),
  ),
  faster('One increment in development', 'development/10000', 'createSlice', 50),
  ...[10_000, 100_000].flatMap((size) => [
    faster(`A view of ${commas(size)} rows`, `view/record/${size}`, 'TinyBase', 5),
    faster(`A view of ${commas(size)} rows`, `view/record/${size}`, 'TanStack DB', 25),
  ]),
  within(
    'A view: time at 1,000,000 rows over time at 10,000',
    'view/record/1000000',
    ['view/record/10000', OURS],
    3,
  ),
  faster('A view of an array', 'view/array', 'recount', 10),
  faster('A view of a frozen array', 'view/frozen', 'recount', 10),
  ...['string', 'number'].map((ids) =>
    within(
      `A view of an adapter with ${ids} ids: time over the write alone`,
      `view/adapter/${ids}`,
      [`view/adapter/${ids}`, 'the write alone'],
      1.1,
    ),
  ),
  ...Object.entries({ first: "A view's first read", refetch: "A view's refetch" }).flatMap(
    ([id, title]) => [
      within(`${title}: time over a Map loop`, `view/${id}`, [`view/${id}`, 'Map loop'], 3),
      faster(title, `view/${id}`, 'TinyBase', 1),
      faster(title, `view/${id}`, 'TanStack DB', 1),
    ],
  ),
  ...Object.entries({
    customer: 'A joined row changes',
    order: 'A row changes under a join',
  }).flatMap(([id, title]) =>
    ['TinyBase', 'TanStack DB'].map((peer) => faster(title, `view/join/${id}`, peer, 1)),
  ),
  ...SELECTOR_TARGETS,
  ...COST_TARGETS,
  within("A view's heap over TinyBase's", 'view/heap', ['view/heap', 'TinyBase'], 1),
  within('Heap over a Map', 'heap', ['heap', 'mutable Map'], 2.5),
  within('Heap with 50 states of history over none', 'heap/history', ['heap', OURS], 1.1),
  within('JSON size over a Record', 'json', ['json', 'createSlice'], 2.2),
  ...SYNC_TARGETS,
]
