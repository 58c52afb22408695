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
