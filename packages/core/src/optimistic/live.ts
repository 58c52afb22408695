// Tells a state that this page made from a copy of one. Nobody will hear of the end of a request in
// a copy, so nothing is on its way there. A state is known by the identity of its `pending` array,
// which time travel, Immer and redux-persist's fresh roots all keep.

import { current, isDraft } from '@reduxjs/toolkit'
import { mismatch } from '../errors.js'
import { cached, isArray, isPlainObject, type Fields } from '../objects.js'
import type { RawAction } from '../slice/reducer/creator.js'

export interface State extends Fields {
  readonly pending: readonly unknown[]
}

export const isState = (state: unknown): state is State =>
  isArray((state as Fields | null | undefined)?.pending)

export function checkState(given: unknown): State {
  const state: unknown = isDraft(given) ? current(given) : given
  if (isState(state)) return state
  mismatch('INVALID_STATE', 'the state must be { pending: [] }', state)
}

/** What is on its way in each state of one slice. */
export interface Live<Parts> {
  get(state: State): Parts | undefined
  set(state: State, parts: Parts): void
  /** On `REHYDRATE`, hands `parts` on to whichever saved state redux-persist puts in this one's place. */
  handOn(action: RawAction, parts: () => Parts): void
}

// Not within a slice, so that one that is made again, as by a hot reload, finds its requests.
const byPending = new WeakMap<object, Fields>()

export function createLive<Parts>(owner: string): Live<Parts> {
  const set: Live<Parts>['set'] = ({ pending }, parts) => {
    cached(byPending, pending, (): Fields => ({}))[owner] = parts
  }

  function setWithin(saved: unknown, parts: Parts, levels: number): void {
    if (!isPlainObject(saved) || levels === 0) return
    for (const part of Object.values(saved)) setWithin(part, parts, levels - 1)
    if (isState(saved)) set(saved, parts)
  }

  return {
    get: ({ pending }) => byPending.get(pending)?.[owner] as Parts | undefined,
    set,
    handOn({ type, payload }, parts) {
      if (type === 'persist/REHYDRATE') setWithin(payload, parts(), 8)
    },
  }
}
