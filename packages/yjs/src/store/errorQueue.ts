// Errors wait until the store and the document agree again, since `onError` may dispatch.

import { TallyError, type TallyErrorCode } from 'redux-tally'

declare const console: { error(...data: unknown[]): void }

export interface ErrorQueue {
  add(error: unknown): void
  /** Of one slice's problems with one code, the first is told and the others are counted. */
  report(name: string, code: TallyErrorCode, problem: string, cause?: unknown): void
  flush(): void
}

export function createErrorQueue(onError: ((error: unknown) => void) | undefined): ErrorQueue {
  let errors: unknown[] = []
  const reports = new Map<string, { code: TallyErrorCode; message: string; others: number }>()

  return {
    add: (error) => void errors.push(error),
    report(name, code, problem, cause) {
      const first = reports.get(name + code)
      if (first) return void first.others++
      const detail = cause instanceof Error ? ` ${cause.message}` : ''
      reports.set(name + code, {
        code: (cause as TallyError | undefined)?.code === 'LIMIT' ? 'LIMIT' : code,
        message: `${name}/synced: ${problem}${detail}`,
        others: 0,
      })
    },
    flush() {
      const due = errors
      errors = []
      for (const { code, message, others } of reports.values()) {
        due.push(new TallyError(code, others > 0 ? `${message} (And ${others} more.)` : message))
      }
      reports.clear()
      for (const error of due) {
        try {
          ;(onError ?? console.error)(error)
        } catch (failure) {
          console.error(failure)
        }
      }
    },
  }
}
