/** A source's name to the names of its targets, with the system's separator. No name means no match. */
export interface Mapper {
  (name: string): string[]
  /** What Ant's mapper gives when there is no source, as for a batch's redirection: a merge mapper's result. */
  readonly fixed?: readonly string[]
}
