import { setupWSConnection } from '@y/websocket-server/utils'
import type { Plugin } from 'vite'
import { onLoopback } from './loopback.js'

/** The y-websocket server of the Board page. */
export function syncServer(): Plugin {
  return onLoopback({
    name: 'sync-server',
    variable: 'VITE_SYNC_HOST',
    onSocket: (socket, request) => setupWSConnection(socket, request),
  })
}
