// Makes what a user would have: a clone of the repository, its tarball, and projects beside them.

import { exec } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

export const ROOT = join(import.meta.dirname, '..')
export const bin = (name) => `"${join(ROOT, 'node_modules/.bin', name)}"`

/** Gives all that the command printed, and throws it if the command fails. */
export function run(command, cwd): Promise<string> {
  // npm's own variables would point a nested npm at this repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|NODE_PATH)/i.test(name),
    ),
  )
  return new Promise((resolve, reject) => {
    exec(command, { cwd, env }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command}\n${stdout}${stderr}`)) : resolve(stdout + stderr),
    )
  })
}

/** Works from the files as they are now, committed or not. */
export async function publish() {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-'))
  const clone = join(folder, 'clone')
  const files = (await run('git ls-files --cached --others --exclude-standard', ROOT))
    .trim()
    .split('\n')
  for (const file of files.filter((each) => existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, file), join(clone, file))
  }
  await run(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm snapshot',
    clone,
  )
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'), 'junction')
  await run('npm pack --silent --pack-destination ..', clone)
  const { version } = await import('../package.json')
  return {
    folder,
    tarball: join(folder, `redux-tally-${version}.tgz`),
    gitUrl: `git+${pathToFileURL(clone)}`,
  }
}

export function install(project, ...packages) {
  return run(
    `npm install --prefer-offline --no-audit --no-fund ${packages.map((each) => `"${each}"`).join(' ')}`,
    project,
  )
}

export function createProject(folder, name) {
  const project = join(folder, name)
  mkdirSync(project)
  writeFileSync(
    join(project, 'package.json'),
    JSON.stringify({ name, private: true, type: 'module' }),
  )
  return project
}

/** Compiles a program from ./consumer as an ES module and as CommonJS, and gives what each prints. */
export async function compileAndRun(project, program, flags = '') {
  for (const extension of ['ts', 'cts']) {
    cpSync(
      join(import.meta.dirname, `consumer/${program}.ts`),
      join(project, `${program}.${extension}`),
    )
  }
  const tsc = `${bin('tsc')} --strict --declaration --target es2022 ${flags} ${program}.ts`
  await Promise.all([
    run(`${tsc} --module esnext --moduleResolution bundler --outDir bundler`, project),
    run(`${tsc} ${program}.cts --module nodenext --outDir nodenext`, project),
  ])
  writeFileSync(
    join(project, 'dom.cjs'),
    `const { window } = new (require(${JSON.stringify(join(ROOT, 'node_modules/jsdom'))}).JSDOM)()
    Object.assign(globalThis, { window, document: window.document })
    globalThis.navigator ??= window.navigator`,
  )
  const outputs = [`bundler/${program}.js`, `nodenext/${program}.js`, `nodenext/${program}.cjs`]
  return Promise.all(
    outputs.map(async (file) => (await run(`node --require ./dom.cjs ${file}`, project)).trim()),
  )
}
