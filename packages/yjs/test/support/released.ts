// The release 09c4247, which writes only sync format 1.

import * as core from 'redux-tally-09c4247'
import { createSyncMiddleware } from 'redux-tally-09c4247/yjs'
import { createPeer } from './peers.js'

export const released: any = core

export const createReleasedPeer = (slice, options = {}) =>
  createPeer(slice, { ...options, createSync: createSyncMiddleware })
