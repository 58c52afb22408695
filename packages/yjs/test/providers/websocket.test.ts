import { setImmediate } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { bytesOf, range } from '../support/peers.js'
import { records } from '../support/slices.js'
import { eventually } from './support/eventually.js'
import { joinByWebsocket, startWebsocketServer } from './support/websocket.js'

test('nothing is lost or doubled when the server is killed in mid-stream and restarted', async () => {
  const server = await startWebsocketServer()
  const peers = range(3, () => joinByWebsocket(server.url))
  await eventually(() => peers.every(({ provider }) => provider.synced)).toBe(true)

  let rounds = 0
  function writeRound() {
    for (const [index, peer] of peers.entries()) {
      peer.write.increment('shared')
      peer.write.increment(`own${index}`, 2)
      peer.note(`${index}:${rounds}`)
    }
    rounds++
  }
  async function stream(count) {
    for (let round = 0; round < count; round++) {
      writeRound()
      await setImmediate()
    }
  }

  await stream(50)
  await eventually(() => peers.map((peer) => peer.plain().shared)).toEqual([150, 150, 150])

  // No peer gets a turn to read between these writes and the kill, and more follow it into sockets
  // that still look open. There are enough for the logs to be compacted on the way.
  range(100, writeRound)
  const killed = server.kill()
  range(10, writeRound)
  await killed
  await eventually(() => peers.some(({ provider }) => provider.wsconnected)).toBe(false)
  await stream(50)
  for (const [index, peer] of peers.entries()) {
    expect(peer.plain()[`own${index}`]).toBe(2 * rounds)
    expect(peer.plain().shared).toBeLessThanOrEqual(rounds + 2 * 150)
  }

  await server.restart()
  await eventually(() => peers.some(({ provider }) => provider.wsconnected)).toBe(true)
  await stream(50)

  const latecomer = joinByWebsocket(server.url)
  const counts = { shared: 3 * rounds, own0: 2 * rounds, own1: 2 * rounds, own2: 2 * rounds }
  for (const peer of [latecomer, ...peers]) {
    await eventually(peer.plain).toEqual(counts)
    await eventually(() => peer.notes().length).toBe(3 * rounds)
    expect(peer.notes()).toEqual(latecomer.notes())
  }
  for (const index of peers.keys()) {
    expect(latecomer.notes().filter((text) => text.startsWith(`${index}:`))).toEqual(
      range(rounds, (round) => `${index}:${round}`),
    )
  }
})

test('a peer that outlives the server brings back the votes of one that has left', async () => {
  const server = await startWebsocketServer()
  const [leaver, stayer] = range(2, () => joinByWebsocket(server.url))
  leaver.write.increment('cats', 5)
  await eventually(stayer.plain).toEqual({ cats: 5 })
  leaver.provider.disconnect()

  await server.kill()
  stayer.write.increment('cats')
  await server.restart()

  await eventually(joinByWebsocket(server.url).plain).toEqual({ cats: 6 })
})

test('the server gives a newcomer nothing of a field that another page has overwritten', async () => {
  const server = await startWebsocketServer()
  const [leaver, editor] = range(2, () => joinByWebsocket(server.url, [records()]))
  leaver.write.add('ann', { phone: '555-0100', city: 'Oslo' })
  await eventually(() => bytesOf(editor)).toMatch('555-0100')
  leaver.provider.disconnect()

  editor.write.add('ann', { phone: '' })
  const newcomer = joinByWebsocket(server.url, [records()])
  await eventually(newcomer.plain).toEqual({ ann: { phone: '', city: 'Oslo' } })
  const next = joinByWebsocket(server.url, [records()])
  await eventually(next.plain).toEqual(newcomer.plain())
  expect(bytesOf(next)).not.toMatch('555-0100')
})
