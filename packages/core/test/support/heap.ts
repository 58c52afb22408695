import { collectGarbage } from './harness.js'

/** Under two bytes for each of a million steps. */
export const SLACK = 2_000_000

export async function heapGrowth(work) {
  await collectGarbage()
  const before = process.memoryUsage().heapUsed
  await work()
  await collectGarbage()
  return process.memoryUsage().heapUsed - before
}

/** Never yields, so it also counts what the engine holds only until a task ends. */
export function heapGrowthInTask(work) {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  work()
  globalThis.gc()
  return process.memoryUsage().heapUsed - before
}
