// The views' tests run from this one file, so that they share one build and one browser.

import './views/shell'
import './views/poll'
import './views/flights'
import './views/words'
import './views/race'
import './views/devtools'
