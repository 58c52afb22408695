import { bulkSteps } from '../accumulators/bulk.js'
import { reuse } from '../accumulators/kind.js'
import { createColumn } from '../input/columns.js'
import { checkKey, type Key } from '../keys.js'
import { sameJson, setOwn } from '../objects.js'
import type { Step, Writer, WriteRules } from '../slice/writes/writer.js'
import { checkFlatPrefix, EMPTY_RECORD, getOwn, type LiteRecord } from './liteRecord.js'
import { refuseFullState } from './recordStorage.js'

export function createRecordWriter<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
): Writer<LiteRecord<Stored>, Value, Input, Stored> {
  type Data = LiteRecord<Stored>
  const { kind, constrain } = rules
  const bulk = bulkSteps(kind)
  const unlessSame = (before: Data, after: Data): Data => (sameJson(before, after) ? before : after)

  const toStored = (result: Stored | undefined): Stored | undefined =>
    result === undefined ? result : constrain(result)

  function writeOne<Operand>(
    data: Data,
    key: Key,
    step: Step<Stored, Operand>,
    operand: Operand,
  ): Data {
    const held = getOwn(data, key)
    const value = reuse(kind, toStored(step(held, operand, key)), held)
    if (value === held) return data
    // One that is not frozen is this action's own copy, so a batch copies once.
    const next: Record<Key, Stored> = Object.isExtensible(data) ? data : { ...data }
    if (value === undefined) delete next[key]
    else setOwn(next, key, value)
    return next
  }

  return {
    ...rules,
    empty: EMPTY_RECORD,
    bulk,
    checkAddress: (key) => checkKey(key),
    checkPrefix: checkFlatPrefix,
    createAddressColumn: createColumn,
    valueAt: getOwn,
    writeOne,
    writeMany(data, step, produce) {
      // Within a batch, which must not copy the object for each of its actions.
      if (Object.isExtensible(data)) {
        const keys: Key[] = []
        produce((key, operand) => {
          writeOne(data, key as Key, step, operand)
          keys.push(key as Key)
        })
        for (const key of keys) writeOne(data, key, (held) => held && bulk.finish(held), undefined)
        return data
      }
      // V8 copies an object from `fromEntries` many times as fast as one that was filled key by key.
      const values = new Map(Object.entries(data))
      produce((key, operand) => {
        const value = toStored(step(values.get(`${key}`), operand, key))
        if (value === undefined) values.delete(`${key}`)
        else values.set(`${key}`, value)
      })
      values.forEach((value, key) =>
        values.set(key, reuse(kind, bulk.finish(value), getOwn(data, key))),
      )
      return unlessSame(data, Object.fromEntries(values))
    },
    remove: (data, [key]) => writeOne(data, key!, () => undefined, undefined),
    unlessSame,
    readState: refuseFullState,
  }
}
