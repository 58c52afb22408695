import { bulkSteps } from '../accumulators/bulk.js'
import { startOf, type BulkSteps, type Kind } from '../accumulators/kind.js'
import { refuse } from '../errors.js'
import {
  ANY_DEPTH,
  checkAddress,
  checkKey,
  showKey,
  type Address,
  type Key,
  type Path,
} from '../keys.js'
import { isArray, lastOf } from '../objects.js'
import { spelledIn } from './mapping.js'

/** Wraps a value under construction, so that one which is a `Map` is not taken for a level. */
class Box {
  stored: unknown
}

type Level = Map<Key, unknown>

/** Accumulates into a `Map`, nested where keys are paths. */
export class MapBuilder {
  private readonly root: Level = new Map()
  private readonly kind: Kind
  private readonly steps: BulkSteps

  constructor(kind: Kind) {
    this.kind = kind
    this.steps = bulkSteps(kind)
  }

  add(key: unknown, input: unknown): void {
    const address = isArray(key) ? checkAddress(key, ANY_DEPTH) : checkKey(key)
    const box = this.boxAt(address)
    const held = box.stored === undefined ? startOf(this.kind, address) : box.stored
    box.stored = this.steps.add(held, this.kind.checkInput(input))
  }

  merge(key: unknown, value: unknown): void {
    const box = this.boxAt(checkKey(key))
    box.stored = this.steps.merge(box.stored, this.kind.checkValue(value))
  }

  /** Ends the work, and gives the `Map`. */
  finish(level: Level = this.root): Level {
    for (const [key, child] of level) {
      if (child instanceof Box) level.set(key, this.kind.read(this.steps.finish(child.stored)))
      else this.finish(child as Level)
    }
    return level
  }

  private boxAt(address: Address): Box {
    if (typeof address !== 'object') return childOf(this.root, address, Box, address)
    let level = this.root
    for (const key of address.slice(0, -1)) level = childOf<Level>(level, key, Map, address)
    return childOf(level, lastOf(address)!, Box, address)
  }
}

function childOf<Child>(level: Level, key: Key, Type: new () => Child, address: Key | Path): Child {
  let child = level.get(key) ?? level.get(spelledIn(level, key))
  if (!child) level.set(key, (child = new Type()))
  if (child instanceof Type) return child
  refuse(
    'INVALID_KEY',
    `${showKey(address)} would give one key both a value and keys below it. Use paths of one length, or a slice with depth 'any'.`,
  )
}
