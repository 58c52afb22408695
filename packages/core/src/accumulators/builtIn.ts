// The built-in accumulators. One that is exported here is public, and the plain helpers can read
// its states. For that, each must work when it is called with no options.

export { max, min } from './extremes.js'
export { list, unique } from './list.js'
export { product } from './product.js'
export { record } from './record.js'
export { stats } from './stats.js'
export { sum } from './sum.js'
