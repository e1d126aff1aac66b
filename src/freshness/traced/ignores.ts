// What a trace takes for neither an input nor a product. docs/tracing.md lists the same.
import type { LeftOut } from '../../cache/file-states.js'
import type { Workspace } from '../../cache/workspace.js'
import type { Plan } from '../../plan/plan.js'
import { isWithin } from '../../util/paths.js'

/** The kernel's views, and files that name the machine. */
const OF_THE_MACHINE = new RegExp(
  `^/(${[
    'proc|sys|dev|run|var/run',
    'etc/(hosts|hostname|host\\.conf|resolv\\.conf|gai\\.conf|nsswitch\\.conf|machine-id|mtab|passwd|group|ld\\.so\\.cache)',
    'var/lib/dbus/machine-id|var/cache/(nscd|fontconfig)',
  ].join('|')})(/|$)`,
)

/** Tools' own caches and logs, wherever they lie. */
const OF_A_TOOL = new RegExp(
  `/(${[
    '__pycache__|\\.mypy_cache|\\.pytest_cache|\\.ruff_cache',
    'node_modules/\\.(cache|vite|vite-temp|vitest-cache)|\\.eslintcache|\\.stylelintcache|\\.sass-cache|node-compile-cache|v8-compile-cache[^/]*',
    '\\.npm/(_logs|_cacache|_update-notifier-last-checked)',
    '\\.cargo/\\.(package-cache|global-cache)[^/]*',
    'hsperfdata_[^/]*|\\.ccache|\\.config/go/telemetry',
    '\\.cache/(ccache|go-build|fontconfig|pip|black|pylint|rubocop_cache)',
  ].join('|')})(/|$)`,
)

/** The compiled code that Jest and tsx keep in the temporary folder. */
const IN_TEMPORARY_FOLDER = /^\/tmp\/(jest_[a-z\d]+|tsx-\d+)(\/|$)/

/** The workspace may itself lie in a folder with such a name, so only the part of a path below it is looked at. */
export const isToolCache = (file: string, workspace: Workspace): boolean =>
  workspace.holds(file)
    ? OF_A_TOOL.test(`/${workspace.recordedName(file)}`)
    : OF_A_TOOL.test(file) || IN_TEMPORARY_FOLDER.test(file)

export async function traceIgnores({ job, policy, workspace, cacheDir, jobFiles, scratch }: Plan): Promise<LeftOut> {
  if (!policy.wantsTrace) return () => false
  const patterns = await job.traceIgnore?.matcher()
  return (file, isDirectory) => {
    const isKnown = isToolCache(file, workspace) || (!workspace.holds(file) && OF_THE_MACHINE.test(file))
    const isOurOwn = jobFiles.has(file) || isWithin(cacheDir, file) || scratch.holds(file)
    return isKnown || isOurOwn || patterns?.matches(file, isDirectory) === true
  }
}
