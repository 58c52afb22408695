import { cached } from '../objects.js'
import type { Previews } from '../slice/factory/assembleSlice.js'
import type { RawAction } from '../slice/reducer/creator.js'
import type { Pending, PendingRequest } from './pending.js'

/** Makes the function that gives a slice's data as it would be after the pending writes. */
export function createOverlay(
  { preview }: Previews<object>,
  report: (error: unknown, action: RawAction) => void,
): (data: object, pending: Pending) => object {
  // By request and then by the data before it, so one more request costs only its own writes.
  const results = new WeakMap<object, WeakMap<object, object>>()
  const memoized = (writes: object, data: object, compute: () => object): object =>
    cached(
      cached(results, writes, () => new WeakMap()),
      data,
      compute,
    )
  const reported = new WeakSet<PendingRequest>()

  function applyRequest(data: object, request: PendingRequest): object {
    let next = data
    for (const action of request.actions) {
      try {
        next = preview(next, action)
      } catch (error) {
        if (reported.has(request)) return data
        reported.add(request)
        report(error, action)
        return data
      }
    }
    return next
  }

  return (data, pending) =>
    pending.length === 0
      ? data
      : memoized(pending, data, () =>
          pending.reduce(
            (before, request) => memoized(request, before, () => applyRequest(before, request)),
            data,
          ),
        )
}
