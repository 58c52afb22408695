// The fixtures are documents as format 1 first wrote them. They are never edited.

import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { contents, createPeer, entriesText } from '../support/peers.js'
import { playSession, SESSIONS } from '../support/savedDocuments.js'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
const fixture = (name) => JSON.parse(read(`../fixtures/format-1/${name}.json`))

describe.each(Object.entries(SESSIONS))('the saved %s', (name, session) => {
  const { update, logs, entries } = fixture(name)

  test('opens whole', () => {
    const doc = new Y.Doc()
    Y.applyUpdate(doc, Buffer.from(update, 'base64'))
    const peer = createPeer(session.slice, { doc })
    expect([contents(peer), peer.errors, peer.updates]).toEqual([entriesText(entries), [], []])
    expect(doc.getMap('redux-tally/s').toJSON()).toEqual(logs)
  })

  test('is what the same writes make today', () => {
    expect(playSession(session).doc.getMap('redux-tally/s').toJSON()).toEqual(logs)
  })
})

test('the fixtures hold every record that the manual lists, and no other', () => {
  const logs = Object.keys(SESSIONS).flatMap((name) => Object.values<any>(fixture(name).logs))
  const used = logs.flatMap(([, ...pages]) => pages.flat().map((text) => JSON.parse(text)[0]))
  const listed = [...read('../../../../docs/sync-format.md').matchAll(/^\| `\["(\w+)"/gm)]
  expect(new Set(used)).toEqual(new Set(listed.map(([, type]) => type)))
})
