const EXTENSION =
  /\.(?:[cm]?[jt]sx?|vue|svelte|coffee|s?css|less|t|p[lm]|py|rb|lua|php|sh|bash|bats|zsh|fish|[ch](?:c|pp|xx)?|rs|go|java|kt|swift|cs|exs?|erl|hs|ml|zig|tcl|sql|raku(?:test|mod)?)$/i

/** By its extension, which also tells `pipe.c:61` from a host and its port. */
export const isSourceFile = (path: string): boolean => EXTENSION.test(path)
