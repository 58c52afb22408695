import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { bin, ROOT, run } from '../projects.js'
import { TARBALL, UNPACKED } from './support/consumers.js'

test('publint finds nothing in the tarball', async () => {
  expect(await run(`${bin('publint')} run --strict --level warning "${TARBALL}"`, ROOT)).toMatch(
    'All good',
  )
})

test('are-the-types-wrong finds nothing in the tarball', async () => {
  expect(await run(`${bin('attw')} --no-definitely-typed "${TARBALL}"`, ROOT)).toMatch(
    'No problems found',
  )
})

test('no other entry imports Yjs', () => {
  const dist = join(UNPACKED, 'dist')
  const importers = readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(js|d\.ts)$/.test(file))
    .filter((file) =>
      /["']([./]*|redux-tally\/)yjs["'/]/.test(readFileSync(join(dist, file), 'utf8')),
    )
  expect(new Set(importers.map((file) => file.split(/[\\/]/)[1]))).toEqual(new Set(['yjs']))
})

test("it ships the library with its sources and 'use client', and nothing else", () => {
  const read = (file) => readFileSync(join(UNPACKED, file), 'utf8')
  const files = readdirSync(UNPACKED, { recursive: true, encoding: 'utf8' })
  expect(readdirSync(UNPACKED).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
    'packages',
  ])
  expect(files.filter((file) => /test|apps/.test(file))).toEqual([])
  for (const format of ['esm', 'cjs']) {
    expect(read(`dist/${format}/react/src/index.js`)).toMatch(/^"use client"/)
  }
})
