// Makes the static site, with the demo inside, in `dist` or in the folder that is given.

import { execSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const outDir = resolve(import.meta.dirname, process.argv[2] ?? 'dist')
const env = { ...process.env, NODE_ENV: 'production', VITE_DOCS_URL: '../' }

function run(command: string, folder: string): void {
  execSync(command, { cwd: join(import.meta.dirname, folder), env, stdio: 'inherit' })
}

run(`npx vitepress build --outDir "${outDir}"`, '.')
run(`npx vite build --logLevel warn --emptyOutDir --outDir "${join(outDir, 'demo')}"`, '../demo')
// Without it, GitHub Pages leaves out the files whose names start with an underscore.
writeFileSync(join(outDir, '.nojekyll'), '')
