// A slice's `initial` as records of format 1. Every peer with the same content makes the same ones.

import type { Place } from '../document/log.js'
import { hashName } from '../rules/ids.js'
import { nameOf } from '../rules/keyStates.js'
import { keepsEmpty } from './adapters/groupAdapter.js'
import { forEachDifference } from './keyWrites.js'
import { groupKindOf, type SyncPort } from './syncPorts.js'

export function initialRecords(port: SyncPort): Place[] {
  const { writer, storage, initialState } = port
  const records: unknown[][] = []
  const ids = new Set<string>()
  forEachDifference(port, writer.empty, storage.open(initialState), (key, _, stored) => {
    const value = writer.kind.read(stored)
    if (!groupKindOf(port)) return void records.push(['set', key, 1, value, []])
    const items = value as unknown[]
    if (items.length === 0 || keepsEmpty(port)) records.push(['start', key, 1, true])
    items.forEach((item, index) => {
      // By what it holds, so that it is the same item in a release of the app that lists more.
      const name = JSON.stringify([nameOf(key), item])
      const id = hashName(ids.has(name) ? name + index : name)
      ids.add(name)
      records.push(['item', id, 0, key, [index], item])
    })
  })
  return records.map((fields) => ({ text: JSON.stringify(fields) }))
}
