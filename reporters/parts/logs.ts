import { isMachinery, isMarkedFrame, parseFrame } from '../../shared/failure/frames.js'
import { clean, cleanKeepingColor } from '../../shared/terminal/clean.js'
import type { Style } from '../../shared/terminal/style.js'

/** A line that a test printed, behind a gutter so that it cannot pass for a result. */
export function logLine(text: string, { colors, symbols }: Style): string {
  return `${colors.dim(symbols.gutter)} ${colors.isColorSupported ? cleanKeepingColor(text) : clean(text)}`
}

export function nearbyLines(
  label: string,
  lines: readonly string[],
  style: Style,
  fullStack = false,
): string[] {
  const kept = fullStack
    ? lines
    : lines.filter((line) => !(isMarkedFrame(line) && isMachinery(parseFrame(line))))
  return kept.length > 0 ? [style.colors.dim(label), ...kept.map((line) => logLine(line, style))] : []
}
