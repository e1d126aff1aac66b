import { directLauncher } from './exec-adapter.js'
import type { Child, Launcher } from './launch.js'
import type { Answer, Request } from './launcher-pool.js'

/** The other end of the launcher pool. */
export function serveLaunches(): void {
  const children = new Map<number, Child>()
  const answer = (message: Answer) => process.connected && process.send?.(message)
  let launcher: Launcher | undefined

  async function serve(request: Request): Promise<void> {
    if (request.type === 'setup') launcher = directLauncher(request.surroundings)
    else if (request.type === 'end') {
      await children.get(-request.id)?.end()
      answer({ id: request.id })
    } else if (launcher) {
      const child = launcher.start(request.launch)
      children.set(request.id, child)
      answer({ id: request.id, exit: await child.exit })
      children.delete(request.id)
    }
  }

  process.on('message', (request: Request) => void serve(request))
  // The job was killed outright, and nobody else will end its commands.
  process.on('disconnect', () => children.forEach(child => void child.end()))
  answer({ id: 0 })
}
