// Packs the library once for all the tests of runtimes, and unpacks it into a project whose other
// packages are links to this repository's.

import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createProject, publish, ROOT, run } from '../../projects.js'

const LINKED = ['@reduxjs/toolkit', 'react', 'react-dom', 'react-redux', 'redux-tally-8182cce']

export default async function setup({ provide }) {
  const { folder, tarball } = await publish()
  for (const name of LINKED) {
    const link = join(folder, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction')
  }

  const project = createProject(folder, 'project')
  const installed = join(project, 'node_modules/redux-tally')
  mkdirSync(installed, { recursive: true })
  await run(`tar -xzf "${tarball}" --strip-components 1`, installed)
  cpSync(join(import.meta.dirname, 'tour.js'), join(project, 'tour.js'))

  provide('project', project)
  return () => rmSync(folder, { recursive: true })
}
