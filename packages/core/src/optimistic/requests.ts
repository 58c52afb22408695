// All that an optimistic slice knows of RTK's thunks and endpoints, and of their actions.

import { attempt, mismatch } from '../errors.js'
import type { OptionRule } from '../input/options.js'
import { isArray, type Fields } from '../objects.js'
import type { RawAction } from '../slice/reducer/creator.js'
import { checkHandler, type Follows } from '../slice/reducer/follow.js'

/**
 * Names a request, by its async thunk or its RTK Query mutation endpoint, and the writes that stand
 * for it until it ends. The handler gets what the request was called with.
 *
 * @example
 * createOptimisticSlice({
 *   name: 'shownLikes',
 *   over: likes,
 *   requests: (on, { increment }) => on(api.endpoints.like, (post) => increment(post)),
 * })
 */
export type OnRequest<Name extends string> = <Arg>(
  request:
    | {
        readonly typePrefix: string
        readonly pending: (id: string, arg: Arg, ...meta: never[]) => unknown
      }
    | { readonly Types: { readonly QueryArg: Arg; readonly MutationDefinition: unknown } },
  handler: (arg: NoInfer<Arg>) => Follows<Name>,
) => void

/** An async thunk, or an RTK Query endpoint of a query or an infinite query. */
export type FetchSource =
  | { readonly typePrefix: string; readonly pending: object }
  | { readonly Types: { readonly QueryDefinition: unknown } }
  | { readonly Types: { readonly InfiniteQueryDefinition: unknown } }

type Handler = (arg: unknown) => unknown

export interface CallOptions {
  readonly name: string
  readonly over: { readonly actions: object }
  readonly requests?: (on: (request: unknown, handler: unknown) => void, actions: object) => void
  readonly fetches?: readonly unknown[]
}

const STATUSES = ['pending', 'fulfilled', 'rejected'] as const
type Status = (typeof STATUSES)[number]

/** The start or the end of a request or a fetch. */
export interface Call {
  readonly id: string
  readonly status: Status
  /** What its handlers give, still unchecked, less whatever is falsy. */
  writes(): unknown[]
}

interface CallAction extends RawAction {
  readonly meta?: { readonly requestId?: string; readonly arg: Fields }
}

type Matcher = (action: RawAction) => boolean

interface Source extends Record<Status, Matcher> {
  readonly handle: ((arg: Fields) => unknown) | undefined
}

/** `undefined` for what is neither a thunk nor an endpoint. */
function toSource(given: unknown, handler?: Handler): Source | undefined {
  const { pending, fulfilled, rejected, matchPending, matchFulfilled, matchRejected } = Object(
    given,
  ) as Record<string, (Matcher & { match: Matcher }) | undefined>
  const source = {
    pending: pending?.match ?? matchPending,
    fulfilled: fulfilled?.match ?? matchFulfilled,
    rejected: rejected?.match ?? matchRejected,
    handle: handler && ((arg: Fields) => handler(pending ? arg : arg.originalArgs)),
  }
  return source.pending && source.fulfilled && source.rejected && (source as Source)
}

/** RTK marks no endpoint as a mutation's, but only that one's `select` reads a `fixedCacheKey`. */
function isMutation({ select, getRunningQuery }: Fields): boolean {
  let isRead = false
  const arg: unknown = Object.create({
    get fixedCacheKey() {
      return (isRead = true)
    },
  })
  try {
    if (!getRunningQuery) (select as Handler | undefined)?.(arg)
  } catch {
    // A query's own `serializeQueryArgs` has refused it.
  }
  return isRead
}

export const A_LIST_OF_FETCHES: OptionRule = {
  wanted: 'an array of query endpoints and async thunks',
  test: (value) =>
    isArray(value) && [...value].every((each) => toSource(each) && !isMutation(each as Fields)),
}

/** Makes the function that tells which request or fetch an action starts or ends, if any. */
export function createCallReader({
  name,
  over,
  requests,
  fetches = [],
}: CallOptions): (action: CallAction) => Call | undefined {
  function collectSources(): Source[] {
    const sources = fetches.map((each) => toSource(each)!)
    requests?.((request, handler) => {
      const source = toSource(request, handler as Handler)
      if (!source) {
        mismatch('INVALID_OPTION', 'on() takes an async thunk or a mutation endpoint', request)
      }
      checkHandler(handler)
      sources.push(source)
    }, over.actions)
    return sources
  }
  let sources: readonly Source[] | undefined

  return (action) => {
    // Not before the first action, when modules that import each other have all loaded.
    sources ??= attempt(`${name}/follow`, collectSources)
    const { type, meta } = action
    const id = meta?.requestId
    if (id === undefined) return undefined
    const status = STATUSES.find((each) => type.endsWith(each))
    const matching = status && sources.filter((source) => source[status](action))
    if (!matching?.length) return undefined
    const writes = (): unknown[] =>
      matching.flatMap(({ handle }) => handle?.(meta!.arg)).filter(Boolean)
    return { id, status: status!, writes }
  }
}
