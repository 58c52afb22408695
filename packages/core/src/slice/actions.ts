import { SHOULD_AUTOBATCH } from '@reduxjs/toolkit'
import type { Table } from '../collections/table.js'
import { describe, mismatch, quote, refuse, signed } from '../errors.js'
import { checkItems, forEachItem } from '../input/items.js'
import { isArray, isObject, type Fields } from '../objects.js'
import type { Schema } from './schema.js'
import { arrayField, type Verb, type Verbs } from './verbs/verb.js'
import { unlessSame } from './writes.js'

export interface RawAction {
  readonly type: string
  readonly payload?: unknown
}

export interface Actions {
  readonly creators: Fields
  isOwn(action: unknown): action is RawAction
  /** Applies one of the slice's own actions, and refuses anything else. */
  apply(tree: Table, action: unknown): Table
}

/** A batch that holds itself ends here. */
const MAX_BATCH_NESTING = 32

export function createActions(
  name: string,
  schema: Schema,
  verbs: Verbs,
  autoBatch = false,
): Actions {
  const creators: Fields = {}
  const verbsByType = new Map<unknown, Verb>()

  function verbOf(action: unknown): Verb {
    const type = typeOf(action)
    const verb = verbsByType.get(type)
    if (verb) return verb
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

  function apply(tree: Table, action: unknown, nesting = 0): Table {
    const verb = verbOf(action)
    const payload = payloadOf(action)
    return verb === batch ? applyBatch(tree, payload, nesting) : verb.reduce(tree, payload)
  }

  function applyBatch(tree: Table, payload: Fields, nesting = 0): Table {
    if (nesting >= MAX_BATCH_NESTING) {
      refuse('LIMIT', `batches nest at most ${MAX_BATCH_NESTING} deep. Check for a cycle.`)
    }
    let next = tree
    forEachItem(arrayField(payload, 'actions'), 'actions', (action) => {
      next = apply(next, action, nesting + 1)
    })
    return unlessSame(schema, tree, next)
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
  const isOwn = (action: unknown): action is RawAction => verbsByType.has(typeOf(action))
  return { creators, isOwn, apply }
}

function typeOf(action: unknown): unknown {
  return isObject(action) ? (action as RawAction).type : undefined
}

function createCreator(type: string, verb: Verb, autoBatch: boolean): unknown {
  function create(...args: unknown[]): object {
    try {
      const payload = verb.prepare(args)
      return autoBatch ? { type, payload, meta: { [SHOULD_AUTOBATCH]: true } } : { type, payload }
    } catch (error) {
      throw signed(error, type)
    }
  }
  const match = (action: unknown): boolean => typeOf(action) === type
  return Object.assign(create, { type, match, toString: () => type })
}
