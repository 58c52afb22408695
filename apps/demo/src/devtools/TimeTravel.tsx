import { ActionCreators } from '@redux-devtools/instrument'
import { useEffect, type ReactElement, type ReactNode } from 'react'
import { liftedStore, useHistory } from './history'

function jumpTo(index: number): void {
  liftedStore.dispatch(ActionCreators.jumpToState(index))
}

function returnToPresent(): void {
  jumpTo(liftedStore.getState().stagedActionIds.length - 1)
}

/** A slider over the store's history. Its children are read-only in the past. */
export function TimeTravel({ children }: { children: ReactNode }): ReactElement {
  const { currentStateIndex, stagedActionIds } = useHistory()
  const latest = stagedActionIds.length - 1
  const isPast = currentStateIndex < latest

  // Other pages have no way back from the past.
  useEffect(() => returnToPresent, [])

  return (
    <>
      <div className="card time-travel">
        <label>
          Time travel
          <input
            type="range"
            max={latest}
            value={currentStateIndex}
            onChange={(event) => jumpTo(event.target.valueAsNumber)}
          />
        </label>
        <span className="hint">
          {latest === 0 ? 'No actions yet' : `Action ${currentStateIndex} of ${latest}`}
        </span>
        <button aria-disabled={!isPast} onClick={returnToPresent}>
          Back to now
        </button>
      </div>
      <fieldset className="stack" disabled={isPast}>
        {children}
      </fieldset>
    </>
  )
}
