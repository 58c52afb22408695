import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createElement, type ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { createHooks, useActions, useGroup, useTally } from 'redux-tally/react'

const votes = createTallySlice({ name: 'votes' })
const reducer = combineSlices(votes)
const store = configureStore({ reducer })
const notes = createGroupSlice.withTypes<{ item: string }>()({ name: 'notes' }).injectInto(reducer)

export const hooksFor = (...args: Parameters<typeof createHooks>) => ({ ...createHooks(...args) })

function Option(): ReactElement {
  const count: number = useTally(votes, 'cats')
  const reasons: readonly string[] = useGroup(notes, 'cats')
  const { increment } = useActions(votes)
  const { append } = useActions(notes)
  const onClick = () => [increment('cats'), append('cats', 'They purr')]
  return createElement('button', { onClick }, `${count} ${reasons.join()}`)
}

const root = createRoot(document.body.appendChild(document.createElement('div')))
flushSync(() => root.render(createElement(Provider, { store, children: createElement(Option) })))
flushSync(() => document.querySelector('button')!.click())
console.log(document.body.textContent)
root.unmount()
