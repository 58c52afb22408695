// All that has names in the API reference: each entry, each sort of slice and view, and what a few
// functions take or give. An owner's `source` makes one as `subject`, and says what the words in a
// signature stand for there.

const ENTRIES = ['', '/lite', '/plain', '/react', '/yjs'].map((path) => `redux-tally${path}`)

const WORDS = {
  Id: `string & { isId: true }`,
  Item: `{ id: Id }`,
  Row: `Item & Input & { isRow: true }`,
  Rows: `Row[] | null | undefined`,
  Value: `{ isValue: true }`,
  Input: `{ isInput: true }`,
  Other: `{ isOther: true }`,
  Shape: `{ field: string }`,
  Name: `'first' | 'second'`,
  Types: `{ key: 'a' }`,
  Args: `[team: string]`,
  View: `TallyView<'a'>`,
  Over: `TallySlice`,
  Thunk: `AsyncThunk<number, string, object>`,
  QueryEndpoint: `ApiEndpointQuery<QueryDefinition<string, BaseQueryFn, never, number>, {}>`,
  State: `SliceState`,
  RootState: `Record<string, State>`,
  Slice: `typeof subject`,
}

function createOwner({ entry, label, words = {}, options = '', make, ...rest }) {
  const typesFrom = entry === 'redux-tally/lite' ? entry : 'redux-tally'
  const source = `
    import type { AsyncThunk, CombinedSliceReducer, Middleware } from '@reduxjs/toolkit'
    import type { PayloadAction, Store, UnknownAction } from '@reduxjs/toolkit'
    import type { ApiEndpointQuery, BaseQueryFn, QueryDefinition } from '@reduxjs/toolkit/query'
    import type { Context } from 'react'
    import type { ReactReduxContextValue } from 'react-redux'
    import type { Accumulator, AccumulatorFactory, AccumulatorSlice, AccumulatorView } from 'redux-tally'
    import type { AnySlice, By, DevToolsOptions, GroupView, Key, MergingAccumulator } from 'redux-tally'
    import type { On, OnRequest, OptimisticSlice, OptimisticState, Path, Plain, Prefix } from 'redux-tally'
    import type { Ranking, Readable, SkipToken, SliceAction, SliceState, Source } from 'redux-tally'
    import type { Stats, TallyErrorCode, TallyView } from 'redux-tally'
    import type { GroupFactory, GroupSlice, TallyFactory, TallySlice } from '${typesFrom}'
    import type { DefaultView, ToPlain } from 'redux-tally/plain'
    import type { Hooks } from 'redux-tally/react'
    import type { SyncMiddlewareInstance, SyncOptions } from 'redux-tally/yjs'
    import type * as Y from 'yjs'
    import * as hooks from 'redux-tally/react'
    import * as entry from '${entry}'

    ${Object.entries({ ...WORDS, ...words, Options: `{ ${options} }` })
      .map(([word, type]) => `type ${word} = ${type}`)
      .join('\n')}

    declare const options: Options
    declare const over: Over
    declare const doc: Y.Doc
    const subject = ${make('options')}
  `
  return { entry, label, source, make, ...rest } as any
}

const KINDS = {
  Tally: { words: { Value: 'number', Input: 'number', Row: '{ isRow: true }' }, options: '' },
  Group: {
    words: { Value: 'readonly Item[]', Input: 'Item' },
    options: 'selectId: (item: Item) => Id',
  },
  Accumulator: { words: {}, options: 'accumulator: MergingAccumulator<Value, Input>' },
  Optimistic: {
    words: { Value: 'number', State: 'OptimisticState' },
    options: 'over: Over; fetches: []',
  },
}

const ROW_OPTIONS = `
  from: (root: RootState) => Row[]
  by: { key: (row: Row) => Key; value: (row: Row) => Input }
`

function sliceOrView(entry, kind, form) {
  const factory = `create${kind}${form}`
  return createOwner({
    entry,
    label: `${kind} ${form}s`.toLowerCase(),
    factory,
    roles: ['option', 'member', 'factory member', 'action', 'selector'],
    words: {
      ...(entry === 'redux-tally/lite' && { State: 'Plain<Key, Value>' }),
      ...KINDS[kind].words,
      ...(form === 'Slice' && { Actions: 'typeof subject.actions' }),
      ...(kind !== 'Optimistic' && { 'Factory<Types>': `${kind}Factory<Types>` }),
      Selectors: 'typeof subject.selectors',
    },
    options: `name: string; ${form === 'View' ? ROW_OPTIONS : ''} ${KINDS[kind].options}`,
    make: (options) => `entry.${factory}(${options})`,
  })
}

export const owners = [
  ...ENTRIES.map((entry) =>
    createOwner({ entry, label: 'the entry', roles: ['export'], make: () => 'entry' }),
  ),
  ...Object.keys(KINDS).map((kind) => sliceOrView('redux-tally', kind, 'Slice')),
  ...['Tally', 'Group', 'Accumulator'].map((kind) => sliceOrView('redux-tally', kind, 'View')),
  ...['Tally', 'Group', 'Optimistic'].map((kind) => sliceOrView('redux-tally/lite', kind, 'Slice')),
  createOwner({
    entry: 'redux-tally/plain',
    label: 'withDefault',
    roles: ['member'],
    make: () => 'entry.withDefault(new Map<Key, Value>(), () => ({}) as Value)',
  }),
  createOwner({
    entry: 'redux-tally/yjs',
    label: 'createSyncMiddleware',
    roles: ['member'],
    make: () => 'entry.createSyncMiddleware()',
  }),
  createOwner({
    entry: 'redux-tally/yjs',
    label: 'startSyncing',
    roles: ['option'],
    make: (options) => `entry.createSyncMiddleware().startSyncing(doc, [], ${options})`,
  }),
]

/** Whether the comments of a section's signature name this owner, in one of these entries. */
export function isNamed(owner, { ownerWords }, entries) {
  return (
    entries.includes(owner.entry) &&
    owner.label.split(' ').every((word) => ownerWords.includes(word))
  )
}

/** The owners that a section says have its name. */
export function ownersOf(section) {
  return ['export', 'hook'].includes(section.role)
    ? owners.filter(({ roles, entry }) => roles[0] === 'export' && section.entries.includes(entry))
    : owners.filter((owner) => isNamed(owner, section, section.entries))
}
