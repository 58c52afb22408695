import { describe, mismatch, quote, refuse } from '../../errors.js'
import { checkItems, forEachItem } from '../../input/items.js'
import { isArray, isObject, type Fields } from '../../objects.js'
import type { CommonActions } from '../verbs/commonVerbs.js'
import { arrayField, type Verb, type Verbs, type VerbsFor } from '../verbs/verb.js'
import { createCreator, typeOf, type RawAction } from './creator.js'

/** One of the slice's own actions as it was applied. A batch is its actions. */
export interface Applied<Data> {
  readonly before: Data
  readonly action: RawAction
  readonly verb: Pick<Verb<Data>, 'intent'>
  readonly after: Data
}

/** How one slice's actions change its data. */
export interface Writes<Data> {
  readonly verbs: Verbs<Data>
  /** Gives `before` if the two read the same. */
  unlessSame(before: Data, after: Data): Data
  /** Gets each write while it has an array. Nothing in it affects what the reducer returns. */
  readonly writeLog?: { applied?: Applied<Data>[] | undefined }
}

export interface Actions<Data = unknown> {
  readonly creators: Fields
  /** `undefined` for an action that is not the slice's own. */
  findVerb(action: unknown): Verb<Data> | undefined
  /** Whether the action, or the first of a batch, replaces all the data. */
  replaces(action: unknown): boolean | undefined
  /** Applies one of the slice's own actions, and refuses anything else. */
  apply(data: Data, action: unknown, verb?: Omit<Verb<Data>, 'prepare'>): Data
}

type BatchVerbs<Data> = VerbsFor<Pick<CommonActions<string, never, never>, 'batch'>, Data>

/** A batch that holds itself ends here. */
const MAX_BATCH_NESTING = 32

export function createActions<Data>(
  name: string,
  { verbs, unlessSame, writeLog }: Writes<Data>,
  autoBatch = false,
): Actions<Data> {
  const creators: Fields = {}
  const verbsByType = new Map<unknown, Verb<Data>>()

  const findVerb = (action: unknown): Verb<Data> | undefined => verbsByType.get(typeOf(action))

  function verbOf(action: unknown): Verb<Data> {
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
    data: Data,
    action: unknown,
    verb: Omit<Verb<Data>, 'prepare'> = verbOf(action),
    nesting = 0,
  ): Data {
    const payload = payloadOf(action)
    if (verb === batch) return applyBatch(data, payload, nesting)
    const after = verb.reduce(data, payload)
    writeLog?.applied?.push({ before: data, action: action as RawAction, verb, after })
    return after
  }

  function applyBatch(data: Data, payload: { actions?: unknown }, nesting = 0): Data {
    if (nesting >= MAX_BATCH_NESTING) {
      refuse('LIMIT', `batches nest at most ${MAX_BATCH_NESTING} deep. Check for a cycle.`)
    }
    let next = data
    forEachItem(arrayField(payload, 'actions'), 'actions', (action) => {
      next = apply(next, action, verbOf(action), nesting + 1)
    })
    return unlessSame(data, next)
  }

  function replaces(action: unknown, nesting = 0): boolean | undefined {
    const verb = findVerb(action)
    if (verb !== batch || nesting > MAX_BATCH_NESTING) return verb?.replaces
    return replaces(arrayField(payloadOf(action), 'actions')[0], nesting + 1)
  }

  const batch: BatchVerbs<Data>['batch'] = {
    prepare: ([actions]) => ({
      actions: checkItems(actions, 'actions', (action) => verbOf(action) && action),
    }),
    reduce: applyBatch,
  }

  for (const [verbName, verb] of Object.entries({ ...verbs, batch } satisfies BatchVerbs<Data>)) {
    const type = `${name}/${verbName}`
    verbsByType.set(type, verb)
    creators[verbName] = createCreator(type, verb, autoBatch)
  }
  return { creators, findVerb, replaces, apply }
}
