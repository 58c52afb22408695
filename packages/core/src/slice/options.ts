import {
  A_BOOLEAN,
  A_FUNCTION,
  ANYTHING,
  isWholeNumber,
  type OptionRule,
  type OptionRules,
} from '../input/options.js'
import { MAX_PATH_LENGTH } from '../limits.js'
import type { SelectState } from './mount.js'
import type { ReducerOptions } from './reducer.js'
import type { SchemaOptions } from './schema.js'

/** The options of every slice, once checked against `SLICE_OPTIONS`. */
export interface CheckedOptions extends ReducerOptions, Omit<SchemaOptions, 'depth' | 'isSpent'> {
  readonly reducerPath?: string
  readonly selectState?: SelectState
  readonly depth?: number | 'any'
  readonly initial?: unknown
  readonly autoBatch?: boolean
}

const A_NAME: OptionRule = {
  wanted: 'a string that is not empty',
  test: (value) => typeof value === 'string' && value !== '',
}

export const SLICE_OPTIONS: OptionRules = {
  name: A_NAME,
  reducerPath: A_NAME,
  selectState: A_FUNCTION,
  depth: {
    wanted: "a whole number from 1 to 128, or 'any'",
    test: (value) => value === 'any' || isWholeNumber(value, 1, MAX_PATH_LENGTH),
  },
  default: ANYTHING,
  initial: ANYTHING,
  validate: A_FUNCTION,
  follow: A_FUNCTION,
  onError: A_FUNCTION,
  autoBatch: A_BOOLEAN,
}
