/** A reporter is a name, a package or a path. The folders that a project is in say nothing of it. */
const packageOrFile = (name: string) =>
  name.includes('node_modules') || !/^(?:[./\\<]|\w+:)/.test(name)
    ? (name.split(/node_modules[\\/]/).at(-1) ?? '')
    : (name.split(/[\\/]/).at(-1) ?? '')

export const isOurs = (name: string): boolean =>
  /^tap-report(?:[\\/]|$)/.test(packageOrFile(name)) || /[\\/]runners[\\/]entries[\\/]/.test(name)

/** Such as `tap-flat` or `jest-tap-reporter`. The command reads that, and would count the tests twice beside ours. */
export const printsTap = (name: string): boolean => !isOurs(name) && /\btap\b/i.test(packageOrFile(name))
