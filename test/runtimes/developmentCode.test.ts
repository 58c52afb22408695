import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { bundle } from './support/built.js'

const EVERYTHING = ['', '/plain', '/react']
  .map((entry) => `export * from 'redux-tally${entry}'`)
  .join('\n')

// Names are kept, so that a function can be looked for.
const minified = (mode) =>
  bundle(mode, EVERYTHING, {
    format: 'esm',
    external: ['@reduxjs/toolkit', 'react', 'react-redux'],
    minify: { compress: true, mangle: false },
  })

test.each([
  ['the check for JSON', 'plain JSON throughout'],
  ['the code that freezes states', 'freezeUpTo'],
])('%s is in a development bundle, and not in a production one', async (_, trace) => {
  expect({
    development: (await minified('development')).includes(trace),
    production: (await minified('production')).includes(trace),
  }).toEqual({ development: true, production: false })
})

// A bundler replaces `process.env.NODE_ENV` and defines no `process`, so asking for `process` first
// would switch these checks off in every browser.
test.each([
  ['development', { isFrozen: true, code: 'INVALID_VALUE' }],
  ['production', { isFrozen: false, code: undefined }],
])('a %s bundle keeps its mode where there is no process', async (mode, expected) => {
  const script = await bundle(
    mode,
    `import { createGroupSlice } from 'redux-tally'
    const { reducer, actions } = createGroupSlice({ name: 'notes' })
    export const isFrozen = Object.isFrozen(reducer(undefined, actions.append('a', 1)))
    export let code
    try {
      reducer(undefined, actions.append('a', new Date(0)))
    } catch (error) {
      code = error.code
    }`,
  )
  const { isFrozen, code } = runInNewContext(`${script}; bundled`)
  expect({ isFrozen, code }).toEqual(expected)
})
