import { useEffect, useState, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Card } from '../ui/Card'
import { indexText } from './indexText'
import { samples } from './samples'
import { store } from './store'
import { TextBox } from './TextBox'
import { WordIndex } from './WordIndex'
import './words.css'

export default function WordsPage(): ReactElement {
  const [text, setText] = useState(samples.English)
  const [indexed, setIndexed] = useState(0)
  useEffect(() => indexText(text, setIndexed), [text])

  const buttons = (
    <div className="row">
      {Object.entries(samples).map(([language, sample]) => (
        <button key={language} className="small" onClick={() => setText(sample)}>
          {language}
        </button>
      ))}
      <button className="small" onClick={() => setText('')}>
        Clear
      </button>
    </div>
  )
  return (
    <Provider store={store}>
      <Card title="Text" tools={buttons}>
        <TextBox text={text} onChange={setText} />
        <progress aria-label="Text indexed" value={indexed} max={text.length || 1} />
      </Card>
      <WordIndex text={text} />
    </Provider>
  )
}
