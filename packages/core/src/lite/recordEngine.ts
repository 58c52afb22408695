import { IF_ABSENT_IN_READ } from '../keys.js'
import { sameJson } from '../objects.js'
import type { Reading } from '../read/internals.js'
import { createSchema, type Schema } from '../read/schema.js'
import type { DataSelectors } from '../read/selectors/bindSelectors.js'
import { createResultCache, type ResultCache } from '../read/selectors/resultCache.js'
import { assembleSlice } from '../slice/factory/assembleSlice.js'
import type { CheckedOptions } from '../slice/factory/sliceOptions.js'
import { commonVerbs } from '../slice/verbs/commonVerbs.js'
import type { Verbs } from '../slice/verbs/verb.js'
import { fromSources } from '../slice/writes/sources.js'
import { createWriteRules, type Constrain, type Writer } from '../slice/writes/writer.js'
import { createWithoutBlanks } from '../state/blanks.js'
import { checkFlatPrefix, getOwn, type LiteKind, type LiteRecord } from './liteRecord.js'
import { recordSelectors } from './recordSelectors.js'
import { createRecordStorage } from './recordStorage.js'
import { createRecordWriter } from './recordWriter.js'

/** Ends the message about an option that lite does not know. */
export const MORE_IN_FULL = ' The full entry, redux-tally, has more.'

interface LiteParts<Value, Input, Stored> {
  readonly constrain?: Constrain<Stored>
  readonly kind: LiteKind<Value, Input, Stored>
  toTotal(stored: Stored): number
  verbs(writer: Writer<LiteRecord<Stored>, Value, Input, Stored>): Verbs<LiteRecord<Stored>>
  selectors?(
    schema: Schema<Value, Input, Stored>,
    cache: ResultCache<Value, Stored>,
  ): DataSelectors<LiteRecord<Stored>>
}

const findChanges: Reading<LiteRecord>['findChanges'] = (root, before, after, mark) => {
  if (root.watchers.size > 0 && !sameJson(before, after)) mark(root)
  root.below.forEach((watched, key) => {
    if (!sameJson(getOwn(before, key), getOwn(after, key))) mark(watched)
  })
}

/** A slice whose state is an ordinary object. */
export function assembleLiteSlice<Value, Input, Stored>(
  options: CheckedOptions,
  parts: LiteParts<Value, Input, Stored>,
): object {
  const schema = createSchema(parts.kind, options)
  const writer = createRecordWriter(createWriteRules(schema, parts.constrain))
  const cache = createResultCache(schema)
  const reading: Omit<Reading<LiteRecord>, 'selectData'> = {
    schema,
    checkPrefix: (prefix) => checkFlatPrefix(prefix, IF_ABSENT_IN_READ),
    findChanges,
  }

  return assembleSlice<LiteRecord>(options, {
    ...createRecordStorage(parts.kind, createWithoutBlanks(options)),
    unlessSame: writer.unlessSame,
    fromSources: (sources) => fromSources(writer, sources),
    verbs: { ...commonVerbs(writer), ...parts.verbs(writer) },
    selectors: {
      ...recordSelectors(schema, cache, parts.toTotal),
      ...parts.selectors?.(schema, cache),
    },
    internals: { ...reading, writer },
  })
}
