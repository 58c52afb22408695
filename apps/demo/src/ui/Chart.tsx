import { plot, type PlotOptions } from '@observablehq/plot'
import { useEffect, useRef, useState, type ReactElement } from 'react'

const REDRAW_MS = 100

/** An Observable Plot chart that fills the width it is given. */
export function Chart({ label, options }: { label: string; options: PlotOptions }): ReactElement {
  const frame = useRef<HTMLDivElement>(null)
  const drawnAt = useRef(0)
  const [width, setWidth] = useState(0)

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry!.contentRect.width))
    observer.observe(frame.current!)
    return () => observer.disconnect()
  }, [])

  // Plot draws from scratch, which is too much work for every frame of a replay.
  useEffect(() => {
    if (width === 0) return
    function draw(): void {
      drawnAt.current = performance.now()
      const chart = plot({ ...options, width })
      chart.ariaHidden = 'true'
      frame.current?.replaceChildren(chart)
    }
    const wait = drawnAt.current + REDRAW_MS - performance.now()
    if (wait <= 0) return draw()
    const timer = setTimeout(draw, wait)
    return () => clearTimeout(timer)
  }, [options, width])

  return (
    <div
      ref={frame}
      className="chart"
      role="img"
      aria-label={label}
      style={{ height: options.height }}
    />
  )
}
