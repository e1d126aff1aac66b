/** Milliseconds on a clock that never goes back. The global `performance` would load a dozen of Node's modules for this. */
export const clockMs = (): number => process.uptime() * 1000
