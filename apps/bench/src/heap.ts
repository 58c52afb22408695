export async function heapUsed(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve))
    globalThis.gc!()
  }
  const { memory } = performance as { memory?: { usedJSHeapSize: number } }
  if (memory) return memory.usedJSHeapSize
  // Node counts the contents of typed arrays apart, and Chromium does not.
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}
