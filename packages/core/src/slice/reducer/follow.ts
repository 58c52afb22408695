import type { Action, UnknownAction } from '@reduxjs/toolkit'
import { mismatch, quote, refuse } from '../../errors.js'
import type { Fields } from '../../objects.js'
import { typeOf, type RawAction, type SliceAction } from './creator.js'

type Falsy = false | null | undefined | '' | 0 | 0n

/** What a handler may return: one of a slice's actions, an array of them, or nothing. */
export type Follows<Name extends string> =
  SliceAction<Name> | readonly (SliceAction<Name> | Falsy)[] | Falsy | void

type HandlerOf<Name extends string, AppAction, Selectors> = (
  action: AppAction,
  selectors: Selectors,
) => Follows<Name>

/** Written as a method, so that a guard on `unknown`, `Action` or `UnknownAction` fits. */
type Guard<AppAction extends Action> = { guard(action: Action): action is AppAction }['guard']

type Creator<AppAction> = ((...args: never[]) => AppAction) & { readonly type: string }

type Pattern =
  | { readonly match: Guard<Action> }
  | Creator<Action>
  | string
  | ((action: UnknownAction) => boolean)

type ActionOf<Given> = Given extends
  { readonly match: Guard<infer AppAction> } | Guard<infer AppAction>
  ? AppAction
  : Given extends Creator<infer AppAction>
    ? AppAction
    : UnknownAction

/**
 * Names an action of the app, by its creator, its type, a matcher or an array of those, and what
 * follows from it: one of the slice's actions, an array of them, or nothing. The handler also gets
 * the slice's selectors, which need no state.
 *
 * @example
 * createTallySlice({
 *   name: 'unread',
 *   follow: (on, { decrement, clear }) => {
 *     on(messageRead, ({ payload }, { selectHas }) => selectHas(payload.chat) && decrement(payload.chat))
 *     on([loggedOut, accountSwitched], () => clear())
 *   },
 * })
 */
export interface On<Name extends string, Selectors = unknown> {
  <AppAction extends Action>(
    creator: { readonly match: Guard<AppAction> } | Guard<AppAction>,
    handler: HandlerOf<Name, AppAction, Selectors>,
  ): void
  <AppAction extends Action>(
    creator: Creator<AppAction>,
    handler: HandlerOf<Name, AppAction, Selectors>,
  ): void
  <const Patterns extends readonly Pattern[]>(
    patterns: Patterns,
    handler: HandlerOf<Name, ActionOf<Patterns[number]>, Selectors>,
  ): void
  <AppAction extends Action = UnknownAction>(
    type: string | ((action: UnknownAction) => boolean) | readonly Pattern[],
    handler: HandlerOf<Name, AppAction, Selectors>,
  ): void
}

type Matcher = (action: RawAction) => unknown

/** One call of `on`. */
export interface Case {
  readonly matches: Matcher
  /** Gives what follows, still unchecked, less whatever is falsy. */
  handle(action: RawAction, selectors: object): readonly unknown[]
}

export function collectCases(
  follow: (on: (pattern: unknown, handler: unknown) => void) => void,
): readonly Case[] {
  const cases: Case[] = []
  follow((pattern, handler) => {
    checkHandler(handler)
    const matchers = [pattern].flat().map(toMatcher)
    cases.push({
      matches: (action) => matchers.some((matches) => matches(action)),
      handle: (action, selectors) => [handler(action, selectors)].flat().filter(Boolean),
    })
  })
  return cases
}

export function checkHandler(handler: unknown): asserts handler is (...args: unknown[]) => unknown {
  if (typeof handler !== 'function') {
    mismatch('INVALID_OPTION', 'the handler given to on() must be a function', handler)
  }
}

function toMatcher(pattern: unknown): Matcher {
  if (typeof pattern === 'string') return (action) => action.type === pattern
  const { type, match, typePrefix } = Object(pattern) as Fields
  if (typeof match === 'function') return match as Matcher
  if (typeof pattern === 'function' && typeof type === 'string') return toMatcher(type)
  // An async thunk is a function too, and as a matcher it would match everything.
  if (typeof pattern === 'function' && typePrefix === undefined) {
    return unlessCreator(pattern as Matcher)
  }
  const advice = 'For an async thunk, pass its .fulfilled.'
  mismatch('INVALID_OPTION', 'on() takes an action creator, a type or a matcher', pattern, advice)
}

/** A hand-written action creator looks like a matcher, until it is called. */
function unlessCreator(matches: Matcher): Matcher {
  return (action) => {
    const result = matches(action)
    const type = typeOf(result)
    if (typeof type !== 'string' || result === action) return result
    refuse(
      'INVALID_OPTION',
      `a matcher given to on() returned an action, so it is an action creator. Pass its type, ${quote(type)}.`,
    )
  }
}
