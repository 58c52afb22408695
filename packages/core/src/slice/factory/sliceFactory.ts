import { isDraft } from '@reduxjs/toolkit'
import type { Kind } from '../../accumulators/kind.js'
import { EMPTY_TABLE } from '../../collections/table.js'
import { attempt, located } from '../../errors.js'
import { looksLikeState, type SliceState } from '../../format.js'
import { checkOptions, type OptionRules } from '../../input/options.js'
import { ANY_DEPTH } from '../../keys.js'
import { commonSelectors } from '../../read/selectors/common.js'
import { createReader, type Reader, type TreeSelectors } from '../../read/selectors/reader.js'
import { createStorage } from '../../state/storage.js'
import { createActions } from '../reducer/actions.js'
import { createReducer } from '../reducer/reducer.js'
import { commonVerbs } from '../verbs/common.js'
import type { Verbs } from '../verbs/verb.js'
import { createWriteRules, type RuleOptions, type WriteRules } from '../writes/rules.js'
import { buildTree } from '../writes/sources.js'
import { mount, type Place } from './mount.js'
import { SLICE_OPTIONS, type CheckedOptions } from './options.js'

/** What sets one sort of slice apart: an accumulator, and the words to use it with. */
export interface Vocabulary extends Pick<RuleOptions, 'isSpent'> {
  readonly kind: Kind
  verbs(rules: WriteRules): Verbs
  selectors?(reader: Reader): TreeSelectors
}

interface Injectable {
  inject(slice: { reducerPath: string; reducer: unknown }, config?: object): unknown
}

/** Makes a `create…Slice` function. Its types are declared by the caller, in `Factory`. */
export function sliceFactory<Factory, OwnOptions>(
  factoryName: string,
  ownRules: readonly OptionRules[],
  toVocabulary: (options: CheckedOptions & OwnOptions) => Vocabulary,
): Factory {
  const optionRules = Object.assign({}, SLICE_OPTIONS, ...ownRules) as OptionRules
  const create = (options: CheckedOptions & OwnOptions): object =>
    attempt(factoryName, () => {
      checkOptions(options, optionRules, ['name'])
      return assembleSlice(options, toVocabulary(options))
    })
  return Object.assign(create, { withTypes: () => create }) as Factory
}

function assembleSlice(options: CheckedOptions, vocabulary: Vocabulary): object {
  const { name, reducerPath = name, selectState, initial, autoBatch } = options
  const { kind, isSpent } = vocabulary
  const depth = options.depth === 'any' ? ANY_DEPTH : (options.depth ?? 1)

  const rules = createWriteRules(kind, { ...options, depth, isSpent })
  const storage = createStorage(kind, depth, (record) =>
    buildTree(rules, [record], rules.admitValue),
  )

  function stateFrom(sources: readonly unknown[]): SliceState {
    const [first] = sources
    const isSaved = sources.length === 1 && looksLikeState(first) && !isDraft(first)
    return storage.wrap(
      isSaved ? storage.verify(first) : buildTree(rules, sources, rules.admitValue),
    )
  }

  let initialState: SliceState
  try {
    initialState = storage.wrap(
      initial === undefined ? EMPTY_TABLE : buildTree(rules, [initial], rules.admitValue),
    )
  } catch (error) {
    throw located(error, 'in the initial option')
  }

  const actions = createActions(
    name,
    rules,
    { ...commonVerbs(rules), ...vocabulary.verbs(rules) },
    autoBatch,
  )
  const reducer = createReducer(options, storage, actions, initialState)
  const reader = createReader(rules)
  const selectors = { ...commonSelectors(reader), ...vocabulary.selectors?.(reader) }

  const sliceAt = (place: Place): object => ({
    name,
    reducer,
    actions: actions.creators,
    ...mount({ name, schema: rules, storage, selectors }, place),
    getInitialState: (...sources: unknown[]) =>
      sources.length === 0
        ? initialState
        : attempt(`${name}/getInitialState`, () => stateFrom(sources)),
    injectInto(
      injectable: Injectable,
      { reducerPath: newPath, ...config }: { reducerPath?: string } = {},
    ) {
      const newPlace = newPath === undefined ? place : { reducerPath: newPath }
      injectable.inject({ reducerPath: newPlace.reducerPath, reducer }, config)
      return sliceAt({ ...newPlace, whileAbsent: initialState })
    },
  })
  return sliceAt({ reducerPath, selectState })
}
