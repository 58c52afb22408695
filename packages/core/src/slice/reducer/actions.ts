import type { PayloadAction } from '@reduxjs/toolkit'
import type { Tree } from '../../collections/tree.js'
import { describe, mismatch, quote, refuse } from '../../errors.js'
import { checkItems, forEachItem } from '../../input/items.js'
import { isArray, isObject, type Fields } from '../../objects.js'
import { arrayField, type Verb, type Verbs } from '../verbs/verb.js'
import { unlessSame } from '../writes/steps.js'
import { createCreator, typeOf, type ActionMatcher } from './creator.js'
import type { SyncHook } from './syncHook.js'

/**
 * Any action of the slice called `Name`.
 *
 * @example
 * const round: SliceAction<'votes'>[] = [votes.actions.clear(), votes.actions.increment('cats')]
 */
export type SliceAction<Name extends string = string> = PayloadAction<unknown, `${Name}/${string}`>

/**
 * The creator of `batch`. Its call is written as a method, which lets a slice with a literal name
 * be passed where any name will do.
 *
 * @example
 * const batch: BatchActionCreator<'votes'> = votes.actions.batch
 */
export type BatchActionCreator<Name extends string> = ActionMatcher<
  `${Name}/batch`,
  { actions: SliceAction<Name>[] }
> &
  {
    batch(
      actions: Iterable<SliceAction<Name>>,
    ): PayloadAction<{ actions: SliceAction<Name>[] }, `${Name}/batch`>
  }['batch']

export interface RawAction {
  readonly type: string
  readonly payload?: unknown
}

export interface Actions {
  readonly creators: Fields
  /** `undefined` for an action that is not the slice's own. */
  findVerb(action: unknown): Verb | undefined
  /** Applies one of the slice's own actions, and refuses anything else. */
  apply(tree: Tree, action: unknown, verb?: Pick<Verb, 'reduce'>): Tree
}

/** A batch that holds itself ends here. */
const MAX_BATCH_NESTING = 32

export function createActions(
  name: string,
  { rules, writeLog }: SyncHook,
  verbs: Verbs,
  autoBatch = false,
): Actions {
  const creators: Fields = {}
  const verbsByType = new Map<unknown, Verb>()

  const findVerb = (action: unknown): Verb | undefined => verbsByType.get(typeOf(action))

  function verbOf(action: unknown): Verb {
    const verb = findVerb(action)
    if (verb) return verb
    const type = typeOf(action)
    const got = typeof type === 'string' ? quote(type) : describe(action)
    refuse(
      'INVALID_VALUE',
      `an action must be one of this slice's own, got ${got}. Call one of its action creators.`,
    )
  }

  function payloadOf(action: unknown): Fields {
    const { payload = {} } = action as RawAction
    if (isObject(payload) && !isArray(payload)) return payload as Fields
    mismatch(
      'INVALID_VALUE',
      'payload must be an object',
      payload,
      'Make the action with its creator.',
    )
  }

  function apply(
    tree: Tree,
    action: unknown,
    verb: Pick<Verb, 'reduce'> = verbOf(action),
    nesting = 0,
  ): Tree {
    const payload = payloadOf(action)
    if (verb === batch) return applyBatch(tree, payload, nesting)
    const after = verb.reduce(tree, payload)
    writeLog.applied?.push({ before: tree, action: action as RawAction, after })
    return after
  }

  function applyBatch(tree: Tree, payload: Fields, nesting = 0): Tree {
    if (nesting >= MAX_BATCH_NESTING) {
      refuse('LIMIT', `batches nest at most ${MAX_BATCH_NESTING} deep. Check for a cycle.`)
    }
    let next = tree
    forEachItem(arrayField(payload, 'actions'), 'actions', (action) => {
      next = apply(next, action, verbOf(action), nesting + 1)
    })
    return unlessSame(rules, tree, next)
  }

  const batch: Verb = {
    prepare: ([actions]) => ({
      actions: checkItems(actions, 'actions', (action) => verbOf(action) && action),
    }),
    reduce: applyBatch,
  }

  for (const [verbName, verb] of Object.entries({ ...verbs, batch })) {
    const type = `${name}/${verbName}`
    verbsByType.set(type, verb)
    creators[verbName] = createCreator(type, verb, autoBatch)
  }
  return { creators, findVerb, apply }
}
