import { checkItems, checkPair } from '../../input/items.js'
import { checkAddress, type Address, type Key, type Path } from '../../keys.js'
import type { Position } from '../sources/rowSource.js'
import type { Bucket, Buckets } from './buckets.js'
import type { Pairs } from './pairs.js'
import type { RowFunction, ViewRules } from './viewRules.js'

/** Runs `where` and `by` on rows, and appends their answers to the pairs. */
export class Asker {
  /** The `with` values and the joined tables, if the view has either option. */
  inputs: object | undefined
  private readonly rules: ViewRules
  private readonly pairs: Pairs
  private readonly buckets: Buckets
  private readonly root: Bucket

  constructor(rules: ViewRules, pairs: Pairs, buckets: Buckets, root: Bucket) {
    this.inputs = undefined
    this.rules = rules
    this.pairs = pairs
    this.buckets = buckets
    this.root = root
  }

  /** A bad row gets no pair for any key. It keeps its lookups, since a join may yet mend it. */
  ask(position: Position, stored: unknown, id: unknown): void {
    const { pairs, rules } = this
    const start = pairs.length
    try {
      const row = rules.source.read ? rules.source.read(stored) : stored
      if (!rules.where || this.call(rules.where, row, id)) {
        if (rules.key) this.askForOne(rules.key, row, id)
        else this.askForSeveral(row, id)
      }
    } catch (error) {
      rules.report(error, stored, id)
    }
    for (let pair = start; pair < pairs.length; pair++) pairs.setRow(pair, position, stored, id)
  }

  private call(rowFunction: RowFunction, row: unknown, id: unknown): unknown {
    const { inputs } = this
    if (inputs) return id === undefined ? rowFunction(row, inputs) : rowFunction(row, inputs, id)
    return id === undefined ? rowFunction(row) : rowFunction(row, id)
  }

  private askForOne(key: RowFunction, row: unknown, id: unknown): void {
    const { depth } = this.rules.schema
    const given = this.call(key, row, id)
    const address = depth === 1 ? (given as Key) : checkAddress(given, depth)
    this.add(this.open(address), address, this.inputOf(row, id))
  }

  private askForSeveral(row: unknown, id: unknown): void {
    const { keys, entries, schema } = this.rules
    const { kind, depth } = schema
    if (keys) {
      const addresses = checkItems(this.call(keys, row, id), 'the result of by.keys', (each) =>
        checkAddress(each, depth),
      )
      const input = addresses.length > 0 && this.inputOf(row, id)
      for (const address of addresses) this.add(this.open(address), address, input)
      return
    }
    const checked = checkItems(this.call(entries!, row, id), 'the result of by.entries', (each) => {
      const [key, value] = checkPair(each, 'INVALID_VALUE')
      const address = checkAddress(key, depth)
      const input = kind.checkInput(value)
      // An amount that is too large for `decimals` would otherwise be left out by itself.
      if (kind.name === 'sum') kind.store(input)
      return [address, input] as const
    })
    for (const [address, input] of checked) this.add(this.open(address), address, input)
  }

  private inputOf(row: unknown, id: unknown): unknown {
    const { value, counts, schema } = this.rules
    if (!value && counts) return 1
    return schema.kind.checkInput(value ? this.call(value, row, id) : row)
  }

  private open(address: Address): Bucket {
    return this.rules.schema.depth === 1
      ? this.buckets.openChild(this.root, address)
      : this.buckets.openPath(this.root, address as Path)
  }

  private add(bucket: Bucket, address: Address, input: unknown): void {
    const { pairs } = this
    if (address !== bucket.key && !isPathOf(bucket, address)) {
      pairs.spellings.set(pairs.length, address === 0 ? 0 : address)
    }
    pairs.push(bucket.id, input)
  }
}

function isPathOf(bucket: Bucket, address: Address): boolean {
  if (typeof address !== 'object') return false
  for (let level = address.length; level-- > 0; bucket = bucket.parent!) {
    if (bucket.key !== address[level]) return false
  }
  return true
}
