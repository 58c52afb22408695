// Builds and packs the library once, for all the tests that need `dist` or the tarball. It unpacks the
// tarball into a project whose other packages are links to this repository's.

import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { ROOT, run } from './projects.js'

const LINKED = ['@reduxjs/toolkit', 'react', 'react-dom', 'react-redux', 'redux-tally-8182cce']

export default async function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-'))
  await run(`npm pack --loglevel warn --pack-destination "${folder}"`, ROOT)
  const tarball = join(folder, readdirSync(folder)[0])

  for (const name of LINKED) {
    const link = join(folder, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction')
  }

  const project = join(folder, 'project')
  const installed = join(project, 'node_modules/redux-tally')
  mkdirSync(installed, { recursive: true })
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  await run(`tar -xzf "${tarball}" --strip-components 1`, installed)
  cpSync(join(ROOT, 'test/runtimes/support/tour.js'), join(project, 'tour.js'))

  provide('tarball', tarball)
  provide('project', project)
  return () => rmSync(folder, { recursive: true })
}
