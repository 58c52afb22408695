// The sidebar is read from the files, so that a new page is never left out of it.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { DefaultTheme } from 'vitepress'

/** The order of the pages in `docs`. One that is not named here ends the first section. */
const LEARN = ['guide', 'rtk-query', 'views', 'optimistic', 'sync', 'recipes', 'devtools']
const LOOK_UP = ['troubleshooting', 'api', 'performance', 'stored-format', 'sync-format']
const CONTRIBUTE = ['architecture']

/** The pages in a folder and its subfolders, without `.md`. */
function namesIn(folder: string): string[] {
  if (!existsSync(folder)) return []
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return namesIn(join(folder, entry.name)).length > 0 ? entry.name : []
    return entry.name.endsWith('.md') ? entry.name.replace(/\.md$/, '') : []
  })
  return [...new Set(names)].sort()
}

/**
 * The page `path.md` or `path/README.md`, and under it the pages in the folder `path`, in the order
 * in which it links to them.
 */
export function itemFor(root: string, path: string): DefaultTheme.SidebarItem {
  const file = [`${path}.md`, `${path}/README.md`].find((each) => existsSync(join(root, each)))
  const source = file ? readFileSync(join(root, file), 'utf8') : ''
  const placeOf = (name: string): number => {
    const at = source.search(new RegExp(`[(/]${name}(/README)?\\.md`))
    return at < 0 ? source.length : at
  }
  const items = namesIn(join(root, path))
    .filter((name) => `${path}/${name}.md` !== file)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((name) => itemFor(root, `${path}/${name}`))
  return {
    text: /^# (.+)/m.exec(source)?.[1]?.replaceAll('`', '') ?? posix.basename(path),
    ...(file && { link: `/${file.replace(/(README)?\.md$/, '')}` }),
    ...(items.length > 0 && { items, collapsed: true }),
  }
}

export function sidebarFor(root: string): DefaultTheme.SidebarItem[] {
  const named = [...LEARN, ...LOOK_UP, ...CONTRIBUTE]
  const others = namesIn(join(root, 'docs')).filter((name) => !named.includes(name))
  const docs = (names: string[]): DefaultTheme.SidebarItem[] =>
    names.map((name) => itemFor(root, `docs/${name}`))
  return [
    { text: 'Learn', items: [{ text: 'Overview', link: '/' }, ...docs([...LEARN, ...others])] },
    { text: 'Look up', items: docs(LOOK_UP) },
    {
      text: 'Contribute',
      items: [...docs(CONTRIBUTE), { text: 'Benchmark', link: '/apps/bench/' }],
    },
  ]
}
