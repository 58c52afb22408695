import type { PageEvent } from './referee'
import { createServer, type Message, type Push } from './server'

/** Set by npm start. The static site has no server. */
export const SERVER_HOST: string | undefined = import.meta.env.VITE_LIKES_HOST

const inPage = SERVER_HOST ? undefined : createServer<PageEvent>()

export const baseUrl = `http://${SERVER_HOST ?? 'localhost'}`

export const fetchFn: typeof fetch = (request) =>
  inPage ? inPage.fetch(new Request(request)) : fetch(request)

export type Send = (message: Message<PageEvent>) => void

/** Opens the socket, and gives the way to write to it. */
export function connect(onPush: (push: Push<PageEvent>) => void, onClose: () => void): Send {
  if (inPage) return inPage.join((push) => queueMicrotask(() => onPush(push))).send

  const socket = new WebSocket(`ws://${SERVER_HOST}/likes`)
  socket.onmessage = ({ data }) => onPush(JSON.parse(data) as Push<PageEvent>)
  socket.onclose = onClose
  return (message) => {
    if (socket.readyState === socket.OPEN) socket.send(JSON.stringify(message))
  }
}
