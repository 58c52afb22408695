import { testOn } from '../browser'
import { serveBuild } from '../servers'

export const test = testOn(serveBuild)
