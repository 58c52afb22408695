// @vitest-environment jsdom

// A code block that starts with `import` begins a program, and the blocks after it continue that
// program. A line `expression // → value` is run as an assertion. A block that starts with
// `// app/` is a file of the Next.js recipe, which test/next builds and runs. A block marked
// `ts signature` is no example: api.test.ts holds it to the types.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import { bin, ROOT, run } from './projects.js'

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file.replaceAll(sep, '/')}`),
]
const read = (page) => readFileSync(join(ROOT, page), 'utf8')
const folder = join(ROOT, '.cache/examples')

const examples = pages.flatMap((page) => {
  const programs = []
  for (const [, code] of read(page).matchAll(/^```tsx?\n(.*?)^```/gms)) {
    if (code.startsWith('// app/')) continue
    programs.push(code.startsWith('import ') ? code : programs.pop() + code)
  }
  return programs.map((code, index) => ({ name: `${page.replace(/\W/g, '-')}-${index + 1}`, code }))
})

beforeAll(() => {
  // Newer versions of Node have a localStorage of their own, which hides jsdom's.
  vi.stubGlobal('localStorage', (globalThis as any).jsdom.window.localStorage)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const { name, code } of examples) {
    const asserting = code.replace(/^(.+) \/\/ → (.+)$/gm, 'expect<unknown>($1).toEqual($2)')
    writeFileSync(join(folder, `${name}.tsx`), `import { expect } from 'vitest'\n${asserting}`)
  }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.json', include: ['*.tsx'] }),
  )
})

afterEach(() => vi.restoreAllMocks())

test('the examples compile under the strict settings', async () => {
  expect(await run(`${bin('tsc')} -p .`, folder)).toBe('')
})

test.each(examples)(
  'the example $name runs, gives the results it shows, and logs no error',
  async ({ name }) => {
    const logError = vi.spyOn(console, 'error')
    localStorage.clear()
    document.body.innerHTML = '<div id="root"></div>'
    await import(join(folder, `${name}.tsx`))
    await new Promise((resolve) => setTimeout(resolve))
    expect(logError).not.toHaveBeenCalled()
  },
)

test("the README's example counts a click", async () => {
  document.body.innerHTML = '<div id="root"></div>'
  await import(`${join(folder, 'README-md-1.tsx')}?again`)
  const button = await vi.waitUntil(() => document.querySelector('button'), { timeout: 30_000 })
  button.click()
  await vi.waitFor(() => expect(button.textContent).toBe('cats: 1'), { timeout: 30_000 })
})

test.each([...pages, 'apps/bench/README.md'])('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [
    ...read(page)
      .replace(/```.*?```/gs, '')
      .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
  ].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page
    return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test("the README lists every page, or else the README of the page's folder does", () => {
  const isListed = (page) =>
    dirname(page) === 'docs' || basename(page) === 'README.md'
      ? read('README.md').includes(`](${page})`)
      : read(`${dirname(page)}/README.md`).includes(`](${basename(page)})`)
  expect(pages.slice(1).filter((page) => !isListed(page))).toEqual([])
})
