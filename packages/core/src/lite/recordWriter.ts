import { bulkSteps } from '../accumulators/bulk.js'
import { reuse } from '../accumulators/kind.js'
import { createColumn, createFixedPathColumn } from '../input/columns.js'
import { nestedReader } from '../input/nestedSource.js'
import { checkAddress, checkPrefix, toPath, type Address, type Key } from '../keys.js'
import { sameJson, setOwn } from '../objects.js'
import type { Step, Writer, WriteRules } from '../slice/writes/writer.js'
import { EMPTY_RECORD, getOwn, nodeAt, type LiteRecord } from './liteRecord.js'
import { refuseFullState } from './recordStorage.js'

/** Of the levels that have gained or lost a key. To count them at each removal would be quadratic. */
const sizes = new WeakMap<LiteRecord, number>()

const unlessSame = (before: LiteRecord, after: LiteRecord): LiteRecord =>
  sameJson(before, after) ? before : after

/** `after`, with the parts of `before` that are equal. It has `below` levels in it. */
function share(before: unknown, after: unknown, below: number): unknown {
  if (sameJson(before, after)) return before
  if (below === 0) return after
  // V8 copies an object from `fromEntries` many times as fast as one that was filled key by key.
  return Object.fromEntries(
    Object.entries(after as LiteRecord).map(([key, child]) => [
      key,
      share(getOwn(before, key), child, below - 1),
    ]),
  )
}

export function createRecordWriter<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
): Writer<LiteRecord, Value, Input, Stored> {
  const { kind, depth, constrain } = rules
  const bulk = bulkSteps(kind)
  const finish: Step<Stored, undefined> = (held) => held && bulk.finish(held)

  /** `at` is the place of this level's key in the path. */
  function writeOne<Operand>(
    level: LiteRecord,
    address: Address,
    step: Step<Stored, Operand>,
    operand: Operand,
    at = 0,
  ): LiteRecord {
    const path = toPath(address)
    const key = path[at]!
    const held = getOwn(level, key)
    let node: unknown
    if (at < path.length - 1) {
      node = writeOne((held ?? EMPTY_RECORD) as LiteRecord, address, step, operand, at + 1)
      if (node === EMPTY_RECORD) node = undefined
    } else {
      const result = step(held as Stored | undefined, operand, address)
      node = result === undefined ? result : reuse(kind, constrain(result), held as Stored)
    }
    if (node === held) return level

    // One that is not frozen is this action's own copy, so a batch copies once.
    const next: Record<Key, unknown> = Object.isExtensible(level) ? level : { ...level }
    if (at > 0 && (held === undefined || node === undefined)) {
      const size = (sizes.get(next) ?? Object.keys(next).length) + (node === undefined ? -1 : 1)
      if (size === 0) return EMPTY_RECORD
      sizes.set(next, size)
    }
    if (node === undefined) delete next[key]
    else setOwn(next, key, node)
    return next
  }

  return {
    ...rules,
    empty: EMPTY_RECORD,
    bulk,
    checkAddress: (key) => checkAddress(key, depth),
    checkPrefix: (prefix) => checkPrefix(prefix, depth),
    createAddressColumn: (rows) => (depth > 1 ? createFixedPathColumn(depth) : createColumn(rows)),
    valueAt: nodeAt,
    writeOne,
    writeMany(data, step, produce) {
      if (depth === 1 && !Object.isExtensible(data)) {
        // Through a Map, a flat bulk write takes half the time.
        const values = new Map(Object.entries(data as Record<Key, Stored>))
        produce((key, operand) => {
          const result = step(values.get(`${key}`), operand, key)
          const value = result === undefined ? result : constrain(result)
          if (value === undefined) values.delete(`${key}`)
          else values.set(`${key}`, value)
        })
        values.forEach((value, key) =>
          values.set(key, reuse(kind, bulk.finish(value), getOwn(data, key) as Stored)),
        )
        return unlessSame(data, Object.fromEntries(values))
      }
      let next = data
      const buffered: Address[] = []
      produce((address, operand) => {
        next = writeOne(next, address, step, operand)
        if (kind.bulk) buffered.push(address)
      })
      for (const address of buffered) next = writeOne(next, address, finish, undefined)
      // A batch must not go through the whole object for each of its actions.
      return Object.isExtensible(data) ? next : (share(data, next, depth) as LiteRecord)
    },
    remove: (data, prefix) => writeOne(data, prefix, () => undefined, undefined),
    unlessSame,
    readState: refuseFullState,
    readNested: depth > 1 ? nestedReader(depth) : undefined,
  }
}
