import { FLOATING, type Arithmetic } from '../accumulators/decimals.js'
import { arithmeticFor, SUM_OPTIONS, sumKind, type SumOptions } from '../accumulators/sum.js'
import { createTotal } from '../collections/totals.js'
import type { Key } from '../keys.js'
import type { Depth } from '../keyTypes.js'
import { cached } from '../objects.js'
import type { Fallback } from '../read/defaults.js'
import type { Readable } from '../read/internals.js'
import { tallySelectors, type TallySelectors } from '../read/selectors/tallySelectors.js'
import { viewFactory } from './factory/assembleView.js'
import type { ViewParts } from './factory/template.js'
import type {
  AskArguments,
  EntryToGive,
  From,
  JoinOption,
  KeyRule,
  KeyToGive,
  ViewBy,
  ViewKey,
  ViewOptions,
  ViewRoot,
  WithOption,
} from './factory/viewTypes.js'
import { createExactTotal } from './values/exactSum.js'
import { runningSum } from './values/runningSum.js'

/**
 * Counts or sums of rows. It reads as a tally does.
 *
 * @example
 * const Badge = ({ view, id }: { view: TallyView; id: string }) => <b>{useTally(view, id)}</b>
 */
export interface TallyView<SliceKey = Key, Name extends string = string, Root = never> extends Pick<
  Readable<SliceKey, number, never, 'tally', never>,
  '~types'
> {
  /**
   * What its errors call it.
   * @example openTodos.name // 'openTodos'
   */
  readonly name: Name
  /**
   * Selectors that take the root state.
   * @example openTodos.selectors.selectTop(store.getState(), 3)
   */
  readonly selectors: TallySelectors<Root, SliceKey>
}

/**
 * Counts or sums rows that the store already holds. It always reads as a recount would, at the cost
 * of the rows that changed.
 *
 * @example
 * const openTodos = createTallyView({
 *   name: 'openTodos',
 *   from: (root: RootState) => root.todos,
 *   where: (todo) => !todo.done,
 *   by: (todo) => todo.listId,
 * })
 */
export function createTallyView<
  Name extends string,
  Given extends From,
  ByKey extends KeyToGive<ViewDepth>,
  ViewDepth extends Depth = 1,
  With extends WithOption<Given> = WithOption<Given>,
  Join extends JoinOption<Given> = JoinOption<Given>,
  const ByEntry extends EntryToGive<ViewDepth, number> = EntryToGive<ViewDepth, number>,
  Listed extends KeyToGive<ViewDepth> = never,
  KeysRoot = unknown,
>(
  options: ViewOptions<
    Name,
    Given,
    ViewDepth,
    With,
    Join,
    Listed,
    KeysRoot,
    ViewKey<ViewDepth, ByKey, ByEntry, Listed>
  > &
    SumOptions & {
      /** Gives a row's key, or is `{ key, value }` to sum amounts, or `{ keys, value }` or `{ entries }` for several keys. */
      readonly by: ViewBy<
        KeyRule<ViewDepth>,
        AskArguments<Given, With, Join>,
        ByKey,
        number,
        ByEntry
      >
      /** What a missing key reads, and what each key's sum starts from. */
      readonly default?: Fallback<NoInfer<ViewKey<ViewDepth, ByKey, ByEntry, Listed>>, number>
    },
): TallyView<
  ViewKey<ViewDepth, ByKey, ByEntry, Listed>,
  Name,
  ViewRoot<Given, With, Join, KeysRoot>
>
export function createTallyView(options: unknown): object {
  return create(options)
}

function tallyParts(arithmetic: Arithmetic): ViewParts<number, number> {
  const total = arithmetic === FLOATING ? createExactTotal() : createTotal(arithmetic)
  return {
    kind: sumKind(arithmetic),
    aggregate: runningSum(arithmetic),
    counts: true,
    templates: new Map(),
    selectors: (schema, cache) => tallySelectors(schema, cache, total, arithmetic.toNumber),
  }
}

/** All views with the same `decimals` share these. There are 17 at most. */
const partsByDecimals = /* @__PURE__ */ new Map<unknown, ViewParts<number, number>>()

const create = /* @__PURE__ */ viewFactory<SumOptions>(
  'createTallyView',
  [SUM_OPTIONS],
  (options) => cached(partsByDecimals, options.decimals, () => tallyParts(arithmeticFor(options))),
)
