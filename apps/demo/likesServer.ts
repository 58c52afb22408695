import type { Plugin } from 'vite'
import { onLoopback } from './loopback.js'
import { createServer, type Message } from './src/likes/server.js'

/** Puts the server of the Likes page behind HTTP and a WebSocket. */
export function likesServer(): Plugin {
  const server = createServer()

  return onLoopback({
    name: 'likes-server',
    variable: 'VITE_LIKES_HOST',

    async onRequest({ method = '', url = '' }, response) {
      const isKnown = ['GET', 'POST'].includes(method) && url.split('?')[0] === '/likes'
      if (!isKnown) return void response.writeHead(404).end()
      const reply = await server.fetch(new Request(`http://localhost${url}`, { method }))
      response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text())
    },

    onSocket(socket) {
      const { send, leave } = server.join((push) => socket.send(JSON.stringify(push)))
      socket.on('close', leave)
      socket.on('message', (text) => {
        try {
          send(JSON.parse(String(text)) as Message<unknown>)
        } catch {
          socket.close()
        }
      })
    },
  })
}
