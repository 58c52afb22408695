// How a request's reply is taken: as an answer like any other, or in the request's place.

import type { GroupKind } from '../../accumulators/groupKind.js'
import type { List } from '../../collections/pagedList.js'
import type { Address } from '../../keys.js'
import type { RawAction } from '../../slice/reducer/creator.js'
import { effectOf, indexEffects, isItem, keyText, nameText, type Name } from '../names.js'
import type { Data } from '../over.js'
import { takeSnapshot } from '../snapshots.js'
import {
  effectsOn,
  findOverlaps,
  takeAnswer,
  type EffectAt,
  type FindTied,
  type Followed,
} from './answers.js'
import { allNames, track, type Answer, type Draft, type Request } from './ledger.js'
import { trackWrites, writesIn } from './reach.js'

/** What came of a reply. */
export interface Outcome {
  readonly effectAt: EffectAt
  /** The names that it adds to the request's own. */
  readonly added: readonly Name[]
  readonly leftAlone: readonly Name[]
  readonly said: ReadonlyMap<string, Answer>
  /** Its actions, if they are to stand in the request's place in the order. */
  readonly actions?: readonly RawAction[]
}

/** A write is kept whole: a move at both its ends, and a write to a whole key with each item in it. */
const tiesOf =
  (draft: Draft, own: readonly Name[], hasMove: boolean): FindTied =>
  (isLeftAlone) => {
    const keys = new Set(allNames(draft).filter(isLeftAlone).map(keyText))
    const tied = own.filter((name) => isLeftAlone(name) || keys.has(nameText(name)))
    return hasMove && tied.length > 0 ? own : tied
  }

/** A reply that sets or removes keys is an answer like any other. */
function takeAsAnswer(draft: Draft, request: Request, reply: Followed, own: Name[]): Outcome {
  const before = draft.data
  const effectAt = effectsOn(draft, reply)
  const findTied = tiesOf(draft, own, request.hasMove)
  const { leftAlone, said } = takeAnswer(draft, reply, request.startedAt, effectAt, findTied)

  const { kind, valueAt } = draft.over.writer
  const { read, newAmong, idOf } = kind as GroupKind
  const listAt = (data: Data, key: Address): List => (valueAt(data, key) ?? []) as List
  const keys = new Map(own.filter(isItem).map((name) => [keyText(name), name.key]))
  const added = [...keys.values()].flatMap((key) =>
    newAmong(listAt(before, key), read(listAt(draft.data, key)), Infinity).map((item) => ({
      key,
      id: idOf(item),
    })),
  )
  return { effectAt, added: track(draft, added), leftAlone, said }
}

/** A reply that adds or edits stands where the request stood, so messages stay in the order sent. */
function takeInPlace(draft: Draft, request: Request, reply: Followed): Outcome {
  const { over, overlay, data } = draft
  const actions = reply.applied.map(({ action }) => action)
  const { writes } = writesIn(draft, data, actions)
  const added = trackWrites(draft, writes)
  const { leftAlone, holdBack } = findOverlaps(draft, added.filter(isItem), request.startedAt)
  const layers = [
    ...draft.requests.filter(({ startedAt }) => startedAt < request.startedAt),
    ...(writes.some(({ effect }) => effect === 'edits') ? [request] : []),
    { actions },
  ]
  const said = holdBack((name) => {
    // Such a reply says what the item is, and nothing of where.
    const { place, ...snapshot } = takeSnapshot(over, overlay.show(data, layers), name)
    return snapshot
  })
  return { effectAt: indexEffects(writes), added, leftAlone, said, actions }
}

/** `own` has the names that the request wrote. */
export function takeReply(draft: Draft, request: Request, reply: Followed, own: Name[]): Outcome {
  return reply.applied.some((applied) => effectOf(applied) === 'replaces')
    ? takeAsAnswer(draft, request, reply, own)
    : takeInPlace(draft, request, reply)
}
