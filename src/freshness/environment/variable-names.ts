// Finds the names of the variables that a text may read. It knows spellings, not grammars: a name too many costs a run
// only if a variable of that name changes, while a name too few can cost a wrong skip.
import path from 'node:path'

const NAME = String.raw`[A-Za-z_]\w{0,127}\b`
const CAPITALS = String.raw`[A-Z_][A-Z\d_]{0,127}\b`
const GAP = String.raw`\s{0,80}`
/** In a script inside JSON or inside another string, quotes are escaped. */
const QUOTE = String.raw`\\?["'\x60]`

const everywhere = (...spellings: string[]) => new RegExp(spellings.join('|'), 'g')

/** `$NAME`, `${NAME}`, `${#NAME}` and `${!NAME}` in a shell, and `$(NAME)` in a makefile. */
const afterDollar = (name: string) => everywhere(String.raw`\$(?:\{[#!]?|\()?(${name})`)
const ANY_AFTER_DOLLAR = afterDollar(NAME)
const CAPITALS_AFTER_DOLLAR = afterDollar(CAPITALS)

/** Languages and data in which `$name` or `${name}` is something else, and is everywhere. */
const HAS_OWN_DOLLAR =
  /\.([cm]?[jt]sx?|vue|svelte|astro|html?|map|s[ac]ss|less|php|p[lm]|kts?|groovy|gradle|scala|dart|java|rs|go|tex|md)$/i

const OTHER_SPELLINGS = [
  everywhere(String.raw`\b(?:ifn?def|printenv|test -v)[ \t]+(${NAME})`, String.raw`\[ (?:! )?-v (${NAME})`),
  // cmd.exe, and the HTML of Vite and Create React App.
  everywhere(`%(${CAPITALS})%`),
]

/** In the arithmetic of a shell, a variable needs no dollar. */
const ARITHMETIC = /\(\(([\w\s$+*/%<>=!&|?:-]{1,200})\)\)/g

/** The end of a word such as `env`, `os.environ`, `LookupEnv` or `GetEnvironmentVariable`. */
const ENVIRONMENT = /env(?:iron(?:ment)?)?(?:_?var(?:iable)?s?|_s|plugin)?(?![a-z\d_])/gi

/** What may follow such a word to give one name. */
const ONE_NAME = new RegExp(
  [
    // `["NAME"]`, `("NAME")`, `.get("NAME")`, `::var("NAME")`, `!("NAME")`, `().get("NAME")`, `:"NAME"`, ` "NAME"`
    String.raw`(?:\(\))?(?:${GAP}(?:\??\.|::|->)\w{1,40})?[!?:]?\.?${GAP}[[({]?${GAP}b?${QUOTE}(${NAME})(?=${QUOTE}|,)`,
    // `.NAME` and `?.NAME`, but not a method such as `.copy()`
    String.raw`[!?]?${GAP}\.(${NAME})(?![(?]?\()`,
    // `$ENV{NAME}` in CMake and Perl, and `$env:NAME` in PowerShell
    String.raw`\{(${NAME})\}|:(${NAME})`,
    // `$env(NAME)` in Tcl, and `!ENV NAME` in YAML
    String.raw`(?<=\$(?:::)?env)\((${NAME})\)|(?<=!ENV) \[?(${NAME})`,
  ].join('|'),
  'y',
)

/** What stands before such a word, or after it, where it surely is the environment and no local name or prose. */
const IS_QUALIFIED = /(?:process|import\.meta|os|Deno|Bun|System|Sys|std|Environment)(?:\??\.|::)\w*$|[$%]_?$/
const IS_KNOWN_WORD = /^(?:ENV|ENVIRON|environ|(?:\w*_)?getenv|LookupEnv|Getenv|EnvironmentPlugin)$/

/** Other ways to get at all the variables: in PHP, and by an import in Node. */
const GIVES_ENVIRONMENT = /\$_SERVER\b|\benv\b[\w\s,]{0,200}\} ?(?:from |= require\()["'](?:node:)?process["']/

/** `const { a, b: c } = process.env`, up to the word. */
const DESTRUCTURING = /\{([^{}]{1,2000})\}[^={};]{0,80}=\s*(?:[\w.]+\.)?$/

const WORDS_IN_CAPITALS = /\b[A-Z][A-Z\d_]{1,127}\b/g
const WORDS = new RegExp(String.raw`\b${NAME}`, 'g')

const captured = (match: RegExpMatchArray) => match.slice(1).find(Boolean) ?? ''

/** Adds the names that follow a word for the environment. Returns whether the text also uses it without a name. */
function addLookUps(text: string, names: Set<string>): boolean {
  let usesWhole = false
  for (const { 0: ending, index } of text.matchAll(ENVIRONMENT)) {
    ONE_NAME.lastIndex = index + ending.length
    const one = ONE_NAME.exec(text)
    if (one) {
      names.add(captured(one))
      continue
    }
    const before = text.slice(Math.max(0, index - 24), index)
    const word = (/\w*$/.exec(before)?.[0] ?? '') + ending
    usesWhole ||= IS_QUALIFIED.test(before) || IS_KNOWN_WORD.test(word)
    const taken = /=\s*[\w.]*$/.test(before) && DESTRUCTURING.exec(text.slice(Math.max(0, index - 2100), index))
    if (taken) for (const name of taken[1]?.match(WORDS) ?? []) names.add(name)
  }
  return usesWhole
}

/** `file` says what language the text may be in. An argument has none. */
export function variablesNamedIn(text: string, file = ''): Set<string> {
  const names = new Set<string>()
  const mayBeShell = !HAS_OWN_DOLLAR.test(path.basename(file))
  for (const spelling of [mayBeShell ? ANY_AFTER_DOLLAR : CAPITALS_AFTER_DOLLAR, ...OTHER_SPELLINGS])
    for (const match of text.matchAll(spelling)) names.add(captured(match))
  for (const [, sum = ''] of mayBeShell ? text.matchAll(ARITHMETIC) : [])
    for (const name of sum.match(WORDS) ?? []) names.add(name)
  const usesWhole = addLookUps(text, names) || GIVES_ENVIRONMENT.test(text)
  // After `schema.parse(process.env)` or `os.environ[key]`, the name is somewhere else in the text.
  if (usesWhole) for (const name of text.match(WORDS_IN_CAPITALS) ?? []) names.add(name)
  return names
}
