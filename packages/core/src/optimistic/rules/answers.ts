// Rule 2: an answer leaves alone what an overlapped write named, and is taken everywhere else.

import type { Applied } from '../../slice/reducer/actions.js'
import {
  indexEffects,
  isAmong,
  isItem,
  keyText,
  nameText,
  writesOf,
  type Effect,
  type Name,
} from '../names.js'
import type { Data } from '../over.js'
import { copyNames, takeSnapshot, type Snapshot } from '../snapshots.js'
import {
  allKeys,
  allNames,
  commit,
  historyOf,
  indexPending,
  update,
  type Answer,
  type Draft,
} from './ledger.js'

/** What `over` did on an action: the actions of its own that it applied, and the data after them. */
export interface Followed {
  readonly applied: readonly Applied<Data>[]
  readonly data: Data
}

export type EffectAt = (name: Name) => Effect | undefined

/** The names at which an answer overlaps a write. */
export interface Overlaps {
  readonly names: readonly Name[]
  /** Those that it leaves alone. The rest are unheard of, and take it with the writes on top. */
  readonly leftAlone: readonly Name[]
  /** Notes what it said there, in case those writes all fail, and gives that by name. */
  holdBack(said: (name: Name) => Snapshot): ReadonlyMap<string, Answer>
}

export const effectsOn = (draft: Draft, { applied }: Followed): EffectAt =>
  indexEffects(writesOf(draft.over, applied, () => allKeys(draft)))

/** Gives the names that a reply must leave alone too, given those that it does. */
export type FindTied = (isLeftAlone: (name: Name) => boolean) => readonly Name[]

/** Which of `written` had a write on its way at some moment since `startedAt`, which has not failed. */
export function findOverlaps(
  draft: Draft,
  written: readonly Name[],
  startedAt: number,
  findTied?: FindTied,
): Overlaps {
  const pendingOn = indexPending(draft)
  const kept = allNames(draft).filter((name) => historyOf(draft, name).keptAt > startedAt)
  const keptNames = new Set(kept.map(nameText))
  const keptKeys = new Set(kept.map(keyText))
  const isOverlapped = (name: Name): boolean =>
    isAmong(keptNames, name) || pendingOn(name).length > 0
  const isLeftAlone = (name: Name): boolean => isOverlapped(name) && !historyOf(draft, name).unheard
  const tied = new Set(findTied?.(isLeftAlone))
  const names = written.filter((name) => isOverlapped(name) || tied.has(name))
  const leftAlone = names.filter((name) => isLeftAlone(name) || tied.has(name))

  function holdBack(said: (name: Name) => Snapshot): ReadonlyMap<string, Answer> {
    const answers = new Map(
      names.map((name) => [nameText(name), { ...said(name), startedAt, answeredAt: draft.clock }]),
    )
    for (const name of leftAlone) {
      if (isAmong(keptNames, name) || keptKeys.has(nameText(name))) continue
      // An older answer is of use only if fewer writes hold it back.
      const older = historyOf(draft, name).held.filter(({ answeredAt }) =>
        pendingOn(name).some((start) => start > answeredAt),
      )
      update(draft, name, { held: [...older, answers.get(nameText(name))!] })
    }
    return answers
  }
  return { names, leftAlone, holdBack }
}

/**
 * The data after what `over` did, in which these names are believed. The writes to them that had
 * succeeded by `asOf` are in what was said, so they go under it.
 */
function believe(draft: Draft, followed: Followed, names: readonly Name[], asOf: number): Data {
  const { data } = draft
  const believed = new Set(names.map(nameText))
  commit(draft, ({ endedAt }, name) => endedAt <= asOf && believed.has(nameText(name)))
  for (const name of names) update(draft, name, { unheard: false, held: [] })
  if (draft.data === data) return followed.data
  return draft.over.preview(
    draft.data,
    followed.applied.map(({ action }) => action),
  )
}

const isReplaced = (name: Name, effectAt: EffectAt): boolean =>
  isItem(name) ? effectAt(name) !== undefined : effectAt(name) === 'replaces'

/** Takes the answer of a fetch that began at `startedAt`. */
export function takeAnswer(
  draft: Draft,
  answer: Followed,
  startedAt: number,
  effectAt = effectsOn(draft, answer),
  findTied?: FindTied,
): { leftAlone: readonly Name[]; said: ReadonlyMap<string, Answer> } {
  const { over } = draft
  // What only adds to a key cannot undo a write, so it is always taken.
  const written = allNames(draft).filter(
    (name) => isReplaced(name, effectAt) || effectAt(name) === 'edits',
  )
  const { leftAlone, holdBack } = findOverlaps(draft, written, startedAt, findTied)
  const left = new Set(leftAlone.map(nameText))
  const taken = written.filter((name) => isReplaced(name, effectAt) && !isAmong(left, name))

  const data = believe(draft, answer, taken, startedAt)
  const said = holdBack((name) => takeSnapshot(over, data, name))
  draft.data = over.unlessSame(draft.data, copyNames(over, draft.data, data, leftAlone))
  return { leftAlone, said }
}

/** Takes what is no answer, such as a push. It is believed, so a pending write there is not kept. */
export function takePush(draft: Draft, push: Followed): void {
  const effectAt = effectsOn(draft, push)
  const replaced = allNames(draft).filter((name) => isReplaced(name, effectAt))
  draft.data = believe(draft, push, replaced, draft.clock)
  for (const name of replaced) update(draft, name, { pushedAt: draft.clock, replies: [] })
}
