/** ava's command. */
export const AVA_SCRIPT = /\/ava\/(?:entrypoints\/)?cli\.m?js$/
