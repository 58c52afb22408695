import { checkBy, type CheckedBy } from '../../input/by.js'
import type { Footprint } from '../grouping/footprint.js'
import type { ViewRules } from '../grouping/viewRules.js'
import { createJoin } from '../sources/joinedTable.js'
import type { RowSource } from '../sources/rowSource.js'
import { selectorSource } from '../sources/selectorSource.js'
import { treeSource } from '../sources/treeSource.js'
import { upstreamOf } from '../sources/upstream.js'
import { createBadRows, type BadRows } from './badRows.js'
import type { Sources } from './selection.js'
import type { Template } from './template.js'
import {
  checkInputNames,
  checkListedKeys,
  compareKeys,
  type CheckedViewOptions,
} from './viewOptions.js'
import type { ByPart } from './viewTypes.js'

export interface Rules extends ViewRules, Sources {
  /** Whether `where` and `by` get an object of inputs after the row. */
  readonly passesInputs: boolean
  /** From the first bad row on. */
  badRows: BadRows | undefined
}

/** Checks the options that `VIEW_OPTIONS` cannot, and puts all in the form that counting needs. */
export function createRules(
  options: CheckedViewOptions,
  { schema, aggregate, counts, keepOld }: Template,
  footprint: Footprint,
): Rules {
  const { name, onError, from, where, keys, sortKeys, with: selectors = {}, join = {} } = options
  const by = checkBy(options.by) satisfies Pick<CheckedBy, ByPart> as ViewRules['by']
  checkInputNames(selectors, join)
  const inputs = Object.entries(selectors).map(([name, select]) => ({ name, select }))
  const source: RowSource =
    typeof from === 'function'
      ? selectorSource(from)
      : treeSource(upstreamOf(from), inputs.length > 0)
  const fixedKeys =
    typeof keys === 'function' || checkListedKeys(keys, schema.depth, 'INVALID_OPTION')
  const rules: Rules = {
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
    badRows: undefined,
    report: (error, row, id) =>
      (rules.badRows ??= createBadRows(name, source, onError)).report(error, row, id),
  }
  return rules
}
