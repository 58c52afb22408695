// Seeded runs of pages that sync in format 2. They are judged by what the pages read, never by the
// bytes that they write.

import { digestOf } from '../09c4247/steps.js'
import { exchange, openPage, save, SYNC_RUNS as EARLIER_RUNS } from '../09c4247/sync.js'
import { range } from '../support.js'

/** This release could lose a record's field where it met a `set` that had not seen it. */
const verbsApart = ({ name }) => (name.startsWith('record') ? ['add', 'remove'] : undefined)

/** Each kind once, with the depths in turn. */
export const SYNC_RUNS = EARLIER_RUNS.filter((_, index) => [0, 3, 5].includes(index % 6))

/** The release sends a notice from a new Yjs client, whose random id this replaces. */
function numberClients(doc) {
  const own = doc.clientID
  let current = own
  let notices = 0
  Object.defineProperty(doc, 'clientID', {
    get: () => current,
    set: (id) => (current = id === own ? own : own * 100 + notices++),
  })
}

/** Every page writes without hearing the others, and then all hear all. */
export function writeApart(run, pages, rounds) {
  for (let round = 0; round < rounds; round++) {
    for (const page of pages) page.write(4, verbsApart(run))
    exchange(...pages)
  }
}

/** A document whose writers took turns, wrote at length, and wrote without hearing each other. */
export function writeDocument(library, run): string {
  const pages = [1, 2, 3].map((id) => openPage(library, run, id))
  for (const { doc } of pages) numberClients(doc)
  for (const [index, page] of pages.entries()) {
    page.write(index === 1 ? 60 : 8)
    exchange(...pages)
  }
  writeApart(run, pages, 3)
  return save(pages[0])
}

/** Two pages, each with a library of its own, open a saved document and take turns to write on. */
export function resumeDocument(libraries, run, saved) {
  const pages = libraries.map((library, index) => openPage(library, run, 4 + index, saved))
  const opened = pages[0].read()
  const seen = range(8).map((turn) => {
    pages[turn % 2].write(2)
    exchange(...pages)
    return pages.map(({ read, errors }) => [read(), [...errors]])
  })
  const reopened = libraries.map((library) => openPage(library, run, 6, save(pages[0])).read())
  return { opened, written: digestOf(seen), reopened: digestOf(reopened) }
}
