import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { itemFor, sidebarFor } from '../.vitepress/sidebar.js'

function rootWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'redux-tally-docs-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'docs', file)), { recursive: true })
    writeFileSync(join(root, 'docs', file), text)
  }
  return root
}

test.each([
  ['api.md', 'api/', '/docs/api'],
  ['api/README.md', '', '/docs/api/'],
])('the pages of a folder are under %s, in the order of its links', (file, folder, link) => {
  const root = rootWith({
    [file]: `# API\n\n[Views](${folder}views.md) and [hooks](${folder}hooks.md#usetally)`,
    'api/hooks.md': '# `redux-tally/react`',
    'api/errors.md': '# Errors',
    'api/views.md': '# Views',
  })
  expect(itemFor(root, 'docs/api')).toMatchObject({
    text: 'API',
    link,
    items: [
      { text: 'Views', link: '/docs/api/views' },
      { text: 'redux-tally/react', link: '/docs/api/hooks' },
      { text: 'Errors', link: '/docs/api/errors' },
    ],
  })
})

test('a new page ends the first section, and a folder of pictures is left out', () => {
  const [learn] = sidebarFor(rootWith({ 'cookbook.md': '# Cookbook', 'images/a.png': '' }))
  expect(learn.items.at(-1)).toEqual({ text: 'Cookbook', link: '/docs/cookbook' })
})
