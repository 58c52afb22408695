// The selectors that a `follow` handler gets: the slice's own, less their `state`. A mapped type
// would lose the type parameters of the generic ones, so those are written again.

import type { Key } from '../../keys.js'
import type { ChildKey, KeyArgument, Plain, Prefix, Skippable } from '../../keyTypes.js'
import type { Fallback } from '../../read/defaults.js'
import type { CommonSelectors } from '../../read/selectors/commonSelectors.js'
import type { GroupSelectors } from '../../read/selectors/groupSelectors.js'
import type { TallySelectors } from '../../read/selectors/tallySelectors.js'
import type { Ranking, TotalSelectors } from '../../read/selectors/totalSelectors.js'

type Unbound<Selectors> = {
  readonly [Name in keyof Selectors]: Selectors[Name] extends (
    state: never,
    ...args: infer Args
  ) => infer Result
    ? (...args: Args) => Result
    : never
}

type Without<Selectors, Names extends keyof Selectors> = Unbound<Omit<Selectors, Names>>

type At<SliceKey> = Skippable<Prefix<SliceKey>>

export type CommonHandlerSelectors<SliceKey, Value, Missing = never> = Without<
  CommonSelectors<never, SliceKey, Value>,
  'selectValue' | 'selectKeys' | 'selectPlain'
> & {
  readonly selectValue: <Other = Missing>(
    key: KeyArgument<SliceKey>,
    fallback?: Fallback<SliceKey, Other>,
  ) => Value | Exclude<NoInfer<Other>, Value>
  readonly selectKeys: <const Given extends At<SliceKey> = readonly []>(
    prefix?: Given,
  ) => readonly ChildKey<SliceKey, Given>[]
  readonly selectPlain: <const Given extends At<SliceKey> = readonly []>(
    prefix?: Given,
  ) => Plain<SliceKey, Value, Given>
}

type TopSelector<SliceKey> = <const Given extends At<SliceKey> = readonly []>(
  n?: number,
  prefix?: Given,
) => Ranking<ChildKey<SliceKey, Given>>

type TotalHandlerSelectors<SliceKey> = Unbound<
  Pick<TotalSelectors<never, SliceKey>, 'selectTotal' | 'selectRank'>
> & {
  readonly selectTop: TopSelector<SliceKey>
  readonly selectBottom: TopSelector<SliceKey>
  readonly selectRanking: <const Given extends At<SliceKey> = readonly []>(
    start: number,
    end?: number,
    prefix?: Given,
  ) => Ranking<ChildKey<SliceKey, Given>>
}

/** Those that one sort of slice has beyond the others. */
type Own<Selectors> = Unbound<
  Omit<Selectors, keyof CommonSelectors<never, Key, unknown> | keyof TotalSelectors<never, Key>>
>

export type TallyHandlerSelectors<SliceKey> = CommonHandlerSelectors<SliceKey, number> &
  TotalHandlerSelectors<SliceKey> &
  Own<TallySelectors<never, SliceKey>>

export type GroupHandlerSelectors<SliceKey, Item, Id> = CommonHandlerSelectors<
  SliceKey,
  readonly Item[]
> &
  TotalHandlerSelectors<SliceKey> &
  Own<GroupSelectors<never, SliceKey, Item, Id>>
