import { delimiter, join } from 'node:path'
import { builtFile } from './built-files.js'
import { withoutPreload, withPreload } from './node-options.js'

// How a Node process that starts somewhere below the command comes to load our preload. There are two ways:
//
// - A `node` of ours, first on PATH. It is the usual way, since it changes nothing else.
// - NODE_OPTIONS. A variable that is set outranks a .env file and a default in the shell, and some tools misread it. So
//   it is set only for a program that would pass our `node` by, and the preload takes it out again at once.

type Env = NodeJS.ProcessEnv

const { accessSync, constants } = require('node:fs') as typeof import('node:fs')

/** As in `/usr/bin/node jest`, `$npm_node_execpath jest` or `PATH=tools:$PATH jest`. */
const NAMES_OTHER_NODE = /\/node(?:["'\s]|$)|\$\{?(?:NODE\b|npm_node_execpath)|\bPATH=/
/** Our variable would hide the value that these give, or be refused. */
const NEEDS_OWN_OPTIONS = /NODE_OPTIONS|--env-file|--(?:experimental-)?permission\b/
/** Volta, asdf and their like have a stand-in for each program, which puts the real Node first on PATH. */
const VERSION_MANAGER = /(?:shims|volta\/bin)\/?$/

const shimFolder = () => builtFile('shim')

export const withoutShim = (path: string): string =>
  path
    .split(delimiter)
    .filter((folder) => folder !== shimFolder())
    .join(delimiter)

/** The environment for a program that is about to start with these `words`. */
export function leadingToPreload(env: Env, words: readonly string[]): Env {
  const commandLine = words.join(' ')
  const withVariable = { NODE_OPTIONS: withPreload(env.NODE_OPTIONS) }
  if (process.platform === 'win32') return { ...env, ...withVariable }
  const path = env.PATH === undefined ? undefined : withoutShim(env.PATH)
  const node = path?.split(delimiter).find(hasNode)
  const usesShim = node !== undefined && hasNode(shimFolder()) && !losesVariables(env, words[0])
  // Yarn 2 and later start each program of a package by the full path of Node.
  const passesShimBy =
    !usesShim || VERSION_MANAGER.test(node) || !!env.BERRY_BIN_FOLDER || NAMES_OTHER_NODE.test(commandLine)
  return {
    ...env,
    PATH: usesShim ? shimFolder() + delimiter + path : path,
    ...(passesShimBy && !NEEDS_OWN_OPTIONS.test(commandLine) && withVariable),
  }
}

/** Takes the preload out of this process's own flags and NODE_OPTIONS. */
export function forgetPreload(): void {
  const at = process.execArgv.indexOf(`--require=${builtFile('preload.cjs')}`)
  if (at >= 0) process.execArgv.splice(at, 1)
  const own = withoutPreload(process.env.NODE_OPTIONS)
  if (own === undefined) delete process.env.NODE_OPTIONS
  else process.env.NODE_OPTIONS = own
}

function hasNode(folder: string): boolean {
  try {
    accessSync(join(folder, 'node'), constants.X_OK)
    return !folder.includes(delimiter)
  } catch {
    return false
  }
}

/** Our `node` is a script for sh, which may drop a variable with a name such as `log.level`. */
const losesVariables = (env: Env, program = '') =>
  !/(?:^|\/)sh$/.test(program) && Object.keys(env).some((name) => !/^[A-Za-z_]\w*$/.test(name))
