import { attempt, withContext } from '../../errors.js'
import { createActions, type Actions } from '../reducer/actions.js'
import { createReducer, type RawReducer, type ReducerParts } from '../reducer/reducer.js'
import { mount, type MountPoint } from './mount.js'
import type { CheckedOptions } from './sliceOptions.js'

/** How a slice keeps its data. All the rest is the same for every slice. */
export interface Engine<Data> extends ReducerParts<Data> {
  /** The data in a saved state that `getInitialState` is given, or `undefined` for another source. */
  restore?(source: unknown): Data | undefined
  enhance?(reducer: RawReducer, actions: Actions<Data>, initialState: object): RawReducer
  /** What the slice carries under `INTERNALS`, besides the way to its data. */
  readonly internals: object
}

/** What a slice was made from. It carries this under `INTERNALS`, for an optimistic slice over it. */
export interface Blueprint<Data> {
  readonly options: CheckedOptions
  readonly engine: Engine<Data>
}

interface Injectable {
  inject(slice: { reducerPath: string; reducer: unknown }, config?: object): unknown
}

export function assembleSlice<Data extends object>(
  options: CheckedOptions,
  engine: Engine<Data>,
): object {
  const { name, reducerPath = name, selectState, initial, autoBatch } = options
  const { wrap, fromSources } = engine

  let initialState: object
  try {
    initialState = wrap(fromSources(initial === undefined ? [] : [initial]))
  } catch (error) {
    throw withContext(error, 'in the initial option')
  }

  const actions = createActions(name, engine, autoBatch)
  const base = createReducer(options, engine, actions)
  const reduce = engine.enhance?.(base, actions, initialState) ?? base
  const reducer: RawReducer = (state = initialState, action) => reduce(state, action)

  function getInitialState(...sources: unknown[]): object {
    if (sources.length === 0) return initialState
    return attempt(`${name}/getInitialState`, () =>
      wrap((sources.length === 1 && engine.restore?.(sources[0])) || fromSources(sources)),
    )
  }

  const blueprint: Blueprint<Data> = { options, engine }
  const mountable = { ...engine, internals: { ...blueprint, ...engine.internals } }
  const sliceAt = (at: MountPoint): object => ({
    name,
    reducer,
    actions: actions.creators,
    ...mount(name, mountable, at),
    getInitialState,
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
