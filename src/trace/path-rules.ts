// How one system writes the paths in a trace. Code that reads a trace takes these rules as a value, and so needs no `/`.

export interface PathRules {
  /** The folder around a path, as written. A root has none. */
  parentOf(file: string): string | undefined
  /** The last step of a path. */
  nameOf(file: string): string
  /** The folder just below the root that holds a path, such as `/usr`. It is the path itself if that lies no deeper. */
  topOf(file: string): string
  /** Joins a folder and a name, less empty and `.` steps. `..` stays, since only the disk knows where it leads. */
  joined(folder: string, name: string): string
  /** Cuts a path at each `..`: `/a/../b/c` gives `/a` and `/b/c`. A path with none gives itself. */
  splitAtDots(file: string): [first: string, ...rest: string[]]
}

export const POSIX_PATHS: PathRules = {
  parentOf: file => (file === '/' ? undefined : file.slice(0, file.lastIndexOf('/')) || '/'),
  nameOf: file => file.slice(file.lastIndexOf('/') + 1),
  topOf: file => (file.includes('/', 1) ? file.slice(0, file.indexOf('/', 1)) : file),
  joined(folder, name) {
    const whole = name.startsWith('/') ? name : `${folder}/${name}`
    if (!/\/\.?(?:\/|$)/.test(whole)) return whole
    const steps = whole.split('/').filter(step => step !== '' && step !== '.')
    return `/${steps.join('/')}`
  },
  splitAtDots(file) {
    const [first, ...rest] = file.split(/\/\.\.(?=\/|$)/)
    return [first || '/', ...rest]
  },
}
