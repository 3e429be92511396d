const FLAGS = [
  // On Node 20, a run is over before it pays to inline any but small functions: with many failures, that costs a sixth
  // of the time. Do not set `--max-inlined-bytecode-size` instead, which aborts V8 if it changes during a compilation.
  '--max-inlined-bytecode-size-cumulative=0',
  '--max-inlined-bytecode-size-small=150',
  '--no-turbo-inline-array-builtins',
  // Almost nothing that we allocate survives, so a young generation that grows only adds to peak memory.
  '--semi-space-growth-factor=1',
  // It is so small that waking other threads to collect it costs more than they save.
  '--no-parallel-scavenge',
]

/** Sets V8 up for a short-lived stream filter. It waits a moment, so that a small run need not load the module. */
export function tuneEngineSoon(): void {
  setTimeout(() => {
    try {
      const { setFlagsFromString } = process.getBuiltinModule('node:v8')
      for (const flag of FLAGS) setFlagsFromString(flag)
    } catch {
      // Bun has no V8 to tune, and says so by throwing.
    }
  }, 50).unref()
}
