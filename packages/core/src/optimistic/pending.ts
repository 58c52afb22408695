// The state of an optimistic slice, and its actions. docs/stored-format.md is the specification.

import { current, isDraft, nanoid } from '@reduxjs/toolkit'
import { mismatch } from '../errors.js'
import { checkItems } from '../input/items.js'
import { cached, isArray, isPlainObject, type Fields } from '../objects.js'
import type { RawAction } from '../slice/reducer/creator.js'
import { arrayField, type Verbs } from '../slice/verbs/verb.js'

/** The writes of one request. */
export interface PendingRequest {
  readonly id: string
  readonly actions: readonly RawAction[]
  /** The page load that sent it. No other will hear of its end, so no other counts it. */
  readonly page: string
}

export type Pending = readonly PendingRequest[]

const THIS_PAGE = /* @__PURE__ */ nanoid(8)
/** Requests that came back from storage. One may be this page's, and have ended since. */
const restored = new WeakSet<object>()
const liveParts = new WeakMap<object, Pending>()

/** The requests in a state that are on their way from this page. */
export function openPending(given: unknown): Pending {
  const state: unknown = isDraft(given) ? current(given) : given
  const pending = (state as Fields | null)?.pending
  if (!isArray(pending)) mismatch('INVALID_STATE', 'the state must be { pending: [] }', state)
  return cached(liveParts, pending, () =>
    (pending as Pending).filter((each) => each?.page === THIS_PAGE && !restored.has(each)),
  )
}

export function wrapPending(pending: Pending): object {
  liveParts.set(pending, pending)
  return { pending }
}

/** Takes note of the requests anywhere in what redux-persist has read. */
export function noteRestored(saved: unknown, levels = 8): void {
  if (!isPlainObject(saved) || levels === 0) return
  for (const part of Object.values(saved)) noteRestored(part, levels - 1)
  if (isArray(saved.pending)) {
    saved.pending.filter(isPlainObject).forEach((each) => restored.add(each))
  }
}

function checkId(id: unknown): string {
  if (typeof id === 'string' && id !== '') return id
  mismatch('INVALID_VALUE', 'id must be a string that is not empty', id)
}

export function pendingVerbs(checkAction: (action: unknown) => RawAction): Verbs<Pending> {
  const toRequest = (id: unknown, actions: unknown): Omit<PendingRequest, 'page'> => ({
    id: checkId(id),
    actions: checkItems(actions, 'actions', checkAction),
  })

  return {
    begin: {
      prepare: ([id, ...actions]) => toRequest(id, actions),
      reduce(pending, payload) {
        const request = {
          ...toRequest(payload.id, arrayField(payload, 'actions')),
          page: THIS_PAGE,
        }
        const next = pending.map((each) => (each.id === request.id ? request : each))
        return next.includes(request) ? next : [...next, request]
      },
    },
    settle: {
      // A push need not name a request, so whatever is not a pending id settles nothing.
      prepare: ([id]) => ({ id }),
      reduce(pending, { id }) {
        const rest = pending.filter((each) => each.id !== id)
        return rest.length < pending.length ? rest : pending
      },
    },
    clear: { prepare: () => ({}), reduce: (pending) => (pending.length > 0 ? [] : pending) },
  }
}
