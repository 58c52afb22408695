// One Hocuspocus server of the cluster: server.ts <port> <Redis port>

import { Redis } from '@hocuspocus/extension-redis'
import { Server } from '@hocuspocus/server'
import { LOOPBACK } from '../../../../scripts/servers'

const [port, redisPort] = process.argv.slice(2).map(Number) as [number, number]
const server = new Server({ extensions: [new Redis({ host: LOOPBACK, port: redisPort })] })
// The server's own `listen` binds every interface.
server.httpServer.listen(port, LOOPBACK, () => console.log('listening'))
