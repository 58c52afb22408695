import type { Flight } from './data'

export const HOURS: readonly number[] = Array.from({ length: 24 }, (_, hour) => hour)

export function hourOf({ time }: Flight): number {
  return Number(time.slice(0, 2))
}

/** Such as "07:00". */
export function formatHour(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00`
}
