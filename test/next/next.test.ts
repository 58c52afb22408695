// The manual's Next.js recipe, as a real app that is built from the tarball.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../scripts/chromium.js'
import { freePort, LOOPBACK, startServer } from '../../scripts/servers.js'
import { createProject, install, TARBALL } from '../package/support/consumers.js'
import { ROOT, run } from '../projects.js'

const LAYOUT = `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>
}`
const PACKAGES = ['next@16', 'react@19', 'react-dom@19', 'react-redux@9', 'typescript@6']
const TYPES = ['@types/react@19', '@types/node@20']

const project = createProject()

test('the App Router renders a count on the server, hydrates it, and counts a click', async () => {
  const recipes = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8')
  const files = [...recipes.matchAll(/^```tsx\n\/\/ (app\/\S+)\n(.*?)^```/gms)]
  expect(files).toHaveLength(3)
  mkdirSync(join(project, 'app'))
  for (const [, file, code] of files) writeFileSync(join(project, file), code)
  writeFileSync(join(project, 'app/layout.tsx'), LAYOUT)

  process.env.NEXT_TELEMETRY_DISABLED = '1'
  await install(project, TARBALL, ...PACKAGES, ...TYPES)
  await run('npx next build', project)

  const port = await freePort()
  const server = await startServer({
    command: process.execPath,
    args: [
      join(project, 'node_modules/next/dist/bin/next'),
      'start',
      project,
      '-H',
      LOOPBACK,
      '-p',
      `${port}`,
    ],
    env: { NEXT_TELEMETRY_DISABLED: '1' },
    ready: 'Ready',
  })
  onTestFinished(() => server.kill())
  const url = `http://${LOOPBACK}:${port}/`
  expect(await (await fetch(url)).text()).toContain('<button>2</button>')

  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(url, { waitUntil: 'networkidle' })
  await page.getByRole('button').click()
  await expect.poll(() => page.getByRole('button').textContent(), { timeout: 60_000 }).toBe('3')
  expect(errors).toEqual([])
})
