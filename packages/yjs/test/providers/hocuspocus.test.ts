import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import { Server } from '@hocuspocus/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import { LOOPBACK } from '../../../../scripts/servers.js'
import { importExample } from '../support/manual.js'
import { createPeer, range, recordsIn } from '../support/peers.js'
import { eventually } from './support/eventually.js'
import { votes } from './support/poll.js'

async function startHocuspocus() {
  const server = new Server({
    async onAuthenticate({ token, connectionConfig }) {
      if (token !== 'writer' && token !== 'reader') throw new Error('Unknown token.')
      connectionConfig.readOnly = token === 'reader'
    },
  })
  // The server's own `listen` binds every interface.
  await once(server.httpServer.listen(0, LOOPBACK), 'listening')
  onTestFinished(() => server.destroy())
  return `ws://${LOOPBACK}:${(server.httpServer.address() as AddressInfo).port}`
}

function join(url: string, token: string, peer = createPeer(votes)) {
  const socket = new HocuspocusProviderWebsocket({ url, WebSocketPolyfill: WebSocket })
  const refusals: string[] = []
  const provider = new HocuspocusProvider({
    websocketProvider: socket,
    name: 'poll',
    document: peer.doc,
    token,
    onAuthenticationFailed: ({ reason }) => refusals.push(reason),
  })
  provider.attach()
  onTestFinished(() => {
    provider.destroy()
    socket.destroy()
    expect(peer.errors).toEqual([])
  })

  /** Once the server has answered a ping, each side has read all that the other sent before. */
  async function roundTrip() {
    const connection = socket.webSocket as unknown as WebSocket
    connection.ping()
    await once(connection, 'pong')
  }
  return { ...peer, provider, refusals, roundTrip }
}

function peerWithVote(key: string) {
  const peer = createPeer(votes)
  peer.write.increment(key, 100)
  return peer
}

test('peers with the right token count together', async () => {
  const url = await startHocuspocus()
  const peers = [join(url, 'writer', peerWithVote('cats')), join(url, 'writer')]
  for (const peer of peers) peer.write.increment('cats')
  for (const peer of peers) await eventually(peer.plain).toEqual({ cats: 102 })
})

test('a peer with a wrong token neither reads nor writes', async () => {
  const url = await startHocuspocus()
  const [writer, witness] = [join(url, 'writer'), join(url, 'writer')]
  writer.write.increment('cats')
  await eventually(witness.plain).toEqual({ cats: 1 })

  const stranger = join(url, 'wrong', peerWithVote('before'))
  await eventually(() => stranger.refusals).toEqual(['permission-denied'])
  stranger.write.increment('after')
  await stranger.roundTrip()

  writer.write.increment('cats')
  for (const peer of [witness, writer, join(url, 'writer')]) {
    await eventually(peer.plain).toEqual({ cats: 2 })
  }
  await stranger.roundTrip()
  expect(stranger.plain()).toEqual({ before: 100, after: 1 })
  expect(stranger.remote).toEqual([])
})

test('a read-only peer reads, and its writes reach nobody', async () => {
  const url = await startHocuspocus()
  const [writer, witness] = [join(url, 'writer'), join(url, 'reader')]
  writer.write.incrementMany(['cats', 'dogs'])
  const reader = join(url, 'reader', peerWithVote('before'))
  await eventually(reader.plain).toEqual({ cats: 1, dogs: 1, before: 100 })

  reader.write.increment('cats', 10)
  reader.write.remove('dogs')
  await reader.roundTrip()

  writer.write.increment('cats')
  for (const peer of [witness, writer, join(url, 'writer')]) {
    await eventually(peer.plain).toEqual({ cats: 2, dogs: 1 })
  }
  // The server refuses a write, and does not undo it.
  await eventually(reader.plain).toEqual({ cats: 12, before: 100 })
  expect(reader.provider.hasUnsyncedChanges).toBe(true)
})

describe("the manual's server", () => {
  async function start() {
    const manual = await importExample('Across devices', "Changing a peer's rights")
    const writers = new Set(['ann', 'bo'])
    const server: Server = manual.createServer(async (token) => writers.has(token))
    await once(server.httpServer.listen(0, LOOPBACK), 'listening')
    const url = `ws://${LOOPBACK}:${(server.httpServer.address() as AddressInfo).port}`
    // Node 20 has no WebSocket of its own.
    vi.stubGlobal('WebSocket', WebSocket)
    const [ann, bo] = ['ann', 'bo'].map((token) => {
      const peer = createPeer(votes)
      return { ...peer, provider: manual.connect(url, 'poll', peer.doc, token) }
    })
    onTestFinished(async () => {
      for (const { provider } of [ann, bo]) provider.destroy()
      await server.destroy()
      expect([ann.errors, bo.errors]).toEqual([[], []])
    })
    const connectionsOf = () => server.hocuspocus.documents.get('poll')?.getConnections() ?? []
    async function setRights(...tokens) {
      writers.clear()
      tokens.forEach((token) => writers.add(token))
      const before = connectionsOf()
      manual.recheckRights(server, 'poll')
      await eventually(() => connectionsOf().filter((each) => !before.includes(each)).length).toBe(
        2,
      )
    }
    /** Once the server has answered a ping, it has read all that was sent before. */
    async function roundTrip({ provider }) {
      const socket = provider.configuration.websocketProvider.webSocket
      socket.ping()
      await once(socket, 'pong')
    }
    return { ann, bo, setRights, connectionsOf, roundTrip }
  }

  test("takes a peer's rights away, and gives them back", async () => {
    const { ann, bo, setRights, roundTrip } = await start()
    ann.write.increment('cats')
    await eventually(bo.plain).toEqual({ cats: 1 })

    await setRights('bo')
    ann.write.increment('cats', 10)
    await roundTrip(ann)
    bo.write.increment('dogs')
    await eventually(ann.plain).toEqual({ cats: 11, dogs: 1 })
    expect(bo.plain()).toEqual({ cats: 1, dogs: 1 })

    await setRights('ann', 'bo')
    ann.write.increment('cats')
    await eventually(bo.plain).toEqual({ cats: 12, dogs: 1 })
  })

  test('that drops one update costs a connected peer nothing, and a reconnect brings the rest', async () => {
    const { ann, bo, setRights, connectionsOf, roundTrip } = await start()
    const vote = async (count) => {
      range(count, () => ann.write.increment('cats'))
      await roundTrip(ann)
    }
    await eventually(() => ann.provider.synced && bo.provider.synced).toBe(true)
    await vote(100)
    await eventually(bo.plain).toEqual({ cats: 100 })
    for (const [readOnly, count] of [
      [true, 1],
      [false, 110],
    ] as const) {
      for (const connection of connectionsOf()) connection.readOnly = readOnly
      await vote(count)
    }
    // The compaction's deletion has come through, and its insertion has not.
    await eventually(() => recordsIn(bo.doc, 'votes')).toEqual([])
    expect(bo.plain()).toEqual({ cats: 100 })
    await setRights('ann', 'bo')
    await eventually(bo.plain).toEqual({ cats: 211 })
  })
})
