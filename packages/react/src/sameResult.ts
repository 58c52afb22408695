function isData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  // By the length of the prototype chain, so that objects of another realm count.
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** A view's rows may hold a cycle, which ends here as a difference. */
const MAX_NESTING = 1000

/** Deep equality of arrays and plain objects. Results share most of their parts, so it ends early. */
export function sameResult(a: unknown, b: unknown, nesting = 0): boolean {
  if (Object.is(a, b)) return true
  if (nesting > MAX_NESTING) return false
  if (Array.isArray(a) && Array.isArray(b)) {
    return (
      a.length === b.length && a.every((item, index) => sameResult(item, b[index], nesting + 1))
    )
  }
  if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) return false
  const names = Object.keys(a)
  return (
    sameResult(names, Object.keys(b)) &&
    names.every((name) => sameResult(a[name], b[name], nesting + 1))
  )
}
