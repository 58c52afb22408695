// The fixtures are documents as each format was first written. They are never edited.

import { readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { contents, createPeer, entriesText } from '../support/peers.js'
import { LATER_SESSIONS, playSession, SESSIONS } from '../support/savedDocuments.js'

const writers = vi.hoisted(() => ({ suffix: '' }))

vi.mock('../../src/rules/ids.js', async (original) => ({
  ...(await original<object>()),
  createWriterId: (client) => client.toString(36) + writers.suffix,
}))

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')

/** These sessions are written in format 2 today. */
const REWRITTEN = ['group', 'record']

/** An empty log is under a random key. */
const withoutEmptyKeys = (logs) =>
  Object.fromEntries(
    Object.entries<any>(logs).map(([key, log]) => [log.length > 1 ? key : '', log]),
  )

const SAVED = [
  ...Object.entries(SESSIONS).map(([name, session]) => ({ folder: 'format-1', name, session })),
  ...Object.entries({ group: SESSIONS.group, record: SESSIONS.record, ...LATER_SESSIONS }).map(
    ([name, session]) => ({
      folder: 'format-2',
      name,
      session,
    }),
  ),
].map((saved) => ({
  ...saved,
  ...JSON.parse(read(`../fixtures/${saved.folder}/${saved.name}.json`)),
}))

describe('a saved document', () => {
  test.each(SAVED)('opens whole: $folder/$name', ({ session, update, logs, entries }) => {
    const doc = new Y.Doc()
    Y.applyUpdate(doc, Buffer.from(update, 'base64'))
    const peer = createPeer(session.slice, { doc })
    expect([contents(peer), peer.errors, peer.updates]).toEqual([entriesText(entries), [], []])
    expect(doc.getMap('redux-tally/s').toJSON()).toEqual(logs)
  })

  test.each(SAVED.filter(({ folder, name }) => folder !== 'format-1' || !REWRITTEN.includes(name)))(
    'is what the same writes make today: $folder/$name',
    ({ folder, session, logs }) => {
      writers.suffix = folder === 'format-1' ? '' : '_0'
      const made = playSession(session).doc.getMap('redux-tally/s').toJSON()
      expect(withoutEmptyKeys(made)).toEqual(withoutEmptyKeys(logs))
    },
  )
})

test('the fixtures hold every record that the manual lists, and no other', () => {
  const logs = SAVED.flatMap((saved) => Object.values<any>(saved.logs))
  const used = logs.flatMap(([, ...pages]) => pages.flat().map((text) => JSON.parse(text)[0]))
  const listed = [...read('../../../../docs/sync-format.md').matchAll(/^\| `\["(\w+)"/gm)]
  expect(new Set(used)).toEqual(new Set(listed.map(([, type]) => type)))
})
