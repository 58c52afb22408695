import { escapeName, unescapeName } from '../collections/escapeName.js'
import { mismatch, quote, refuse } from '../errors.js'
import { undraft } from '../input/undraft.js'
import { definedFields, isPlainObject, type Fields } from '../objects.js'
import type { BuiltInAccumulator } from './accumulator.js'
import { bufferedSteps } from './bulk.js'
import { defineKind, toAccumulator } from './kind.js'

/**
 * Holds an object. Each input's fields overwrite those held; a field that is `undefined` is
 * skipped, as JSON would skip it. A missing key reads `{}`.
 *
 * @example
 * const profiles = createAccumulatorSlice({
 *   name: 'profiles',
 *   accumulator: record<{ city: string; age: number }>(),
 * })
 * profiles.actions.add('ann', { city: 'Oslo' })
 */
export function record<Shape extends object = Record<string, unknown>>(): BuiltInAccumulator<
  Readonly<Partial<Shape>>,
  Partial<Shape>
> {
  const add = (held: Fields, input: Fields): Fields => addAll(held, [input])
  return toAccumulator(
    defineKind<Fields, Fields>({
      name: 'record',
      holdsFields: true,
      initial: () => ({}),
      checkInput: checkFields,
      checkValue: checkFields,
      add,
      merge: add,
      inputsOf: (value) => [value],
      addAll,
      bulk: bufferedSteps,
      undraft,
      store: (value) => add({}, value),
      read,
      peek,
      verify,
    }),
  )
}

function checkFields(fields: unknown): Fields {
  if (!isPlainObject(fields)) {
    mismatch('INVALID_VALUE', 'a record must be a plain object', fields, 'Write { field: value }.')
  }
  return definedFields(fields)
}

function addAll(held: Fields, inputs: readonly Fields[]): Fields {
  const next = { ...held }
  for (const input of inputs) {
    for (const name of Object.keys(input)) next[escapeName(name)] = input[name]
  }
  return next
}

function read(stored: Fields): Fields {
  return mayBeEscaped(stored) ? unescapeFields(stored) : { ...stored }
}

function peek(stored: Fields): Fields {
  return mayBeEscaped(stored) ? unescapeFields(stored) : stored
}

/** Asked first, since a plain copy is many times as quick as unescaping. */
function mayBeEscaped(stored: Fields): boolean {
  for (const name in stored) if (name[0] === '~') return true
  return false
}

function unescapeFields(stored: Fields): Fields {
  return Object.fromEntries(
    Object.entries(stored).map(([name, value]) => [unescapeName(name), value]),
  )
}

function verify(stored: unknown): void {
  for (const name of Object.keys(checkFields(stored))) {
    if (escapeName(unescapeName(name)) !== name) {
      refuse('INVALID_STATE', `the field ${quote(name)} is not escaped.`)
    }
  }
}
