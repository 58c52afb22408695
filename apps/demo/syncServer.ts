import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { setupWSConnection } from '@y/websocket-server/utils'
import type { Plugin } from 'vite'
import { WebSocketServer } from 'ws'

const HOST = '127.0.0.1'
const LOCAL_PAGE = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/

/**
 * Runs the y-websocket server beside Vite's dev server, and gives the page its address. It has no
 * authentication, so it has a port of its own, which stays on loopback even under `--host`.
 */
export function syncServer(): Plugin {
  let server: WebSocketServer | undefined

  return {
    name: 'sync-server',
    apply: (_, { command, isPreview }) => command === 'serve' && !isPreview,

    async config() {
      server = new WebSocketServer({
        host: HOST,
        port: 0,
        // A browser lets any site open a socket to loopback.
        verifyClient: ({ origin }: { origin: string }) => LOCAL_PAGE.test(origin),
      })
      server.on('connection', (socket, request) => setupWSConnection(socket, request))
      await once(server, 'listening')
      const { port } = server.address() as AddressInfo
      return { define: { 'import.meta.env.VITE_SYNC_URL': JSON.stringify(`ws://${HOST}:${port}`) } }
    },

    closeBundle() {
      for (const socket of server?.clients ?? []) socket.terminate()
      server?.close()
    },
  }
}
