import { checkBy, type CheckedBy } from '../../input/by.js'
import type { Schema } from '../../read/schema.js'
import type { ViewRules } from '../grouping/viewRules.js'
import { createJoin } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import { selectorSource } from '../sources/selectorSource.js'
import { treeSource } from '../sources/treeSource.js'
import { upstreamOf } from '../sources/upstream.js'
import type { BadRows } from './badRows.js'
import type { Sources } from './selection.js'
import {
  checkInputNames,
  checkListedKeys,
  compareKeys,
  type CheckedViewOptions,
} from './viewOptions.js'
import type { ByPart } from './viewTypes.js'

export type OwnRules = Pick<ViewRules, 'aggregate' | 'counts' | 'keepOld' | 'footprint'>

export interface Rules extends ViewRules, Sources {
  /** Whether `where` and `by` get an object of inputs after the row. */
  readonly passesInputs: boolean
}

/** Checks the options that `VIEW_OPTIONS` cannot, and puts all in the form that counting needs. */
export function createRules(
  options: CheckedViewOptions,
  schema: Schema,
  { aggregate, counts, keepOld, footprint }: OwnRules,
  badRows: BadRows,
): Rules {
  const { from, where, keys, sortKeys, with: selectors = {}, join = {} } = options
  const by = checkBy(options.by) satisfies Pick<CheckedBy, ByPart> as ViewRules['by']
  checkInputNames(selectors, join)
  const inputs = Object.entries(selectors).map(([name, select]) => ({ name, select }))
  const source: RowSource =
    typeof from === 'function'
      ? selectorSource(from)
      : treeSource(upstreamOf(from), inputs.length > 0)
  const fixedKeys =
    typeof keys === 'function' || checkListedKeys(keys, schema.depth, 'INVALID_OPTION')
  return {
    aggregate,
    counts,
    keepOld,
    footprint,
    schema,
    source,
    selectKeys: typeof keys === 'function' ? keys : () => fixedKeys,
    inputs,
    joins: Object.entries(join).map(([name, given]) => createJoin(name, given)),
    passesInputs: !!(options.with ?? options.join),
    where,
    by,
    startsByKey: typeof options.default === 'function' || !!schema.kind.isCustom,
    sortKeys: sortKeys === true ? compareKeys : sortKeys || undefined,
    report: (error, row, id) => badRows.report(error, row, id, source.read),
  }
}
