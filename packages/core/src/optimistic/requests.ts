import { mismatch } from '../errors.js'
import type { Fields } from '../objects.js'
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

interface RequestAction {
  readonly meta: { readonly requestId: string; readonly arg: Fields }
}

type Handler = (arg: unknown) => unknown
type On = (pattern: unknown, handler: (action: RequestAction) => unknown) => void

interface PendingCreators {
  begin(id: string, ...actions: unknown[]): unknown
  settle(id: string): unknown
}

/** Turns the `requests` option into a `follow`: a request begins when it starts, and settles when it ends. */
export function followRequests(
  requests: (on: (request: unknown, handler: Handler) => void) => void,
  on: On,
  { begin, settle }: PendingCreators,
): void {
  const handlersByRequest = new Map<unknown, Handler[]>()

  requests((request, handler) => {
    const { pending, fulfilled, rejected, matchPending, matchFulfilled, matchRejected } = Object(
      request,
    ) as Fields
    if (!(pending ?? matchPending)) {
      mismatch('INVALID_OPTION', 'on() takes an async thunk or a mutation endpoint', request)
    }
    checkHandler(handler)
    // All the handlers of one request share its id, so they make one `begin`.
    if (handlersByRequest.get(request)?.push(handler)) return
    const handlers = [handler]
    handlersByRequest.set(request, handlers)

    on(pending ?? matchPending, ({ meta: { requestId, arg } }) => {
      const actions = handlers
        .flatMap((each) => each(pending ? arg : arg.originalArgs))
        .filter(Boolean)
      return actions.length > 0 && begin(requestId, ...actions)
    })
    on([fulfilled ?? matchFulfilled, rejected ?? matchRejected], ({ meta }) =>
      settle(meta.requestId),
    )
  })
}
