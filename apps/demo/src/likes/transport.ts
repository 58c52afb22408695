import { createServer, type Client, type Push } from './server'

/** Set by npm start. The static site has no server. */
export const SERVER_HOST: string | undefined = import.meta.env.VITE_LIKES_HOST

interface Transport {
  like(query: URLSearchParams): Promise<Response>
  join(onPush: (push: Push) => void, onLost: () => void): Promise<Client> | Client
}

function overNetwork(host: string): Transport {
  return {
    like: (query) => fetch(`http://${host}/likes?${query}`, { method: 'POST' }),
    join: (onPush, onLost) =>
      new Promise((resolve, reject) => {
        const socket = new WebSocket(`ws://${host}/likes`)
        socket.onmessage = ({ data }) => {
          onPush(JSON.parse(data) as Push)
          resolve({
            setCrowd(perSecond) {
              if (socket.readyState === socket.OPEN) socket.send(String(perSecond))
            },
            leave: () => socket.close(),
          })
        }
        socket.onclose = () => {
          reject(new Error('The likes server did not answer.'))
          onLost()
        }
      }),
  }
}

export const transport: Transport = SERVER_HOST ? overNetwork(SERVER_HOST) : createServer()
