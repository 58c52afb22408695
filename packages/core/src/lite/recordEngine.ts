import { isWholeNumber, type OptionRules } from '../input/options.js'
import { checkPrefix, IF_ABSENT_IN_READ } from '../keys.js'
import { MAX_PATH_LENGTH } from '../limits.js'
import { sameJson } from '../objects.js'
import type { Reading } from '../read/internals.js'
import { createSchema, type Schema, type SchemaOptions } from '../read/schema.js'
import type { DataSelectors } from '../read/selectors/bindSelectors.js'
import { createResultCache, type ResultCache } from '../read/selectors/resultCache.js'
import type { Watched } from '../read/watchers.js'
import { assembleSlice } from '../slice/factory/assembleSlice.js'
import type { CheckedOptions } from '../slice/factory/sliceOptions.js'
import { commonVerbs } from '../slice/verbs/commonVerbs.js'
import type { Verbs } from '../slice/verbs/verb.js'
import { fromSources } from '../slice/writes/sources.js'
import { createWriteRules, type Constrain, type Writer } from '../slice/writes/writer.js'
import { createWithoutBlanks } from '../state/blanks.js'
import { getOwn, type LiteKind, type LiteRecord } from './liteRecord.js'
import { recordSelectors } from './recordSelectors.js'
import { createRecordStorage } from './recordStorage.js'
import { createRecordWriter } from './recordWriter.js'

/** Ends the message about an option that lite does not know. */
export const MORE_IN_FULL = ' The full entry, redux-tally, has more.'

interface LiteParts<Value, Input, Stored> {
  readonly constrain?: Constrain<Stored>
  readonly kind: LiteKind<Value, Input, Stored>
  toTotal(stored: Stored): number
  verbs(writer: Writer<LiteRecord, Value, Input, Stored>): Verbs<LiteRecord>
  selectors?(
    schema: Schema<Value, Input, Stored>,
    cache: ResultCache<Value, Stored>,
  ): DataSelectors<LiteRecord>
}

export const LITE_OPTIONS: OptionRules<Pick<SchemaOptions, 'depth'>> = {
  depth: {
    wanted: "a whole number from 1 to 128 (the full entry, redux-tally, also takes 'any')",
    test: (value) => isWholeNumber(value, 1, MAX_PATH_LENGTH),
  },
}

function findChanges(
  at: Watched,
  before: unknown,
  after: unknown,
  mark: (changed: Watched) => void,
): void {
  if (before === after) return
  if (at.watchers.size > 0 && !sameJson(before, after)) mark(at)
  at.below.forEach((child, key) =>
    findChanges(child, getOwn(before, key), getOwn(after, key), mark),
  )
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
    checkPrefix: (prefix) => checkPrefix(prefix, schema.depth, IF_ABSENT_IN_READ),
    findChanges,
  }

  return assembleSlice<LiteRecord>(options, {
    ...createRecordStorage(parts.kind, schema.depth, createWithoutBlanks(options)),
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
