// Every writer's records, as text, and which of them are current.

import { check, checkArray, checkText } from './fields.js'
import type { Fact, Replica } from './replica.js'

interface Entry {
  readonly text: string
  readonly fact: Fact
}

type Slots = Map<string, Entry>

export interface Ledger {
  /** Throws for a malformed record, and then changes nothing. */
  write(writer: string, text: string): void
  /** Takes further records of a writer. Malformed ones are skipped. */
  append(writer: string, texts: readonly unknown[]): void
  /** Takes all the records of a writer, in place of those held. */
  replace(writer: string, texts: readonly unknown[]): void
  /** The fewest records that say what all of a writer's do. */
  compact(writer: string): string[]
}

/** JSON can spell a number that it cannot hold. Only a text that matches this may have one. */
const HUGE_NUMBER = /\de\+?0*[1-9]\d\d|(?:^|\D)\d{200}/i

function parse(text: string): unknown {
  if (!HUGE_NUMBER.test(text)) return JSON.parse(text)
  return JSON.parse(text, (_, value: unknown) => {
    check(typeof value !== 'number' || Number.isFinite(value), 'number')
    return value
  })
}

export function createLedger(
  replica: Pick<Replica, 'read'>,
  onMalformed: (writer: string, error: unknown) => void,
): Ledger {
  const writers = new Map<string, Slots>()

  function slotsOf(writer: string): Slots {
    if (!writers.has(writer)) writers.set(writer, new Map())
    return writers.get(writer)!
  }

  function read(writer: string, given: unknown): Entry {
    const text = checkText(given, 'form')
    return { text, fact: replica.read(writer, checkArray(parse(text), 'form')) }
  }

  /** The last well-formed record in each slot. */
  function readAll(writer: string, texts: readonly unknown[], known?: Map<unknown, Entry>): Slots {
    const slots: Slots = new Map()
    for (const text of texts) {
      try {
        const entry = known?.get(text) ?? read(writer, text)
        slots.set(entry.fact.slot, entry)
      } catch (error) {
        onMalformed(writer, error)
      }
    }
    return slots
  }

  function put(slots: Slots, entry: Entry): void {
    const held = slots.get(entry.fact.slot)
    if (held?.text === entry.text) return
    held?.fact.remove()
    slots.set(entry.fact.slot, entry)
    entry.fact.add()
  }

  return {
    write: (writer, text) => put(slotsOf(writer), read(writer, text)),
    append(writer, texts) {
      for (const entry of readAll(writer, texts).values()) put(slotsOf(writer), entry)
    },
    replace(writer, texts) {
      const slots = slotsOf(writer)
      const known = new Map<unknown, Entry>()
      for (const entry of slots.values()) known.set(entry.text, entry)
      const next = readAll(writer, texts, known)
      for (const [slot, { fact }] of slots) {
        if (next.has(slot)) continue
        slots.delete(slot)
        fact.remove()
      }
      for (const entry of next.values()) put(slots, entry)
    },
    compact: (writer) =>
      [...slotsOf(writer).values()]
        .filter(({ fact }) => !fact.isObsolete?.())
        .map(({ text }) => text),
  }
}
