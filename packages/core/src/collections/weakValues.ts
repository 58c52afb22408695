interface Reference<Value> {
  deref(): Value | undefined
}

declare const WeakRef: (new <Value>(value: Value) => Reference<Value>) | undefined

/** A map that lets go of the values that nobody else holds. */
export interface WeakValues<Value> {
  get(name: string): Value | undefined
  set(name: string, value: Value): void
}

const FIRST_SWEEP = 256

/** An engine without `WeakRef` cannot tell, so there it lets go of all whenever it is full. */
export function createWeakValues<Value extends object>(): WeakValues<Value> {
  const references = new Map<string, Reference<Value>>()
  let sweepAt = FIRST_SWEEP

  return {
    get: (name) => references.get(name)?.deref(),
    set(name, value) {
      const isWeak = typeof WeakRef === 'function'
      if (references.size >= sweepAt) {
        for (const [each, held] of references) if (!isWeak || !held.deref()) references.delete(each)
        sweepAt = FIRST_SWEEP + references.size * 2
      }
      references.set(name, isWeak ? new WeakRef(value) : { deref: () => value })
    },
  }
}
