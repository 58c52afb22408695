// Which keys and items an action writes.

import type { GroupKind } from '../accumulators/groupKind.js'
import { toPath, type Address, type Path } from '../keys.js'
import { cached, identity, type Fields } from '../objects.js'
import type { Applied } from '../slice/reducer/actions.js'
import { forEachEntry } from '../slice/writes/sources.js'
import type { Data, Over } from './over.js'

/** A key, or with `id`, one item in that key of a `unique` group. */
export interface Name {
  readonly key: Address
  readonly id?: unknown
}

/** `increment` and `append` add, `update` and `discard` edit, and `set` and `remove` replace. */
export type Effect = 'adds' | 'edits' | 'replaces'

export interface Write {
  readonly name: Name
  readonly effect: Effect
}

/** The keys that an action on a prefix may reach. Those that are not under it do no harm. */
export type FindKeys = (prefix: Path, id: unknown) => readonly Address[]

const keyTexts = new WeakMap<Name, string>()
const itemTexts = new WeakMap<Name, string>()

export const isItem = (name: Name): boolean => 'id' in name

/** A text that is the same for all the names of one key, however it is spelled. */
export const keyText = (name: Name): string =>
  cached(keyTexts, name, () => JSON.stringify(toPath(name.key).map(String)))

/** A text that is the same for equal names. */
export const nameText = (name: Name): string =>
  isItem(name)
    ? cached(itemTexts, name, () => keyText(name) + JSON.stringify(name.id))
    : keyText(name)

/** Whether `texts` has this name, or the whole of its key. */
export const isAmong = (texts: ReadonlySet<string>, name: Name): boolean =>
  texts.has(nameText(name)) || texts.has(keyText(name))

export const isVerb = ({ type }: { readonly type: string }, verb: string): boolean =>
  type.endsWith(`/${verb}`)

export function effectOf({ action, verb: { intent } }: Applied<Data>): Effect {
  if (intent === 'set' || intent === 'remove' || intent === 'recompute') return 'replaces'
  const payload = Object(action.payload) as Fields
  return intent === 'upsert' || 'id' in payload || 'item' in payload ? 'edits' : 'adds'
}

/** What these actions wrote, even to the same value. Their payloads have passed their checks. */
export function writesOf(
  { writer }: Over,
  allApplied: readonly Applied<Data>[],
  findKeys: FindKeys,
): Write[] {
  const { isUnique, idOf } = writer.kind as Partial<GroupKind>
  const writes: Write[] = []

  for (const applied of allApplied) {
    const { action, verb, before, after } = applied
    const payload = Object(action.payload) as Fields
    const {
      keys = [],
      items,
      entries,
      prefix = [],
      prefixes,
    } = payload as Record<string, unknown[]>
    const effect = effectOf(applied)
    const namesItems = isUnique && effect !== 'replaces'
    const id = 'id' in payload ? payload.id : payload.item
    const ids = items ? namesItems && items.map((item) => idOf!(item)) : id !== undefined && [id]

    const write = (given: unknown, idsAtKey = ids): void => {
      const key = writer.checkAddress(given)
      if (namesItems && idsAtKey) {
        idsAtKey.forEach((id) => writes.push({ name: { key, id }, effect }))
      } else if (
        verb.intent !== 'recompute' ||
        writer.valueAt(before, key) !== writer.valueAt(after, key)
      ) {
        writes.push({ name: { key }, effect })
      }
    }

    for (const key of [payload.key, payload.from, payload.to]) if (key !== undefined) write(key)
    keys.forEach((key, at) => write(key, ids && [ids[at]]))
    if (entries) {
      forEachEntry(writer, [entries], identity, (key, value) =>
        write(key, namesItems && Array.from(value as unknown[], (item) => idOf!(item))),
      )
    }

    const isWide =
      effect === 'replaces'
        ? verb.intent !== 'set' || isVerb(action, 'setAll')
        : isVerb(action, 'discardAll')
    for (const given of isWide ? (prefixes ?? [prefix]) : []) {
      const path = writer.checkPrefix(given)
      const isUnder = (key: Address): boolean =>
        path.every((part, level) => `${part}` === toPath(key)[level]?.toString())
      if (path.length === writer.depth) write(given)
      else for (const key of findKeys(path, id)) if (isUnder(key)) write(key)
    }
  }
  return writes
}

/** Makes the function that tells what these writes did at a name. An item's write edits its key. */
export function indexEffects(writes: readonly Write[]): (name: Name) => Effect | undefined {
  const effects = new Map<string, Effect>()
  const note = (text: string, effect: Effect): void => {
    const noted = effects.get(text)
    if (noted === undefined || noted === 'adds' || effect === 'replaces') effects.set(text, effect)
  }
  for (const { name, effect } of writes) {
    note(nameText(name), effect)
    if (isItem(name)) note(keyText(name), 'edits')
  }
  return (name) =>
    effects.get(keyText(name)) === 'replaces' ? 'replaces' : effects.get(nameText(name))
}
