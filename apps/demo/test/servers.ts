import { execSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createServer, preview, type PreviewServer, type ViteDevServer } from 'vite'
import type { Server } from './browser'

const root = fileURLToPath(new URL('..', import.meta.url))
const LOOPBACK = { host: '127.0.0.1', port: 0 }

function temporaryFolder(): string {
  return mkdtempSync(join(tmpdir(), 'redux-tally-demo-'))
}

function serving(server: PreviewServer | ViteDevServer, folder: string): Server {
  return {
    url: server.resolvedUrls!.local[0]!,
    async close() {
      await server.close()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

/** Builds the static site, and serves it two folders down, as the manual's site does. */
export async function serveBuild(): Promise<Server> {
  const outDir = temporaryFolder()
  // In its own process, since Vitest's NODE_ENV would give a development build.
  execSync(`npm run build -- --outDir "${outDir}"`, {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'production', VITE_DOCS_URL: '../' },
    stdio: 'pipe',
  })
  const server = await preview({
    root,
    base: '/project/demo/',
    build: { outDir },
    preview: LOOPBACK,
  })
  return serving(server, outDir)
}

/** Starts the server of `npm start` with a cold cache, as on a fresh clone. */
export async function serveSource(): Promise<Server> {
  const cacheDir = temporaryFolder()
  const server = await createServer({
    root,
    cacheDir,
    logLevel: 'warn',
    server: { ...LOOPBACK, watch: null },
  })
  const hostIn = (variable: string) =>
    JSON.parse(server.config.define![`import.meta.env.${variable}`])
  return {
    ...serving(await server.listen(), cacheDir),
    likesUrl: `http://${hostIn('VITE_LIKES_HOST')}/likes`,
    syncUrl: `ws://${hostIn('VITE_SYNC_HOST')}`,
  }
}
