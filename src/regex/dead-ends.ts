import type { Branch } from './compile.js'

/** Past this a match goes on without new rows, until it runs out of steps. */
const MOST_BYTES = 64 * 2 ** 20

/** The places in one text where a branch has failed. Never trying one twice is what keeps a match from exploding. */
export class DeadEnds {
  private readonly rows: (Uint8Array | undefined)[] = []
  private readonly registers: readonly number[]
  private readonly rowBytes: number
  private bytes = 0

  constructor(textLength: number, registers: readonly number[]) {
    this.rowBytes = (textLength >> 3) + 1
    this.registers = registers
  }

  has(branch: Branch, index: number): boolean {
    const row = branch.row < 0 ? undefined : this.rows[this.rowOf(branch, index)]
    return row !== undefined && ((row[index >> 3] ?? 0) & (1 << (index & 7))) !== 0
  }

  add(branch: Branch, index: number): void {
    const row = branch.row < 0 ? undefined : (this.rows[this.rowOf(branch, index)] ??= this.newRow())
    if (row) row[index >> 3] = (row[index >> 3] ?? 0) | (1 << (index & 7))
  }

  /** A loop whose round is still empty cannot go round again, so such a visit is a different one. */
  private rowOf({ row, loops }: Branch, index: number): number {
    for (const register of loops) if (this.registers[register] === index) row++
    return row
  }

  private newRow(): Uint8Array | undefined {
    return (this.bytes += this.rowBytes) > MOST_BYTES ? undefined : new Uint8Array(this.rowBytes)
  }
}
