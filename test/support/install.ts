import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Packs the package, and installs it outside the checkout: in an empty project, and beside every runner. */
export default function install({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tap-report-packed-')))
  const npm = (command, cwd) =>
    execSync(`npm ${command} --ignore-scripts`, { cwd, encoding: 'utf8', stdio: 'pipe' })
  const listing = npm(`pack --json --pack-destination "${folder}"`)
  const [{ filename, files }] = JSON.parse(listing.slice(listing.indexOf('[')))

  const [empty, runners] = [join(folder, 'empty'), join(folder, 'runners')]
  mkdirSync(empty)
  writeFileSync(join(empty, 'package.json'), '{ "private": true, "type": "module" }')
  cpSync('examples', join(empty, 'examples'), { recursive: true })
  cpSync('test/consumers/runners', runners, { recursive: true })
  for (const project of [empty, runners])
    npm(`install --prefer-offline --no-audit --no-fund ../${filename}`, project)

  provide('packed', { empty, runners, files: files.map(({ path }) => path) })
  // This takes seconds, and vitest must go on hearing from its last worker meanwhile.
  return () => rm(folder, { recursive: true, force: true })
}
