import { isObject } from './objects.js'

/**
 * Why a {@link TallyError} was thrown.
 *
 * @example
 * const isMissing = (code: TallyErrorCode) => code === 'MISSING_KEY'
 */
export type TallyErrorCode =
  | 'INVALID_KEY'
  | 'INVALID_VALUE'
  | 'INVALID_SOURCE'
  | 'INVALID_OPTION'
  | 'INVALID_STATE'
  | 'MISSING_KEY'
  | 'NOT_MOUNTED'
  | 'LIMIT'

// Registered symbols, since a program may load both the ESM and the CommonJS build.
const IS_OURS = /* @__PURE__ */ Symbol.for('redux-tally/error')
const LACKS_CALLER = /* @__PURE__ */ Symbol.for('redux-tally/unsigned')

/**
 * Every refusal by this library. Branch on `code`; the message is for people.
 *
 * @example
 * try {
 *   votes.actions.increment('cats', NaN)
 * } catch (error) {
 *   if (error instanceof TallyError) console.log(error.code) // 'INVALID_VALUE'
 * }
 */
export class TallyError extends Error {
  override readonly name = 'TallyError'
  readonly code: TallyErrorCode

  constructor(code: TallyErrorCode, message: string) {
    super(message)
    this.code = code
    Object.defineProperty(this, IS_OURS, { value: true })
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this === TallyError) return isObject(value) && IS_OURS in value
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object)
  }
}

// An error on its way up. A check knows what is wrong, the loop above it knows the row, and the
// entry point knows who was called; each adds its part. Errors from users' code pass untouched.
function refusal(code: TallyErrorCode, message: string): TallyError {
  return Object.defineProperty(new TallyError(code, message), LACKS_CALLER, { value: true })
}

function isRefusal(error: unknown): error is TallyError {
  return isObject(error) && LACKS_CALLER in error
}

export function refuse(code: TallyErrorCode, message: string): never {
  throw refusal(code, message)
}

/** Refuses with "`rule`, got `got`. `advice`". */
export function mismatch(code: TallyErrorCode, rule: string, got: unknown, advice = ''): never {
  refuse(code, `${rule}, got ${describe(got)}. ${advice}`.trimEnd())
}

export function withContext(error: unknown, where: string, code?: TallyErrorCode): unknown {
  if (!isRefusal(error)) return error
  return refusal(code ?? error.code, `${where}, ${error.message}`)
}

export function withCaller(error: unknown, who: string): unknown {
  if (!isRefusal(error)) return error
  return new TallyError(error.code, `${who}: ${error.message}`)
}

/** Runs an entry point, so that its refusals name it. */
export function attempt<Result>(who: string, run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    throw withCaller(error, who)
  }
}

declare const console: { error(...data: unknown[]): void }

/** The default `onError`. */
export const logError = (error: unknown, action: unknown): void => console.error(error, action)

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'bigint') return `the bigint ${value}`
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `an array of length ${value.length}`
  const type = (Object.getPrototypeOf(value) as object | null)?.constructor?.name
  return type && type !== 'Object' ? `an instance of ${type}` : 'an object'
}
