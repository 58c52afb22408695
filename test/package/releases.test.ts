import { expect, test } from 'vitest'
import * as second from '../release/09c4247/observe.js'
import * as first from '../release/8182cce/observe.js'
import { readPinned } from '../release/support.js'

test.each([
  ['8182cce', first],
  ['09c4247', second],
])(
  'the tarball of %s gives its record, so its samples and runs are unchanged',
  async (release, { observe, loadRelease }) => {
    const record = readPinned(`${release}/record.json`).toString()
    expect(observe(await loadRelease()).split('\n')).toEqual(record.split('\n'))
  },
)
