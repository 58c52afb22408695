// The library's files are served as they were packed, beside Redux Toolkit's own browser builds.
// React ships only as CommonJS, so it and its bindings are converted, as a CDN would.

import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join, posix, relative, sep } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchChromium } from '../../scripts/chromium.js'
import { ROOT } from '../projects.js'
import { bundle, INSTALLED, moduleOf, PROJECT, requireBuilt, scriptsIn } from './support/built.js'
import { expectWholeTour } from './support/windows.js'

const CONVERTED = ['react', 'react-dom', 'react-dom/client', 'react-redux']
const BROWSER_BUILDS = {
  '@reduxjs/toolkit': 'redux-toolkit.browser.mjs',
  immer: 'immer.production.mjs',
  redux: 'redux.browser.mjs',
  'redux-thunk': 'redux-thunk.mjs',
  reselect: 'reselect.browser.mjs',
}

async function createSite() {
  const files = new Map<string, string | Buffer>()
  const imports = {}
  files.set('/tour.js', readFileSync(join(PROJECT, 'tour.js')))

  for (const [name, file] of Object.entries(BROWSER_BUILDS)) {
    imports[name] = `/${file}`
    files.set(imports[name], readFileSync(join(ROOT, 'node_modules', name, 'dist', file)))
  }

  for (const file of scriptsIn(INSTALLED)) {
    files.set(`/tally/${relative(INSTALLED, file).replaceAll(sep, '/')}`, readFileSync(file))
  }
  for (const entry of ['.', './lite', './plain', './react']) {
    imports[posix.join('redux-tally', entry)] = posix.join('/tally', moduleOf(entry))
  }

  const together = CONVERTED.map((name, index) => `export * as peer${index} from '${name}'`)
  files.set('/peers.js', await bundle('production', together.join('\n'), { format: 'esm' }))
  CONVERTED.forEach((name, index) => {
    imports[name] = `/peer${index}.js`
    const members = Object.keys(requireBuilt(name))
    files.set(
      imports[name],
      `import { peer${index} } from '/peers.js'; export const { ${members} } = peer${index}`,
    )
  })

  files.set('/', `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`)
  return files
}

let server, browser, page
beforeAll(async () => {
  const files = await createSite()
  server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html' : 'text/javascript'
    response.writeHead(files.has(url) ? 200 : 404, { 'content-type': type }).end(files.get(url))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  browser = await launchChromium()
  page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
})
afterAll(async () => {
  await browser?.close()
  server?.close()
})

test('every entry but sync works in Chromium through an import map, with no process', async () => {
  const seen = await page.evaluate("import('/tour.js').then(({ tour }) => tour())")
  await expectWholeTour(JSON.parse(seen))
  expect(await page.evaluate('typeof process')).toBe('undefined')
})
