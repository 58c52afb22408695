import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { peerDependencies } from '../../package.json'
import {
  compile,
  createProject,
  expectedOf,
  install,
  outputsOf,
  PROGRAMS,
  TARBALL,
} from './support/consumers.js'

const REACT = [
  'react@19',
  'react-dom@19',
  'react-redux@9',
  '@types/react@19',
  '@types/react-dom@19',
]

describe('installed from the tarball', () => {
  const project = createProject()
  beforeAll(() => install(project, TARBALL))

  test('the root and plain entries work without React and Yjs, through import and require, with types', async () => {
    expect(existsSync(join(project, 'node_modules/react'))).toBe(false)
    expect(existsSync(join(project, 'node_modules/yjs'))).toBe(false)
    await compile(project, ['slices'])
    expect(await outputsOf(project, 'slices')).toEqual(expectedOf('slices'))
  })

  // Apart, so that the full entry's names are not at hand for lite's declarations by accident.
  test.each(['lite', 'upgraded'])(
    'the program %s works, through import and require, with types',
    async (program) => {
      await compile(project, [program], '--skipLibCheck')
      expect(await outputsOf(project, program)).toEqual(expectedOf(program))
    },
  )

  test('the React entry works without Yjs, through import and require, with types', async () => {
    await install(project, ...REACT)
    await compile(project, ['page'])
    expect(await outputsOf(project, 'page')).toEqual(expectedOf('page'))
  })

  test('the Yjs entry works, through import and require, with types', async () => {
    await install(project, 'yjs@13')
    await compile(project, ['sync'])
    expect(await outputsOf(project, 'sync')).toEqual(expectedOf('sync'))
  })
})

describe('with the lowest peer versions that it declares', () => {
  const project = createProject()
  beforeAll(async () => {
    const lowest = Object.entries(peerDependencies).map(
      ([name, range]) => `${name}@${range.match(/[\d.]+/)[0]}`,
    )
    await install(
      project,
      TARBALL,
      ...lowest,
      'react-dom@18.0.0',
      '@types/react@18',
      '@types/react-dom@18',
    )
    // Those versions' own declarations predate this compiler.
    await compile(project, PROGRAMS, '--skipLibCheck')
  })

  test.each(PROGRAMS)(
    'the program %s works, through import and require, with types',
    async (program) => {
      expect(await outputsOf(project, program)).toEqual(expectedOf(program))
    },
  )
})
