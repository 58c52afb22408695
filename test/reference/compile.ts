// Compiles every owner with its trials, and asks the compiler what is really there.

import { join } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../projects.js'
import { owners } from './owners.js'
import { sections } from './sections.js'
import { trialsOf } from './trials.js'

const trials = sections.flatMap((section) =>
  trialsOf(section).map((each) => ({ ...each, section })),
)
const trialsIn = (owner) => trials.filter((trial) => trial.owner === owner)
const pathOf = (owner) => join(ROOT, `owner${owners.indexOf(owner)}.ts`)

function createProgram() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const files = new Map(
    owners.map((owner) => [
      pathOf(owner),
      `${owner.source}\nconst trials = [\n${trialsIn(owner).map(({ code }) => `${code}\n`)}]`,
    ]),
  )
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => files.get(join(path)) ?? ts.sys.readFile(path)
  return ts.createProgram([...files.keys()], options, host)
}

export const program = createProgram()
const checker = program.getTypeChecker()

function variableOf(owner, name): any {
  return program
    .getSourceFile(pathOf(owner))
    .statements.filter(ts.isVariableStatement)
    .map(({ declarationList }) => declarationList.declarations[0])
    .find((declaration) => declaration.name.getText() === name)
}

const propertiesOf = (type) => (type ? checker.getPropertiesOfType(type) : [])
const namesIn = (type) => propertiesOf(type).map(({ name }) => name)

function fieldOf(type, name) {
  const field = type.getProperty(name)
  return field && checker.getTypeOfSymbol(field)
}

/** The options that an owner's types allow. */
export function optionsOf(owner) {
  const { parameters } = checker.getResolvedSignature(variableOf(owner, 'subject').initializer)
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameters.at(-1)))
  return propertiesOf(type).map(({ name, flags }) => ({
    name,
    isOptional: Boolean(flags & ts.SymbolFlags.Optional),
  }))
}

/** The names that an owner has in one role. */
export function namesOf(owner, role) {
  const subject = variableOf(owner, 'subject')
  const type = checker.getTypeAtLocation(subject)
  const except = (names, others) => names.filter((name) => !others.includes(name))
  const options = () => (owner.roles.includes('option') ? optionsOf(owner) : []).map((o) => o.name)
  const borrowed = () =>
    owner.factory === 'createOptimisticSlice'
      ? namesIn(fieldOf(checker.getTypeAtLocation(variableOf(owner, 'over')), 'selectors'))
      : []
  const names = {
    export: () => namesIn(type),
    option: options,
    // A member that repeats an option, as `name` does, needs no section of its own.
    member: () => except(namesIn(type), options()),
    'factory member': () => namesIn(checker.getTypeAtLocation(subject.initializer.expression)),
    action: () => namesIn(fieldOf(type, 'actions')),
    selector: () => except(namesIn(fieldOf(type, 'selectors')), borrowed()),
  }[role]()
  return names.filter((name) => /^[a-z]/i.test(name))
}

function errorsBetween(owner, start, end) {
  const file = program.getSourceFile(pathOf(owner))
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    .filter((error) => error.start >= start && error.start < end)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

export const errorsInSource = (owner) => errorsBetween(owner, 0, owner.source.length)

/** The compiler has checked that the real type fits the one shown. It must not be narrower either. */
function returnFaults({ type, body }, { section }) {
  // An action is shown without its `type`.
  const shownPart = (whole) => (section.role === 'action' ? fieldOf(whole, 'payload') : whole)
  const real = shownPart(checker.getTypeAtLocation(body))
  const shown = shownPart(checker.getTypeFromTypeNode(type))
  // A slice or a view is shown without its last type arguments.
  const isSame = /^(Slice$|(Tally|Group|Accumulator|Optimistic)(Slice|View)<)/.test(type.getText())
    ? real.symbol === shown.symbol
    : !(real.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(shown, real)
  return isSame ? [] : [`it returns ${checker.typeToString(real)}`]
}

function parameterFaults({ body }, { declaration, section }) {
  const shownBy = ({ parameters }) =>
    parameters.filter((each) => !each.dotDotDotToken).map(({ name }) => name.text)
  // Most action creators have their parameters in a tuple, which only this spreads out.
  const real = checker
    .getTypeAtLocation(body.expression)
    .getCallSignatures()
    .flatMap((signature) => (checker as any).getExpandedParameters(signature))
    .map((list) => list.filter((each) => !isRest(each)).map(({ name }) => name))
  const shown = shownBy(declaration)
  const longest = (lists) => Math.max(...lists.map(({ length }) => length))
  const agrees =
    real.some((names) => shown.every((name, index) => name === names[index])) &&
    longest(section.declarations.map(shownBy)) === longest(real)
  return agrees ? [] : [`its parameters are ${real.map((names) => `(${names})`).join(' or ')}`]
}

/** Where a section's signature and the real types disagree. */
export function faultsOf(section) {
  return trials
    .filter((trial) => trial.section === section)
    .flatMap((trial) => {
      const { owner, mustFail, declaration } = trial
      const node = variableOf(owner, 'trials').initializer.elements[trialsIn(owner).indexOf(trial)]
      const faults = errorsBetween(owner, node.pos, node.end)
      const describe = (fault) => `${owner.label} of ${owner.entry}: ${trial.code}: ${fault}`
      if (mustFail) return faults.length > 0 ? [] : [describe('it should not compile')]
      if (declaration && faults.length === 0) {
        faults.push(...returnFaults(node, trial), ...parameterFaults(node, trial))
      }
      return faults.map(describe)
    })
}

function isRest({ valueDeclaration, links }) {
  const { RestParameter } = (ts as any).CheckFlags
  return Boolean(valueDeclaration?.dotDotDotToken || links?.checkFlags & RestParameter)
}
