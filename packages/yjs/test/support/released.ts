// The release 09c4247, which writes only sync format 1, and afa4e74, the first with `initial`.

import * as core from 'redux-tally-09c4247'
import { createSyncMiddleware } from 'redux-tally-09c4247/yjs'
import * as secondCore from 'redux-tally-afa4e74'
import * as secondSync from 'redux-tally-afa4e74/yjs'
import { createPeer } from './peers.js'

export const released: any = core

export const createReleasedPeer = (slice, options = {}) =>
  createPeer(slice, { ...options, createSync: createSyncMiddleware })

/** A page of afa4e74, with the slice that `create` makes of that release. */
export const createSecondReleasePeer = (create: (library: any) => unknown, options = {}) =>
  createPeer(create(secondCore), { ...options, createSync: secondSync.createSyncMiddleware })
