export { createSyncMiddleware } from './createSyncMiddleware.js'

export type { SyncMiddlewareInstance, SyncOptions } from './createSyncMiddleware.js'
