import { attempt } from '../errors.js'
import { undraft } from '../input/undraft.js'
import type { Address } from '../keys.js'
import { identity, isObject, sameJson } from '../objects.js'
import type { BuiltInAccumulator, MergingAccumulator } from './accumulator.js'
import type { Arithmetic } from './decimals.js'

/**
 * An accumulator as the library works with it: with checks, and with a stored form that may
 * differ from the value users see. Other code asks these members, and never compares `name`.
 */
export interface Kind<Value = unknown, Input = unknown, Stored = unknown> {
  /** In lower-case letters. Part of the state's marker, so never to change. */
  readonly name: string
  /** Kinds with one stored form, which open each other's states. */
  readonly family?: readonly string[]
  /** Whether a state saved as `custom` may be this kind's. Its values are as users see them. */
  readonly opensCustom?: boolean
  /** Whether `initial` is a function of the key, so that there is no one empty value. */
  readonly needsKey?: boolean
  /** Whether its functions are a user's, so that its values may be anything, and not ours to freeze. */
  readonly isCustom?: boolean
  /** Whether it is a `PagedGroupKind`. */
  readonly isGroup?: boolean
  /** Whether the result is the smallest or the largest of the numbers that were added. */
  readonly picksExtreme?: boolean
  /** Whether a value is an object of users' fields, each of which overwrites an earlier namesake. */
  readonly holdsFields?: boolean
  /** For a kind whose value is the sum of its inputs, so that one can be taken out again. */
  readonly arithmetic?: Arithmetic
  initial(address: Address): Value | undefined
  checkInput(input: unknown): Input
  checkValue(value: unknown): Value
  /** `held` is `undefined` only where there is no initial value, as for `min()`. */
  add(held: Stored, input: Input): Stored
  merge?(held: Stored, value: Value): Stored
  /** For a value made of inputs: those inputs. */
  inputsOf?(value: Value): readonly Input[]
  /** Where `add` costs more as the value grows. Needs `inputsOf`, and `bufferedSteps` as `bulk`. */
  addAll?(held: Stored, inputs: readonly Input[]): Stored
  /** `add` for each input in turn, where that makes garbage that one loop need not. */
  fold?(held: Stored, inputs: readonly Input[]): Stored
  // The next two are named by the kinds that need them, so that a tally's bundle has neither.
  bulk?(kind: Kind<Value, Input, Stored>): BulkSteps<Value, Input, Stored>
  /** For a kind that stores users' objects. */
  readonly undraft?: typeof undraft
  /** For a value too large to send whole: applies a peer's splices, whose items `check` admits. */
  patch?(held: Stored | undefined, splices: unknown, check: (value: unknown) => Value): Stored
  store(value: Value): Stored
  read(stored: Stored): Value
  /** `read` for a caller that will not change the value, where that saves a copy. */
  peek?(stored: Stored): Value
  /** The stored form that reads best in DevTools. */
  toReadable(stored: Stored): Stored
  same(a: Stored, b: Stored): boolean
  /** Where the order of merging changes the last digits: whether two values differ by no more. */
  isClose?(a: Value, b: Value, isNear: IsNear): boolean
  /** Refuses a stored form that no slice of this family could have written. */
  verify(stored: unknown): void
}

/** Whether two numbers agree in their leading digits, or else to within `slack`. */
export type IsNear = (a: number, b: number, slack: number) => boolean

/**
 * A kind's `add` and `merge` for many steps on one key, in time linear in their number. Until
 * `finish`, what they give may be a buffer that only they can read.
 */
export interface BulkSteps<Value = unknown, Input = unknown, Stored = unknown> {
  add(held: Stored, input: Input): Stored
  /** A missing key takes the value. */
  merge(held: Stored | undefined, value: Value): Stored
  finish(held: Stored): Stored
}

type StoredForm = 'store' | 'read' | 'toReadable' | 'same' | 'verify'

/** Completes a kind whose values are stored as they are, unless it says otherwise. */
export function defineKind<Value, Input>(
  parts: Omit<Kind<Value, Input, Value>, StoredForm> & Partial<Kind<Value, Input, Value>>,
): Kind<Value, Input, Value> {
  return {
    store: identity,
    read: identity,
    toReadable: identity,
    same: sameJson,
    verify: (stored) => void parts.checkValue(stored),
    ...parts,
  }
}

// Registered, so that the other build's factories know the accumulator too. It is neither copied
// nor inherited: `{ ...sum(), add }` must count as the user's own.
const KIND = /* @__PURE__ */ Symbol.for('redux-tally/kind')

export function builtInKind(accumulator: object): Kind | undefined {
  return Object.getOwnPropertyDescriptor(accumulator, KIND)?.value as Kind | undefined
}

export function toAccumulator<Value, Input>(kind: Kind): BuiltInAccumulator<Value, Input> {
  const accumulator: MergingAccumulator<Value, Input> = {
    initial: (key) => kind.initial(key) as Value,
    add: (value, input) =>
      attempt(`${kind.name}.add`, () => addToValue(kind, value, input) as Value),
    merge: (a, b) =>
      attempt(`${kind.name}.merge`, () => {
        if (a === undefined || b === undefined) return a ?? b
        return kind.read(kind.merge!(kind.store(kind.checkValue(a)), kind.checkValue(b))) as Value
      }),
  }
  return Object.freeze(Object.defineProperty(accumulator, KIND, { value: kind }))
}

/** `add` on a value as users see it. */
export function addToValue(kind: Kind, value: unknown, input: unknown): unknown {
  const held = value === undefined ? value : kind.store(kind.checkValue(value))
  return kind.read(kind.add(held, kind.checkInput(input)))
}

/** The accumulator's initial value in its stored form. */
export function startOf<Value, Stored>(
  kind: Kind<Value, unknown, Stored>,
  address: Address,
): Stored | undefined {
  const initial = kind.initial(address)
  return initial === undefined ? undefined : kind.store(initial)
}

/** `held` if `next` reads the same, so that a write which changes nothing makes nothing new. */
export function reuse<Stored, Next extends Stored | undefined>(
  kind: Kind<unknown, unknown, Stored>,
  next: Next,
  held: Stored | undefined,
): Next | Stored {
  return isObject(next) && isObject(held) && kind.same(held, next) ? held : next
}
