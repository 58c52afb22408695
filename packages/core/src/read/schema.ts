import type { Kind } from '../accumulators/kind.js'
import { checkAddress, type Address } from '../keys.js'
import { createDefaults, type Defaults } from './defaults.js'

/** What a tree holds, which is all that reading it takes. */
export interface Schema {
  readonly kind: Kind
  readonly depth: number
  readonly defaults: Defaults
  checkAddress(key: unknown): Address
}

export function createSchema(kind: Kind, depth: number, defaultOption: unknown): Schema {
  return {
    kind,
    depth,
    defaults: createDefaults(kind, defaultOption),
    checkAddress: (key) => checkAddress(key, depth),
  }
}
