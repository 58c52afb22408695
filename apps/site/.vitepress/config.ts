// The site is the repository's own Markdown, with the README as its first page.

import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitepress'
import { serveDemo } from './serveDemo.js'
import { itemFor, sidebarFor } from './sidebar.js'

const root = fileURLToPath(new URL('../../..', import.meta.url))

/** The path under which the site is served, such as `/redux-tally/` on GitHub Pages. */
const base = posix.join('/', process.env.SITE_BASE ?? '', '/')

// An example's result is at the end of its line, so lines wrap. On a phone nearly all of them
// would, so there they scroll instead.
const WRAP_CODE = `@media (min-width: 640px) {
  .vp-doc [class*='language-'] pre code { white-space: pre-wrap; overflow-wrap: anywhere }
}`

export default defineConfig({
  title: 'redux-tally',
  description: 'Count, sum and group by key in Redux Toolkit.',
  base,
  srcDir: root,
  srcExclude: ['{packages,test,dist}/**', 'apps/{demo,site}/**'],
  rewrites: (file) => file.replace(/README\.md$/, 'index.md'),
  outDir: 'dist',
  cacheDir: '.cache',
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    ['style', {}, WRAP_CODE],
  ],
  // The root's config is for the library.
  vite: { configFile: false, plugins: [serveDemo(`${base}demo/`)] },
  markdown: {
    // A git host wants links to README.md, which is index.md here.
    config(markdown) {
      markdown.core.ruler.push('readme-links', ({ tokens }) => {
        for (const token of tokens.flatMap(({ children }) => children ?? [])) {
          const href = token.attrGet('href')
          if (href && !href.includes(':')) {
            token.attrSet('href', href.replace('README.md', 'index.md'))
          }
        }
      })
    },
    // Likewise, it drops an apostrophe from a heading's anchor, where VitePress would put a dash.
    anchor: {
      slugify: (title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
    },
  },
  themeConfig: {
    search: {
      provider: 'local',
      options: {
        miniSearch: {
          searchOptions: {
            // The pages for contributors come last. The browser gets this function's text alone.
            boostDocument: (id: string) => (/docs\/architecture|apps\/bench/.test(id) ? 0.01 : 1),
          },
        },
      },
    },
    outline: [2, 3],
    nav: [
      { text: 'Guide', link: '/docs/guide' },
      { text: 'API', link: itemFor(root, 'docs/api').link!, activeMatch: '/docs/api' },
      // `target` keeps the router from looking for a page.
      { text: 'Demo', link: '/demo/', target: '_self' },
    ],
    sidebar: sidebarFor(root),
  },
})
