import { isDraft } from '@reduxjs/toolkit'
import type { Kind } from '../../accumulators/kind.js'
import { EMPTY_TABLE } from '../../collections/table.js'
import { attempt, withContext } from '../../errors.js'
import { looksLikeState, type SliceState } from '../../format.js'
import { createSchema, type Schema } from '../../read/schema.js'
import type { TreeSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { createStorage } from '../../state/storage.js'
import { createActions } from '../reducer/actions.js'
import { createReducer } from '../reducer/reducer.js'
import { createSyncHook } from '../reducer/syncHook.js'
import { commonVerbs } from '../verbs/commonVerbs.js'
import type { Verbs } from '../verbs/verb.js'
import { createWriteRules, type RuleOptions, type WriteRules } from '../writes/rules.js'
import { buildTree } from '../writes/sources.js'
import { mount, type MountPoint } from './mount.js'
import type { CheckedOptions } from './sliceOptions.js'

/** What sets one sort of slice apart. The verbs and selectors that all have are added to these. */
export interface SliceParts<Value, Input, Stored> extends Omit<
  RuleOptions<Input, Stored>,
  'validate'
> {
  readonly kind: Kind<Value, Input, Stored>
  verbs(rules: WriteRules<Value, Input, Stored>): Verbs<Stored>
  selectors?(
    schema: Schema<Value, Input, Stored>,
    cache: ResultCache<Value, Stored>,
  ): TreeSelectors<Stored>
}

interface Injectable {
  inject(slice: { reducerPath: string; reducer: unknown }, config?: object): unknown
}

export function assembleSlice<Value, Input, Stored>(
  options: CheckedOptions,
  parts: SliceParts<Value, Input, Stored>,
): object {
  const { name, reducerPath = name, selectState, initial, autoBatch } = options
  const schema = createSchema(parts.kind, options)
  const rules = createWriteRules(schema, { ...parts, validate: options.validate })
  const storage = createStorage(rules, (source) => buildTree(rules, [source], rules.checkSaved))

  function stateFrom(sources: readonly unknown[]): SliceState {
    const [first] = sources
    const isSaved = sources.length === 1 && looksLikeState(first) && !isDraft(first)
    return storage.wrap(
      isSaved ? storage.verify(first) : buildTree(rules, sources, rules.checkSaved),
    )
  }

  let initialState: SliceState
  try {
    initialState = storage.wrap(
      initial === undefined ? EMPTY_TABLE : buildTree(rules, [initial], rules.checkSaved),
    )
  } catch (error) {
    throw withContext(error, 'in the initial option')
  }

  const sync = createSyncHook(options, rules)
  const actions = createActions(
    name,
    sync,
    { ...commonVerbs(rules), ...parts.verbs(rules) },
    autoBatch,
  )
  const cache = createResultCache(schema)
  const selectors = { ...commonSelectors(schema, cache), ...parts.selectors?.(schema, cache) }
  const reducer = createReducer(options, {
    schema,
    storage,
    actions,
    selectors,
    initialState,
    sync,
  })

  const sliceAt = (at: MountPoint): object => ({
    name,
    reducer,
    actions: actions.creators,
    ...mount({ name, schema, storage, selectors, sync }, at),
    getInitialState: (...sources: unknown[]) =>
      sources.length === 0
        ? initialState
        : attempt(`${name}/getInitialState`, () => stateFrom(sources)),
    injectInto(
      injectable: Injectable,
      { reducerPath: newPath, ...config }: { reducerPath?: string } = {},
    ) {
      const newPoint = newPath === undefined ? at : { reducerPath: newPath }
      injectable.inject({ reducerPath: newPoint.reducerPath, reducer }, config)
      return sliceAt({ ...newPoint, whileAbsent: initialState })
    },
  })
  return sliceAt({ reducerPath, selectState })
}
