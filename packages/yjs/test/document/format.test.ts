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

const ALL_SESSIONS = { ...SESSIONS, ...LATER_SESSIONS }

/** The sessions in each folder. Each is written today as in the last folder that has it. */
const FOLDERS = {
  'format-1': Object.keys(SESSIONS),
  'format-2': ['group', 'record', 'board', 'profiles', 'votes'],
  beginnings: ['group', 'board', 'profiles', 'votes', 'rivals'],
}

/** A notice is under a random key, and the earlier folders have no beginnings. */
function comparable(logs, folder) {
  const entries = Object.entries<any>(logs).flatMap(([key, log]) => {
    if (key[0] === '#') return folder === 'beginnings' ? [[key, log]] : []
    return [[log.length > 1 ? key : '', log]]
  })
  return Object.fromEntries(entries)
}

const SAVED = Object.entries(FOLDERS).flatMap(([folder, names]) =>
  names.map((name) => ({
    folder,
    name,
    session: ALL_SESSIONS[name],
    ...JSON.parse(read(`../fixtures/${folder}/${name}.json`)),
  })),
)

describe('a saved document', () => {
  test.each(SAVED)('opens whole: $folder/$name', ({ session, update, logs, entries }) => {
    const doc = new Y.Doc()
    Y.applyUpdate(doc, Buffer.from(update, 'base64'))
    const peer = createPeer(session.slice, { doc })
    expect([contents(peer), peer.errors, peer.updates]).toEqual([entriesText(entries), [], []])
    expect(doc.getMap('redux-tally/s').toJSON()).toEqual(logs)
  })

  test.each([...new Map(SAVED.map((saved) => [saved.name, saved])).values()])(
    'is what the same writes make today: $folder/$name',
    ({ folder, session, logs }) => {
      writers.suffix = folder === 'format-1' ? '' : '_0'
      const made = playSession(session).doc.getMap('redux-tally/s').toJSON()
      expect(comparable(made, folder)).toEqual(comparable(logs, folder))
    },
  )
})

test('the fixtures hold every record that the manual lists, and no other', () => {
  const logs = SAVED.flatMap((saved) => Object.values<any>(saved.logs))
  const used = logs.flatMap(([, ...pages]) => pages.flat().map((text) => JSON.parse(text)[0]))
  const listed = [...read('../../../../docs/sync-format.md').matchAll(/^\| `\["(\w+)"/gm)]
  expect(new Set(used)).toEqual(new Set(listed.map(([, type]) => type)))
})
