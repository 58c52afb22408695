import { isDraft } from '@reduxjs/toolkit'
import type { Kind } from '../../accumulators/kind.js'
import type { Tree } from '../../collections/tree.js'
import { looksLikeState } from '../../format.js'
import { A_FUNCTION, type OptionRules } from '../../input/options.js'
import { A_DEPTH, createSchema, type Schema } from '../../read/schema.js'
import type { DataSelectors } from '../../read/selectors/bindSelectors.js'
import { commonSelectors } from '../../read/selectors/commonSelectors.js'
import { createResultCache, type ResultCache } from '../../read/selectors/resultCache.js'
import { treeReading } from '../../read/treeReading.js'
import { createWithoutBlanks } from '../../state/blanks.js'
import { createStorage } from '../../state/storage.js'
import { assembleSlice } from '../factory/assembleSlice.js'
import type { CheckedOptions, TreeOptions } from '../factory/sliceOptions.js'
import { commonVerbs, sourceVerb, type MergeVerbs } from '../verbs/commonVerbs.js'
import type { Verbs } from '../verbs/verb.js'
import { fromSources } from '../writes/sources.js'
import { createWriteRules, type Constrain } from '../writes/writer.js'
import { createSyncPort, withSync, type SyncPort } from './syncPort.js'
import { createTreeWriter, type CheckBranch, type TreeWriter } from './treeWriter.js'
import { withCustomChecks, withValidate } from './userRules.js'

/** What sets one sort of slice apart. The verbs and selectors that all have are added to these. */
interface SliceParts<Value, Input, Stored> {
  readonly constrain?: Constrain<Stored>
  readonly kind: Kind<Value, Input, Stored>
  readonly checkBranch?: CheckBranch
  verbs(writer: TreeWriter<Value, Input, Stored>): Verbs<Tree<Stored>>
  selectors?(
    schema: Schema<Value, Input, Stored>,
    cache: ResultCache<Value, Stored>,
    sync: SyncPort,
  ): DataSelectors<Tree<Stored>>
}

export const TREE_OPTIONS: OptionRules<TreeOptions> = { validate: A_FUNCTION, depth: A_DEPTH }

/** A slice whose state holds a tree. */
export function assembleTreeSlice<Value, Input, Stored>(
  options: CheckedOptions,
  parts: SliceParts<Value, Input, Stored>,
): object {
  const schema = createSchema(parts.kind, options)
  const rules = withValidate(
    withCustomChecks(createWriteRules(schema, parts.constrain)),
    options.validate,
  )
  const writer = createTreeWriter(rules, parts.checkBranch)
  const storage = createStorage(
    rules,
    (source, skipBlank) => fromSources({ ...writer, skipBlank }, [source]),
    createWithoutBlanks(options),
  )
  const sync = createSyncPort(options, writer, storage)
  const cache = createResultCache(schema)

  return assembleSlice<Tree>(options, {
    open: storage.open,
    wrap: storage.wrap,
    unlessSame: writer.unlessSame,
    fromSources: (sources) => fromSources(writer, sources),
    restore: (source) =>
      looksLikeState(source) && !isDraft(source) ? storage.verify(source) : undefined,
    verbs: {
      ...commonVerbs(writer),
      ...(parts.kind.merge &&
        ({ merge: sourceVerb(writer, writer.bulk.merge) } satisfies MergeVerbs<Tree<Stored>>)),
      ...parts.verbs(writer),
    },
    selectors: { ...commonSelectors(schema, cache), ...parts.selectors?.(schema, cache, sync) },
    writeLog: sync,
    enhance: (reducer, actions, initialState) =>
      withSync(sync, storage, actions, initialState, (state, action) => {
        if (!actions.findVerb(action)) storage.freezeRestored(state)
        return reducer(state, action)
      }),
    internals: { ...treeReading(schema), storage, sync, writer },
  })
}
