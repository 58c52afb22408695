import { expect, test } from 'vitest'
import * as second from '../release/09c4247/observe.js'
import * as first from '../release/8182cce/observe.js'
import * as third from '../release/afa4e74/observe.js'
import { readPinned } from '../release/support.js'

test.each([
  ['8182cce', first],
  ['09c4247', second],
  ['afa4e74', third],
])(
  'the tarball of %s gives its record, so its samples and runs are unchanged',
  async (release, { observe, loadRelease }) => {
    const record = readPinned(`${release}/record.json`).toString()
    const observed = await observe(await loadRelease())
    expect(observed.split('\n')).toEqual(record.split('\n'))
  },
)
