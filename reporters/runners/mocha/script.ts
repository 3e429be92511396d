/** mocha's two commands. */
export const MOCHA_SCRIPT = /\/mocha\/bin\/_?mocha(?:\.js)?$/
