import type { Plugin } from 'vite'
import { onLoopback } from './loopback.js'
import { createServer } from './src/likes/server.js'

/** Puts the server of the Likes page behind HTTP and a WebSocket. */
export function likesServer(): Plugin {
  const server = createServer()

  return onLoopback({
    name: 'likes-server',
    variable: 'VITE_LIKES_HOST',

    async onRequest({ method, url = '' }, response) {
      const [path, query] = url.split('?')
      if (method !== 'POST' || path !== '/likes') return void response.writeHead(404).end()
      const reply = await server.like(new URLSearchParams(query))
      response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text())
    },

    onSocket(socket) {
      const client = server.join((push) => socket.send(JSON.stringify(push)))
      socket.on('message', (perSecond) => client.setCrowd(Number(String(perSecond))))
      socket.on('close', client.leave)
    },
  })
}
