import type { RawAction } from '../slice/reducer/creator.js'
import type { RawReducer } from '../slice/reducer/reducer.js'
import type { Data, Over } from './over.js'
import type { Overlay } from './overlay.js'
import type { Call } from './requests.js'
import type { RequestSteps, Writes } from './requestVerbs.js'

/** What an engine is made from. */
export interface EngineParts {
  readonly name: string
  readonly over: Over
  readonly overlay: Overlay
  readCall(action: RawAction): Call | undefined
  /** Hands an error to `onError`. */
  report(error: unknown, action: RawAction): void
}

/** How an optimistic slice keeps its requests, with `fetches` or without. */
export interface OptimisticEngine<Own> extends RequestSteps<Own> {
  open(state: unknown): Own
  wrap(own: Own): object
  fromSources(sources: readonly unknown[]): Own
  /** Hears every action, before the slice's own verbs and `follow` do. */
  readonly hear: RawReducer
  /** Oldest first. Those with `endedAt` have succeeded. */
  requestsOf(own: Own): readonly (Writes & { readonly endedAt?: number })[]
  /** The data that the requests go on top of, if the slice holds it itself. */
  dataOf?(own: Own): Data
}
