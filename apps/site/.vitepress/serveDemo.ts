import { fileURLToPath } from 'node:url'
import { createServer, type ViteDevServer } from 'vite'
import type { Plugin } from 'vitepress'

const pathTo = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** Under the dev server, runs the demo too, and shows it at `base`, where a build puts it. */
export function serveDemo(base: string): Plugin {
  let demo: ViteDevServer | undefined

  return {
    name: 'serve-demo',
    apply: 'serve',

    async config() {
      demo = await createServer({
        root: pathTo('../../demo'),
        base,
        // Its own, since `npm start` may be running too.
        cacheDir: pathTo('../.cache/demo'),
        define: { 'import.meta.env.VITE_DOCS_URL': '"../"' },
        server: { host: '127.0.0.1', port: 0 },
        logLevel: 'warn',
      })
      await demo.listen()
      const target = new URL(demo.resolvedUrls!.local[0]!).origin
      return { server: { proxy: { [base]: { target, ws: true } } } }
    },

    closeBundle: () => demo?.close(),
  }
}
