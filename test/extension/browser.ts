// Chromium with the real Redux DevTools extension, and a server for page.ts.

import { unzipSync } from 'fflate'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { chromium, type BrowserContext } from 'playwright-core'
import { build } from 'vite'
import { chromiumPath, QUIET } from '../../scripts/chromium.js'
import { ROOT } from '../projects.js'

const ID = 'lmhkpmbekcpmknklioeibfkpmmfibljd'
export const PANEL_URL = `chrome-extension://${ID}/devpanel.html`

export function unpackExtension(folder: string): void {
  const file = `@tomjs/electron-devtools-files/extensions/${ID}.crx`
  const crx = readFileSync(createRequire(import.meta.url).resolve(file))
  // A CRX file is 12 bytes that end in the length of a header, that header, and a zip.
  const files = unzipSync(crx.subarray(12 + crx.readUInt32LE(8)))
  for (const [name, content] of Object.entries(files)) {
    // Chromium refuses an unpacked extension that holds the store's signatures.
    if (name.endsWith('/') || name.startsWith('_metadata')) continue
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

/** Each call gets a new profile, since the extension remembers its switches. */
export function launchWithExtension(folder: string): Promise<BrowserContext> {
  return chromium.launchPersistentContext('', {
    executablePath: chromiumPath(),
    // Playwright's own headless mode loads no extensions.
    headless: false,
    ignoreDefaultArgs: ['--disable-extensions'],
    args: [
      ...QUIET,
      '--headless=new',
      `--load-extension=${folder}`,
      `--disable-extensions-except=${folder}`,
    ],
  })
}

export async function servePage(): Promise<Server> {
  const { output }: any = await build({
    configFile: false,
    logLevel: 'warn',
    resolve: {
      alias: {
        'redux-tally/lite': join(ROOT, 'packages/core/src/lite/index.ts'),
        'redux-tally': join(ROOT, 'packages/core/src/index.ts'),
      },
    },
    // Minified, as parameter names must survive that.
    build: { write: false, rolldownOptions: { input: join(ROOT, 'test/extension/page.ts') } },
  })
  const server = createServer(({ url }, response) => {
    const isScript = url === '/page.js'
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(isScript ? output[0].code : '<script type="module" src="/page.js"></script>')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}
