import { JSDOM } from 'jsdom'
import { expect } from 'vitest'
import { bundle } from './built.js'

/** Runs the tour in a window with built-ins of its own, which `prepare` may change first. */
export async function tourInWindow(mode, prepare: (window: any) => void = () => {}) {
  const script = await bundle(mode, "export { tour } from './tour.js'")
  const { window } = new JSDOM('', { runScripts: 'outside-only' })
  try {
    prepare(window)
    return JSON.parse(window.eval(`${script}; bundled.tour()`) as string)
  } finally {
    window.close()
  }
}

/** Holds a tour to the one in a complete engine, and to a few known results. */
export async function expectWholeTour(seen) {
  expect(seen).toEqual(await tourInWindow('production'))
  for (const { selected, restored, rendered } of seen.slices) {
    expect(selected.tally.selectTop[0]).toEqual([1, 5])
    expect(restored).toEqual(selected)
    expect(rendered.map(({ useTally }) => useTally)).toEqual([5, 5, 6, 6])
  }
  expect(seen.layers.at(-1)).toEqual([
    { even: 49, odd: 59 },
    { even: [1], odd: [10] },
    { even: 1, odd: 10 },
  ])
  expect(seen.helpers.grouped).toEqual({ even: [0, 2, 4], odd: [1, 3] })
  expect(seen.refusal).toEqual([true, 'INVALID_KEY'])
}
