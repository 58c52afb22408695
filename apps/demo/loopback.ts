// The demo's servers have no authentication, so each has a port of its own, which stays on
// loopback even under `--host`.

import { once } from 'node:events'
import { createServer, type IncomingMessage, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Plugin } from 'vite'
import { WebSocketServer, type WebSocket } from 'ws'

const HOST = '127.0.0.1'
const LOCAL_PAGE = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/

interface Service {
  readonly name: string
  /** The field of `import.meta.env` that gives the page the server's host and port. */
  readonly variable: string
  readonly onSocket: (socket: WebSocket, request: IncomingMessage) => void
  readonly onRequest?: RequestListener
}

/** Runs a server beside Vite's dev server. */
export function onLoopback({ name, variable, onSocket, onRequest }: Service): Plugin {
  // A browser lets any site send a request or open a socket to loopback.
  const isLocal = ({ origin = '' }: { origin?: string | undefined }) => LOCAL_PAGE.test(origin)

  const server = createServer((request, response) => {
    if (!isLocal(request.headers)) return void response.writeHead(401).end()
    response.setHeader('access-control-allow-origin', request.headers.origin!)
    if (onRequest) onRequest(request, response)
    else response.writeHead(404).end()
  })
  const sockets = new WebSocketServer({ server, verifyClient: isLocal })
  sockets.on('connection', (socket, request) => {
    socket.on('error', () => socket.terminate())
    onSocket(socket, request)
  })

  return {
    name,
    apply: (_, { command, isPreview }) => command === 'serve' && !isPreview,

    async config() {
      await once(server.listen(0, HOST), 'listening')
      const { port } = server.address() as AddressInfo
      return { define: { [`import.meta.env.${variable}`]: JSON.stringify(`${HOST}:${port}`) } }
    },

    closeBundle() {
      for (const socket of sockets.clients) socket.terminate()
      server.close()
      server.closeAllConnections()
    },
  }
}
