import type { Coverage, Percentages } from './types.js'

/** `nameOf` gives a file's name in the report. */
export function coverageTable(
  { files, totals, thresholds }: Coverage,
  nameOf: (path: string) => string,
): string {
  const { line = 0, branch = 0, function: functions = 0 } = thresholds ?? {}
  const limits = [line, branch, functions].map((limit) => (limit ? limit.toFixed(2) : ''))
  const rows = [
    ['Coverage', 'lines %', 'branches %', 'functions %', 'uncovered lines'],
    ...files.map((file) => [nameOf(file.path), ...cellsOf(file), uncovered(file.lines)]),
    ['all files', ...cellsOf(totals)],
    ...(limits.some(Boolean) ? [['threshold', ...limits]] : []),
  ]
  const width = (column: number) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)
  const [nameWidth = 0, ...widths] = [0, 1, 2, 3].map(width)
  return rows
    .map(([name = '', ...cells]) =>
      [name.padEnd(nameWidth), ...cells.map((cell, at) => cell.padStart(widths[at] ?? 0))]
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}

const cellsOf = ({ coveredLinePercent, coveredBranchPercent, coveredFunctionPercent }: Percentages) =>
  [coveredLinePercent, coveredBranchPercent, coveredFunctionPercent].map((percent) => percent.toFixed(2))

/** `2-4 9` */
function uncovered(lines: Coverage['files'][number]['lines'] = []): string {
  const ranges: [number, number][] = []
  for (const { line } of lines.filter(({ count }) => count === 0)) {
    const last = ranges.at(-1)
    if (last?.[1] === line - 1) last[1] = line
    else ranges.push([line, line])
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(' ')
}
