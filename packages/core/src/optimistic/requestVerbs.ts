import { describe, mismatch, quote, refuse, TallyError } from '../errors.js'
import { checkItems } from '../input/items.js'
import { typeOf, type RawAction } from '../slice/reducer/creator.js'
import { arrayField, type VerbsFor } from '../slice/verbs/verb.js'
import type { OptimisticActions } from './optimisticTypes.js'
import type { Over } from './over.js'

/** The writes of one request. */
export interface Writes {
  readonly id: string
  readonly actions: readonly RawAction[]
}

/** What the actions of an optimistic slice do to its data. Each gives `data` if nothing changes. */
export interface RequestSteps<Data> {
  begin(data: Data, writes: Writes): Data
  settle(data: Data, id: unknown): Data
  clear(data: Data): Data
}

/** Refuses an action that `over` would not take even when empty. */
function checkAction(over: Over, action: unknown): RawAction {
  if (!over.findVerb(action)) {
    const type = typeOf(action)
    const got = typeof type === 'string' ? quote(type) : describe(action)
    refuse('INVALID_VALUE', `an action must be one of ${over.name}'s own, got ${got}.`)
  }
  try {
    over.preview(over.writer.empty, [action as RawAction])
  } catch (error) {
    // An error from the user's own function may depend on what is stored.
    if (error instanceof TallyError) throw error
  }
  return action as RawAction
}

export function checkWrites(over: Over, id: unknown, actions: unknown): Writes {
  if (typeof id !== 'string' || id === '') {
    mismatch('INVALID_VALUE', 'id must be a string that is not empty', id)
  }
  return { id, actions: checkItems(actions, 'actions', (action) => checkAction(over, action)) }
}

export function requestVerbs<Data>(
  over: Over,
  { begin, settle, clear }: RequestSteps<Data>,
): VerbsFor<OptimisticActions<string, string>, Data> {
  return {
    begin: {
      prepare: ([id, ...actions]) => checkWrites(over, id, actions),
      reduce: (data, payload) =>
        begin(data, checkWrites(over, payload.id, arrayField(payload, 'actions'))),
    },
    // A push need not name a request, so whatever is not a pending id settles nothing.
    settle: { prepare: ([id]) => ({ id }), reduce: (data, { id }) => settle(data, id) },
    clear: { prepare: () => ({}), reduce: clear, replaces: true },
  }
}
