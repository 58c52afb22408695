import type { Kind } from '../accumulators/kind.js'
import { ANYTHING, isWholeNumber, type OptionRule, type OptionRules } from '../input/options.js'
import { ANY_DEPTH, type Path } from '../keys.js'
import { MAX_PATH_LENGTH } from '../limits.js'
import { isObject, isPlainObject } from '../objects.js'
import { createDefaults, type Defaults } from './defaults.js'

/** What a tree holds, which is all that reading it takes. */
export interface Schema<Value = unknown, Input = unknown, Stored = unknown> {
  readonly kind: Kind<Value, Input, Stored>
  readonly depth: number
  readonly defaults: Defaults<Stored>
}

export interface SchemaOptions {
  readonly depth?: number | 'any' | undefined
  readonly default?: unknown
}

export const A_DEPTH: OptionRule = {
  wanted: "a whole number from 1 to 128, or 'any'",
  test: (value) => value === 'any' || isWholeNumber(value, 1, MAX_PATH_LENGTH),
}

export const SCHEMA_OPTIONS: OptionRules<SchemaOptions> = { depth: A_DEPTH, default: ANYTHING }

export function createSchema<Value, Input, Stored>(
  kind: Kind<Value, Input, Stored>,
  { depth = 1, default: defaultOption }: SchemaOptions,
): Schema<Value, Input, Stored> {
  return {
    kind,
    depth: depth === 'any' ? ANY_DEPTH : depth,
    defaults: createDefaults(kind, defaultOption),
  }
}

/** Whether the value at a path could be a plain object, and so pass for a level of nested ones. */
export function mayHoldObject({ kind, defaults }: Schema, path: Path): boolean {
  // The default shows what the values look like. An empty one from a user shows nothing.
  const start = defaults.toStart([...path])
  if (kind.isCustom && (start === undefined || start === null)) return true
  return isObject(start) && isPlainObject(kind.read(start))
}
