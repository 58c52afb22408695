// The site is the repository's own Markdown, with the README as its first page.

import { defineConfig, type DefaultTheme } from 'vitepress'

const section = (text: string, pages: Record<string, string>): DefaultTheme.SidebarItem => ({
  text,
  items: Object.entries(pages).map(([title, link]) => ({ text: title, link })),
})

export default defineConfig({
  title: 'redux-tally',
  description: 'Count, sum and group by key in Redux Toolkit.',
  srcDir: '../..',
  srcExclude: ['{packages,test,dist}/**', 'apps/{demo,site}/**'],
  rewrites: { 'README.md': 'index.md', 'apps/bench/README.md': 'apps/bench/index.md' },
  outDir: 'dist',
  cacheDir: '.cache',
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    // An example's result is at the end of its line, so lines wrap rather than scroll.
    ['style', {}, ".vp-doc [class*='language-'] pre code { white-space: pre-wrap }"],
  ],
  // The root's config is for the library.
  vite: { configFile: false },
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
    search: { provider: 'local' },
    outline: [2, 3],
    nav: [
      { text: 'Guide', link: '/docs/guide' },
      { text: 'API', link: '/docs/api' },
      // Only the static site has the demo inside. `target` keeps the router from looking for a page.
      ...(process.argv.includes('build')
        ? [{ text: 'Demo', link: '/demo/', target: '_self' }]
        : []),
    ],
    sidebar: [
      section('Learn', {
        Overview: '/',
        Guide: '/docs/guide',
        Views: '/docs/views',
        'Optimistic writes': '/docs/optimistic',
        Sync: '/docs/sync',
        Recipes: '/docs/recipes',
        DevTools: '/docs/devtools',
      }),
      section('Look up', {
        Troubleshooting: '/docs/troubleshooting',
        API: '/docs/api',
        Performance: '/docs/performance',
        'Stored format': '/docs/stored-format',
        'Sync format': '/docs/sync-format',
      }),
      section('Contribute', { Architecture: '/docs/architecture', Benchmark: '/apps/bench/' }),
    ],
  },
})
