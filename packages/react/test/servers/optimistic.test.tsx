// @vitest-environment jsdom

// The random schedules of the core's tests, over HTTP, judged by the DOM after each of React's commits.

import { once } from 'node:events'
import { createServer as createHttpServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import fc from 'fast-check'
import { Profiler, useImperativeHandle } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import * as library from 'redux-tally'
import { useGroup, useTally } from 'redux-tally/react'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { runs, SEED } from '../../../../test/search.js'
import { createApp, createServer, play, schedules } from '../../../core/test/support/schedule.js'
import { BOARD, NESTED_TALLY, TALLY } from '../../../core/test/support/serverModels.js'

let server
const http = createHttpServer(async (request, response) => {
  const { data, error } = await server.receive(await json(request))
  response.writeHead(error ? 500 : 200, { 'content-type': 'application/json' })
  response.end(JSON.stringify(error ?? data))
})
beforeAll(() => once(http.listen(0, '127.0.0.1'), 'listening'))
afterAll(() => {
  http.closeAllConnections()
  http.close()
})

async function findFaults({ steps, setsAll }, { model, useValue, replyStyle, behaviour }) {
  server = createServer(model, replyStyle)
  const send = fetchBaseQuery({ baseUrl: `http://127.0.0.1:${(http.address() as any).port}` })
  const app = createApp({
    library,
    createApi,
    baseQuery: (body, api) => send({ url: '/', method: 'POST', body }, api, {}),
    model,
    setsAll,
    invalidationBehavior: behaviour,
  })
  const { useReadQuery, useWriteMutation } = app.api

  const addresses = Object.values(model.read((address) => address))
  const Cell = ({ address }) => (
    <p data-address={address}>{JSON.stringify(useValue(app.shown, address))}</p>
  )
  function Controls({ ref }) {
    const queries = { all: useReadQuery('all'), part: useReadQuery('part') }
    const [write] = useWriteMutation()
    useImperativeHandle(ref, () => ({ write, refetch: (query) => queries[query].refetch() }))
    return null
  }

  const page = document.createElement('div')
  const textAt = (address) => page.querySelector(`[data-address="${address}"]`).textContent
  const look = () => model.read((address) => JSON.parse(textAt(address)))
  const controls = { current: undefined }
  let onCommit
  const root = createRoot(page)
  flushSync(() =>
    root.render(
      <Provider store={app.store}>
        <Profiler id="page" onRender={() => onCommit?.(look())}>
          <Controls ref={controls} />
          {addresses.map((address) => (
            <Cell key={`${address}`} address={address} />
          ))}
        </Profiler>
      </Provider>,
    ),
  )

  const user = {
    write: (write) => controls.current.write(write),
    refetch: (query) => controls.current.refetch(query),
    watch: (check) => (onCommit = check),
  }
  const followsReplies = !!replyStyle
  const faults = await play({ steps, model, server, app: { ...app, look }, user, followsReplies })
  root.unmount()
  app.store.dispatch(app.api.util.resetApiState())
  return faults
}

describe.each([
  ['tally', TALLY, useTally],
  ['nested tally', NESTED_TALLY, useTally],
  ['unique group with moves', BOARD, useGroup],
] as [string, any, unknown][])('a page with a %s', (_, model, useValue) => {
  const cases = ['delayed', 'immediately'].flatMap((behaviour) =>
    [undefined, ...model.replyStyles].map((replyStyle) => ({ behaviour, replyStyle })),
  )
  test.each(cases)(
    'shows each write once, with invalidation $behaviour and replies $replyStyle',
    async (settings) => {
      for (const schedule of fc.sample(schedules, {
        seed: SEED,
        numRuns: runs({ quick: 8, long: 8 }),
      })) {
        expect(await findFaults(schedule, { model, useValue, ...settings })).toEqual([])
      }
    },
  )
})
