import { cached } from '../objects.js'
import type { RawAction } from '../slice/reducer/creator.js'
import type { Name } from './names.js'
import type { Data, Over } from './over.js'
import { copyNames } from './snapshots.js'

/** The writes of one request. They apply together or not at all. */
export interface Layer {
  readonly actions: readonly RawAction[]
  readonly names?: readonly Name[]
  /** Whether the actions count only at `names`. */
  readonly partial?: boolean
}

/** Gives a slice's data as it would be after writes. A layer that it refuses is left out. */
export interface Overlay {
  /** Remembers its result, which must not become the data of a later call: each would keep the next. */
  show(data: Data, layers: readonly Layer[]): Data
  apply(data: Data, layers: readonly Layer[]): Data
}

export function createOverlay(
  over: Over,
  report: (error: unknown, action: RawAction) => void,
): Overlay {
  // Each goes with the list of requests or the data that it is for.
  const results = new WeakMap<readonly Layer[], WeakMap<Data, Data>>()
  const latest = new WeakMap<Data, { layers: readonly Layer[]; result: Data }>()
  const reported = new WeakSet<object>()

  function applyOne(data: Data, { actions, names, partial }: Layer): Data {
    let action: RawAction | undefined
    try {
      let next = data
      for (action of actions) next = over.preview(next, [action])
      return partial ? copyNames(over, next, data, names!) : next
    } catch (error) {
      if (reported.has(actions)) return data
      reported.add(actions)
      report(error, action!)
      return data
    }
  }

  function apply(data: Data, layers: readonly Layer[]): Data {
    if (layers.length > 1 && !layers.some(({ partial }) => partial)) {
      try {
        return over.preview(
          data,
          layers.flatMap(({ actions }) => actions),
        )
      } catch {
        // One of them is refused, and is found one by one.
      }
    }
    return layers.reduce(applyOne, data)
  }

  /** One more request costs only its own writes. */
  function compute(data: Data, layers: readonly Layer[]): Data {
    const known = latest.get(data)
    const result = known?.layers.every((layer, at) => layer === layers[at])
      ? apply(known.result, layers.slice(known.layers.length))
      : apply(data, layers)
    latest.set(data, { layers, result })
    return result
  }

  const show: Overlay['show'] = (data, layers) =>
    layers.length === 0
      ? data
      : cached(
          cached(results, layers, () => new WeakMap()),
          data,
          () => compute(data, layers),
        )
  return { show, apply }
}
