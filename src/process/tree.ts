import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { clockMs } from '../util/clock.js'

/** Between TERM and KILL. The runner allows 7.5 s for a cancelled step. */
const GRACE_MS = 2000

interface ProcessRow {
  readonly pid: number
  readonly parent: number
  readonly group: number
}

const outputOf = (file: string, args: string[]) =>
  new Promise<string>(resolve => execFile(file, args, { windowsHide: true }, (_, stdout) => resolve(stdout)))

/** The processes that still run. A zombie has ended, even where no init process collects it. */
async function liveProcesses(): Promise<ProcessRow[]> {
  const fromProc = (pid: string) => {
    try {
      return `${pid} ${fs.readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/^.*\) /s, '')}`
    } catch {
      return ''
    }
  }
  const rows = fs.existsSync('/proc/self/stat')
    ? fs.readdirSync('/proc').flatMap(name => (/^\d+$/.test(name) ? [fromProc(name)] : []))
    : (await outputOf('/bin/ps', ['-A', '-o', 'pid=', '-o', 'state=', '-o', 'ppid=', '-o', 'pgid='])).split('\n')
  return rows.flatMap(row => {
    const [pid, state = 'Z', parent, group] = row.trim().split(/\s+/)
    return state.startsWith('Z') ? [] : [{ pid: Number(pid), parent: Number(parent), group: Number(group) }]
  })
}

/** Adds the groups that descendants have made for themselves, and tells whether anything in the groups still runs. */
async function follow(groups: Set<number>): Promise<boolean> {
  const rows = await liveProcesses()
  const members = new Set<number>()
  for (let known = -1; known < members.size;) {
    known = members.size
    for (const { pid, parent, group } of rows) {
      if (!groups.has(group) && !members.has(parent)) continue
      members.add(pid)
      if (group > 1) groups.add(group)
    }
  }
  return members.size > 0
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal)
  } catch {
    // It has ended already.
  }
}

/** Ends a process that leads its own group, with all its descendants: TERM, a short grace, KILL. */
export async function endTree(pid: number): Promise<void> {
  if (process.platform === 'win32') {
    const taskkill = path.join(process.env['SystemRoot'] ?? 'C:\\Windows', 'System32', 'taskkill.exe')
    await outputOf(taskkill, ['/F', '/T', '/PID', String(pid)])
    return send(pid, 'SIGKILL')
  }
  const groups = new Set([pid])
  await follow(groups)
  for (const group of groups) send(-group, 'SIGTERM')
  const deadline = clockMs() + GRACE_MS
  while ((await follow(groups)) && clockMs() < deadline) await sleep(40)
  for (const group of groups) send(-group, 'SIGKILL')
}
