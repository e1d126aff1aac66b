import { describe } from 'vitest'
import { tryConvertedCases } from '../ant/converted-cases.js'

describe('a conformance case, converted from XML, does what Ant did', () => tryConvertedCases(0))
