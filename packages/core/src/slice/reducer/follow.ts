import type { Action, UnknownAction } from '@reduxjs/toolkit'
import { mismatch, quote, refuse } from '../../errors.js'
import { isArray, type Fields } from '../../objects.js'
import type { RawAction, SliceAction } from './actions.js'
import { typeOf } from './creator.js'

type HandlerOf<Name extends string, AppAction> = (
  action: AppAction,
) => SliceAction<Name> | readonly SliceAction<Name>[] | null | false | undefined | void

/** Written as a method, so that a guard on `unknown`, `Action` or `UnknownAction` fits. */
type Guard<AppAction extends Action> = { guard(action: Action): action is AppAction }['guard']

/**
 * Names an action of the app, by its creator, its type or a matcher, and what follows from it: one
 * of the slice's actions, an array of them, or nothing.
 *
 * @example
 * createTallySlice({
 *   name: 'revenue',
 *   follow: (on, actions) => {
 *     on(orderPlaced, ({ payload }) => actions.increment(payload.region, payload.total))
 *   },
 * })
 */
export interface On<Name extends string> {
  <AppAction extends Action>(
    creator: { readonly match: Guard<AppAction> } | Guard<AppAction>,
    handler: HandlerOf<Name, AppAction>,
  ): void
  <AppAction extends Action>(
    creator: ((...args: never[]) => AppAction) & { readonly type: string },
    handler: HandlerOf<Name, AppAction>,
  ): void
  <AppAction extends Action = UnknownAction>(
    type: string | ((action: UnknownAction) => boolean),
    handler: HandlerOf<Name, AppAction>,
  ): void
}

type Matcher = (action: RawAction) => unknown
type Handler = (action: RawAction) => unknown

/** Gives the slice's own actions that follow from one of the app's. */
export type Follower = (action: RawAction) => readonly unknown[]

export function createFollower(
  follow: (on: (pattern: unknown, handler: unknown) => void) => void,
): Follower {
  const rules: [Matcher, Handler][] = []
  follow((pattern, handler) => {
    if (typeof handler !== 'function') {
      mismatch('INVALID_OPTION', 'the handler given to on() must be a function', handler)
    }
    rules.push([toMatcher(pattern), handler as Handler])
  })

  return (action) => {
    let actions: readonly unknown[] = []
    for (const [matches, handler] of rules) {
      const result = matches(action) ? handler(action) : undefined
      if (result === undefined || result === null || result === false) continue
      actions = actions.concat(isArray(result) ? result : [result])
    }
    return actions
  }
}

function toMatcher(pattern: unknown): Matcher {
  if (typeof pattern === 'string') return (action) => action.type === pattern
  const { type, match, typePrefix } = Object(pattern) as Fields
  if (typeof match === 'function') return match as Matcher
  if (typeof pattern === 'function' && typeof type === 'string') return toMatcher(type)
  // An async thunk is a function too, and as a matcher it would match everything.
  if (typeof pattern === 'function' && typePrefix === undefined)
    return unlessCreator(pattern as Matcher)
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
