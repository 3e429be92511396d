// cli-progress ships no types. Its formatters are imported alone, since its index loads much more.

declare module 'cli-progress/lib/format-bar.js' {
  export default function formatBar(
    progress: number,
    options: { barsize: number; barCompleteString: string; barIncompleteString: string; barGlue: string },
  ): string
}

declare module 'cli-progress/lib/format-time.js' {
  export default function formatTime(
    seconds: number,
    options: { autopaddingChar: string },
    roundTo: number,
  ): string
}
