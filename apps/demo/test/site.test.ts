// The pages' tests run from this one file, so that they share one build and one browser.

import './pages/shell'
import './pages/poll'
import './pages/flights'
import './pages/heatMap'
import './pages/likes'
import './pages/board'
import './pages/words'
import './pages/race'
import './pages/devtools'
import './pages/extension'
import './pages/firefox'
