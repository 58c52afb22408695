import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { ROOT, run } from '../projects.js'
import { createProject, install, temporaryFolder, UNPACKED } from './support/consumers.js'

const repository = temporaryFolder()
const project = createProject()

/** Works from the files as they are now, committed or not. */
async function commitSnapshot() {
  const files = (await run('git ls-files --cached --others --exclude-standard', ROOT))
    .trim()
    .split('\n')
  for (const file of files.filter((each) => existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, file), join(repository, file))
  }
  await run(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm snapshot',
    repository,
  )
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(folder, file)).isFile())
    .sort()

// So all that the other tests find of the tarball holds for this way too.
test('an install from a git URL builds the very files of the tarball, and brings neither React nor Yjs', async () => {
  await commitSnapshot()
  await install(project, `git+${pathToFileURL(repository)}`)

  const installed = join(project, 'node_modules/redux-tally')
  const files = filesIn(UNPACKED)
  expect(filesIn(installed)).toEqual(files)
  const differs = (file) =>
    !readFileSync(join(installed, file)).equals(readFileSync(join(UNPACKED, file)))
  expect(files.filter(differs)).toEqual([])

  const has = (name) => existsSync(join(project, 'node_modules', name))
  expect(['@reduxjs/toolkit', 'react', 'yjs'].filter(has)).toEqual(['@reduxjs/toolkit'])
})
