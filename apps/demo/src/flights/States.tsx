import { useRef, useState, type ReactElement } from 'react'
import { useTop } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Ranks } from '../ui/Ranks'
import { places } from './slices'

interface Props {
  airport: string
  onPick: (airport: string) => void
}

/** One hook ranks either level: the states by their totals, or one state's airports. */
export function States({ airport, onPick }: Props): ReactElement {
  const [state, setState] = useState<string>()
  const ranking = useTop(places, undefined, state ? [state] : [])
  const back = useRef<HTMLButtonElement>(null)

  function drillDown(into: string): void {
    setState(into)
    back.current?.focus() // The button that was pressed is about to go.
  }

  const backButton = (
    <button ref={back} className="small" aria-disabled={!state} onClick={() => setState(undefined)}>
      All states
    </button>
  )
  return (
    <Card
      title={state ? `Airports in ${state}` : 'By state'}
      tools={backButton}
      className="ranking"
    >
      <Ranks
        key={state}
        ranking={ranking}
        picked={state && airport}
        onPick={state ? onPick : drillDown}
        whenEmpty="No departures yet."
      />
    </Card>
  )
}
