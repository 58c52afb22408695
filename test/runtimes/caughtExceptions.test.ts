import { expect, test } from 'vitest'
import { inNode } from './support/built.js'

function clearUnderDebugger({ core, inspector }) {
  const slices = [core.createTallySlice({ name: 'a' }), core.createGroupSlice({ name: 'b' })]
  const pauses = []
  const session = new inspector.Session()
  session.connect()
  session.on('Debugger.paused', ({ params }) => {
    pauses.push(params.data.description.split('\n')[0])
    session.post('Debugger.resume')
  })
  session.post('Debugger.enable')
  session.post('Debugger.setPauseOnExceptions', { state: 'all' })

  for (const { reducer, actions } of slices) {
    const write = (actions.increment ?? actions.append)('key', 1)
    const emptyings = [actions.clear(), actions.clear(), actions.remove('key'), actions.setAll()]
    emptyings.flatMap((emptying) => [write, emptying]).reduce(reducer, undefined)
  }
  try {
    throw new Error('the debugger is listening')
  } catch {
    session.disconnect()
  }
  return pauses
}

test.each(['development', 'production'])(
  'in %s, emptying a slice does not stop a debugger that pauses on caught exceptions',
  (mode) => {
    expect(inNode(mode, clearUnderDebugger)).toEqual(['Error: the debugger is listening'])
  },
)
