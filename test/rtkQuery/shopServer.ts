// The server that docs/rtk-query.md is written against. A test can hold a reply back, or refuse a call.

import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { LOOPBACK } from '../../scripts/servers.js'

const ORDERS = {
  north: [
    { id: 1, status: 'open', total: 10.1 },
    { id: 2, status: 'sent', total: 4 },
    { id: 3, status: 'open', total: 20.2 },
  ],
  south: [{ id: 4, status: 'open', total: 2 }],
}

const PAGE = '<!doctype html><link rel="icon" href="data:,"><div id="root"></div>'

export async function startShop(script) {
  const data = {
    reviews: [5, 3, 5].map((stars, at) => ({ id: `r${at}`, stars, likes: 10 })),
    likes: { tea: 5 },
    stock: 2,
    cart: { cup: 1 } as Record<string, number>,
    watchers: ['bo'],
    notes: [{ id: 'n1', product: 'tea', text: 'Too hot' }],
  }
  const routes = {
    'GET orders': ({ query }) => ORDERS[query.get('region')],
    'GET reviews': ({ query }) =>
      query.get('page') === '1'
        ? { items: data.reviews.slice(0, 2), next: 2 }
        : { items: data.reviews.slice(2), next: null },
    'POST reviews': ({ path }) => void data.reviews.find(({ id }) => id === path[0]).likes++,
    'GET likes': () => data.likes,
    'POST likes': ({ path }) => void data.likes[path[0]]++,
    'GET cart': () => data.cart,
    'POST cart': () =>
      (data.cart = { cup: 1, tea: Math.min((data.cart.tea ?? 0) + 1, data.stock) }),
    'DELETE cart': () =>
      (data.cart = { cup: 1, ...(data.cart.tea > 1 && { tea: data.cart.tea - 1 }) }),
    'GET watchers': () => data.watchers,
    'POST watchers': ({ body: { user, watching } }) => {
      data.watchers = [
        ...data.watchers.filter((each) => each !== user),
        ...(watching ? [user] : []),
      ]
    },
    'GET notes': () => data.notes,
    'POST notes': ({ body }) => (data.notes.push(body), body),
    'DELETE notes': ({ path }) => void (data.notes = data.notes.filter(({ id }) => id !== path[1])),
  }
  const holds = []

  const http = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, `http://${LOOPBACK}`)
    const [, prefix, name, ...path] = pathname.split('/')
    if (prefix !== 'api') {
      response.setHeader('content-type', prefix ? 'text/javascript' : 'text/html')
      return response.end(prefix ? script : `${PAGE}<script type="module" src="/main.js"></script>`)
    }
    const route = `${request.method} ${name}`
    const body = JSON.parse((await text(request)) || 'null')
    const hold = holds.find((each) => each.route === route)
    if (hold) holds.splice(holds.indexOf(hold), 1)
    const reply = JSON.stringify(
      hold?.fails ? 'refused' : (routes[route]({ path, query, body }) ?? null),
    )
    if (hold) await new Promise(hold.onArrival)
    // Otherwise Chromium keeps a GET waiting until the one before it has been answered.
    response.writeHead(hold?.fails ? 500 : 200, { 'cache-control': 'no-store' }).end(reply)
  })
  await once(http.listen(0, LOOPBACK), 'listening')

  return {
    data,
    url: `http://${LOOPBACK}:${(http.address() as any).port}`,
    /** Takes the next call of this route, and gives the function that sends its reply. */
    hold: (route, { fails = false } = {}): Promise<() => void> =>
      new Promise((onArrival) => holds.push({ route, fails, onArrival })),
    close() {
      http.closeAllConnections()
      http.close()
    },
  }
}
