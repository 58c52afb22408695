// Both builds have the same declarations, so `tsc` writes them once.

import { cpSync, statSync } from 'node:fs'

cpSync('dist/esm', 'dist/cjs', {
  recursive: true,
  filter: (path) => path.endsWith('.d.ts') || statSync(path).isDirectory(),
})
