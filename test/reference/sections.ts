// Reads the API reference. A name's section starts with a `ts signature` block, whose comments say
// where the name is found.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../projects.js'

const FOLDER = join(ROOT, 'docs/api')
const SECTION = /^#+ ([^\n]+)\n\n```ts signature\n(.*?)^```\n(.*?)(?:^```tsx?\n(.*?)^```|$(?!\n))/ms

const ROLES = {
  Action: 'action',
  Selector: 'selector',
  Option: 'option',
  Member: 'member',
  On: 'factory member',
  For: 'hook',
}

const entriesIn = (line) => line.match(/redux-tally[\w/]*/g) ?? []

/** Functions and fields alike parse as the members of an interface. */
function parseDeclarations(signature) {
  const members = signature.replace(/^(function|const) /gm, '')
  const file = ts.createSourceFile('', `interface _ {${members}}`, ts.ScriptTarget.Latest, true)
  return [...(file.statements[0] as ts.InterfaceDeclaration).members]
}

function parseSection(page, [, name, signature, text, example = '']: string[]) {
  const [, where, ownerLine = ''] = /^\/\/ (In .*)\n(?:\/\/ (.*))?/.exec(signature)
  const listed = (label) =>
    new RegExp(`// ${label}: (.*(?:\\n//  .*)*)`).exec(signature)?.[1].match(/\w+/g) ?? []
  return {
    title: `${page}: ${name}`,
    name,
    entries: entriesIn(where),
    role: ROLES[ownerLine.split(' ')[0]] ?? 'export',
    ownerWords: ownerLine.match(/[\w/-]+/g) ?? [],
    ownerEntries: entriesIn(ownerLine),
    required: listed('Required'),
    optional: listed('Optional'),
    declarations: parseDeclarations(signature),
    text: text.trim(),
    example,
  }
}

export const sections = readdirSync(FOLDER).flatMap((page) =>
  readFileSync(join(FOLDER, page), 'utf8')
    .split(/^(?=#+ )/m)
    .filter((section) => section.includes('```ts signature'))
    .map((section) => parseSection(page, SECTION.exec(section))),
)
