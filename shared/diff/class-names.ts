/** Gives the name under which an object's class is shown. */
export type NameClass = (live: object, name: string) => string

export function classOf(live: object): string {
  const prototype = Object.getPrototypeOf(live)
  return prototype === null ? '[Object: null prototype]' : String(prototype.constructor?.name ?? '')
}

/** Tells apart prototypes of one name: the second `Money` is `Money (2)`. Built-ins are alike in any realm. */
export function numberNamesakes(): NameClass {
  const byName = new Map<string, Map<unknown, string>>()
  const builtIn = new Map<unknown, boolean>([[null, true]])
  return (live, name) => {
    const prototype = Object.getPrototypeOf(live)
    if (!builtIn.has(prototype)) builtIn.set(prototype, isBuiltIn(prototype))
    if (builtIn.get(prototype) && (prototype === null || name === prototype.constructor.name)) return name

    const names = byName.get(name) ?? new Map<unknown, string>()
    byName.set(name, names)
    if (!names.has(prototype)) {
      const takenByBuiltIn = name === '' || (name in globalThis && !isGlobal(prototype, name))
      const number = names.size + (takenByBuiltIn ? 2 : 1)
      names.set(prototype, number > 1 ? `${name || 'Object'} (${number})` : name)
    }
    return names.get(prototype) ?? name
  }
}

const isBuiltIn = (prototype: object) =>
  Object.hasOwn(prototype, 'constructor') &&
  typeof prototype.constructor === 'function' &&
  Function.prototype.toString.call(prototype.constructor).endsWith('{ [native code] }')

const isGlobal = (prototype: object, name: string) => Reflect.get(globalThis, name)?.prototype === prototype
