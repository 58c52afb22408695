/** A map that forgets what has not been used for a while. */
export interface RecentMap<Value> {
  get(name: string): Value | undefined
  set(name: string, value: Value): void
}

/** So many are kept however heavy they are. */
const ALWAYS_KEPT = 8

/**
 * A value stays until others that weigh `capacity` in all have been used, and about twice that is
 * the most that is held. The older half goes at once, since a `Map` is slow to lose its first entry
 * again and again.
 */
export function createRecentMap<Value>(
  capacity: number,
  weigh: (value: Value) => number = () => 1,
): RecentMap<Value> {
  let newer = new Map<string, Value>()
  let older: typeof newer | undefined
  let weight = 0

  function set(name: string, value: Value): void {
    const replaced = newer.get(name)
    if (replaced !== undefined) {
      weight -= weigh(replaced)
    } else if (weight >= capacity && newer.size >= ALWAYS_KEPT) {
      older = newer
      newer = new Map()
      weight = 0
    }
    older?.delete(name)
    newer.set(name, value)
    weight += weigh(value)
  }

  function get(name: string): Value | undefined {
    const value = older?.get(name)
    if (value !== undefined) set(name, value)
    return newer.get(name)
  }

  return { get, set }
}
