import * as full from 'redux-tally'
import * as lite from 'redux-tally/lite'

export const ENGINES: [string, any][] = [
  ['lite', lite],
  ['full', full],
]
