// Checks for the fields of a record, and the orders in which all peers agree.

export function check(isValid: unknown, field: string): asserts isValid {
  if (!isValid) throw new Error(`its ${field} is not valid.`)
}

export function checkCount(value: unknown, field: string): number {
  check(Number.isSafeInteger(value) && (value as number) >= 0, field)
  return value as number
}

export function checkText(value: unknown, field: string): string {
  check(typeof value === 'string', field)
  return value
}

export function checkArray(value: unknown, field: string): readonly unknown[] {
  check(Array.isArray(value), field)
  return value as unknown[]
}

/** One more than any of them. It stops at the largest count, where another peer may have put it. */
export function nextCount(counts: Iterable<number>): number {
  let highest = 0
  for (const count of counts) highest = Math.max(highest, count)
  return Math.min(highest + 1, Number.MAX_SAFE_INTEGER)
}

/** By code unit, which no locale changes. */
export function compare<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export interface Ranked {
  readonly rank: number
  readonly writer: string
}

export function byRank(a: Ranked, b: Ranked): number {
  return a.rank - b.rank || compare(a.writer, b.writer)
}

/** 32-bit FNV-1a, over UTF-16 code units. Another multiplier gives another hash. */
export function hash(text: string, multiplier = 0x1000193): number {
  let result = 0x811c9dc5
  for (let at = 0; at < text.length; at++) {
    result = Math.imul(result ^ text.charCodeAt(at), multiplier)
  }
  return result >>> 0
}

/** Equal once they have been through a document. */
export function sameData(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b)
}
