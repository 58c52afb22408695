// Turns a section's signature into trials: functions that use the real thing as the signature says,
// each to be compiled after its owner's source.

import ts from 'typescript'
import { isNamed, owners, ownersOf } from './owners.js'

const TARGETS = {
  export: () => 'entry',
  hook: () => 'hooks',
  member: () => 'subject',
  action: () => 'subject.actions',
  selector: () => 'subject.selectors',
  'factory member': ({ factory }) => `entry.${factory}`,
}

const isRequired = (parameter) => !parameter.questionToken && !parameter.dotDotDotToken
const requiredBy = ({ parameters }) => parameters.filter(isRequired)

function callTrial(target, { typeParameters, parameters, type }: any, given) {
  const types = typeParameters ? `<${typeParameters.map((each) => each.getText())}>` : ''
  const args = given.map(
    ({ name, dotDotDotToken, questionToken }) =>
      `${dotDotDotToken ? '...' : ''}${name.text}${questionToken ? '!' : ''}`,
  )
  const call = `${target}${types}(${args.join(', ')})`
  return { call, head: `(${parameters.map((each) => each.getText())}): ${type.getText()}` }
}

function functionTrials(target, declarations) {
  const [shortest] = declarations.toSorted((a, b) => requiredBy(a).length - requiredBy(b).length)
  const trials = declarations.flatMap((declaration) => {
    const full = callTrial(target, declaration, declaration.parameters)
    const short = callTrial(target, declaration, requiredBy(declaration))
    return [
      { code: `${full.head} => ${full.call}`, declaration },
      { code: `${short.head} => { ${short.call}; throw 0 }` },
    ]
  })
  if (requiredBy(shortest).length === 0) return trials
  const tooShort = callTrial(target, shortest, requiredBy(shortest).slice(0, -1))
  return [...trials, { code: `${tooShort.head} => { ${tooShort.call}; throw 0 }`, mustFail: true }]
}

function optionTrials(owner, name, { type }) {
  return (ts.isUnionTypeNode(type) ? type.types : [type]).map((each) => ({
    code: `(value: ${each.getText()}) => ${owner.make(`{ ...options, ${name}: value }`)}`,
  }))
}

function trialsFor(owner, { name, role, declarations }) {
  const [first] = declarations
  if (role === 'option') return optionTrials(owner, name, first)
  const target = `${TARGETS[role](owner)}.${name}`
  if (ts.isMethodSignature(first)) return functionTrials(target, declarations)
  return [{ code: `(): ${first.type.getText()} => ${target}` }]
}

/** A hook must take the slices and views that its section names, and no others. */
function hookTrials(section) {
  return owners
    .filter(({ factory }) => factory && factory !== 'createOptimisticSlice')
    .flatMap((owner) => {
      if (isNamed(owner, section, section.ownerEntries)) {
        return trialsFor(owner, section).map((trial) => ({ ...trial, owner }))
      }
      const [declaration] = section.declarations
      const { call } = callTrial(`hooks.${section.name}`, declaration, requiredBy(declaration))
      const parameters = declaration.parameters.map((each) => each.getText())
      return [{ code: `(${parameters}) => ${call}`, mustFail: true, owner }]
    })
}

/** A factory is tried beside what it makes, where `Options` stands for its own. */
export function madeBy({ role, name, entries }) {
  return owners.filter(
    ({ factory, entry }) => role === 'export' && factory === name && entries.includes(entry),
  )
}

export function trialsOf(section) {
  if (section.role === 'hook') return hookTrials(section)
  const made = madeBy(section)
  return (made.length > 0 ? made : ownersOf(section)).flatMap((owner) =>
    trialsFor(owner, section).map((trial) => ({ ...trial, owner })),
  )
}
