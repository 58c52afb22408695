import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { WebsocketProvider } from 'y-websocket'
import { freePort, LOOPBACK, startServer } from '../../../../../scripts/servers.js'
import { createPeer } from '../../support/peers.js'
import { notes, votes } from './poll.js'

const manifest = createRequire(import.meta.url).resolve('@y/websocket-server/package.json')

/** The stock server, until the test ends. It stores nothing, so it restarts empty. */
export async function startWebsocketServer() {
  const port = await freePort()
  const start = () =>
    startServer({
      command: process.execPath,
      args: [join(dirname(manifest), 'src/server.js')],
      env: { HOST: LOOPBACK, PORT: String(port) },
      ready: 'running at',
    })
  let running = await start()
  onTestFinished(() => running.kill())
  return {
    url: `ws://${LOOPBACK}:${port}`,
    kill: () => running.kill(),
    restart: async () => void (running = await start()),
  }
}

/** A peer in Node, until the test ends. Any error that it reports fails the test. */
export function joinByWebsocket(url: string, slices = [votes, notes]) {
  const peer = createPeer(slices)
  const provider = new WebsocketProvider(url, 'poll', peer.doc, {
    WebSocketPolyfill: WebSocket as any,
    // Otherwise the peers of one process would reach each other without the server.
    disableBc: true,
    maxBackoffTime: 200,
  })
  onTestFinished(() => {
    provider.destroy()
    peer.doc.destroy()
    expect(peer.errors).toEqual([])
  })
  return {
    ...peer,
    provider,
    note: (text: string) => peer.store.dispatch(notes.actions.append('wall', text)),
    notes: () => notes.selectors.selectValue(peer.store.getState(), 'wall'),
  }
}
