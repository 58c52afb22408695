import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useEntries } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Ranks } from '../ui/Ranks'
import { selection } from './selection'
import { byState } from './views'

export function States(): ReactElement {
  const counts = useEntries(byState)
  const picked = useSelector(selection.selectors.selectState)
  const dispatch = useDispatch()
  const pick = (state: string | null) => dispatch(selection.actions.statePicked(state))

  const showAll = (
    <button className="small" aria-disabled={!picked} onClick={() => picked && pick(null)}>
      All states
    </button>
  )
  return (
    <Card title="By state" tools={showAll} className="ranking states">
      <Ranks
        label="States"
        ranking={counts}
        picked={picked}
        onPick={(state) => pick(state === picked ? null : state)}
        whenEmpty="No departures yet."
      />
    </Card>
  )
}
