import { createServer } from 'node:http'
import { WebSocketServer } from 'ws'

/**
 * A real server of likes, on loopback. A reply is made when its request arrives, and waits in
 * `held` until the test sends it. So a test decides how late, and in what order, replies come.
 */
export async function startLikesServer(counts: Record<string, number>) {
  const held: { kind: string; send(): void }[] = []
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1')
    const post = pathname.split('/')[2]
    const fails = searchParams.has('fail')
    if (post && !fails) counts[post] = (counts[post] ?? 0) + 1
    const like = { post, count: counts[post], requestId: request.headers['x-request-id'] }
    const body = JSON.stringify(post ? like : counts)
    if (post && !fails) for (const client of sockets.clients) client.send(body)
    held.push({
      kind: post ? 'like' : 'poll',
      send: () =>
        searchParams.get('fail') === 'drop'
          ? response.destroy()
          : response.writeHead(fails ? 503 : 200).end(body),
    })
  })
  const sockets = new WebSocketServer({ server })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))

  return {
    held,
    counts,
    host: `127.0.0.1:${(server.address() as any).port}`,
    close() {
      for (const client of sockets.clients) client.terminate()
      server.closeAllConnections()
      server.close()
    },
  }
}
