export const USAGE = `Usage: tap-report [reporter] [files...] [options] [-- command...]
       tap-report history [files...]

Runs the tests after -- and reports them. With no command, it reads TAP or a
run saved as json-lines, from the files or else from standard input.

Examples:
  tap-report -- npm test            run the tests, with no set-up
  tap-report --failed               run again what failed
  tap-report --failed -- -u         the same, with a flag for the runner
  tap-report browse --last          look at the last run again
  tap-report history                name the flaky and the slower tests
  npm test | tap-report spec        read TAP from a pipe
  tap-report summary 1.tap 2.tap    read shards as one run

Reporters:
  compact         as spec, but a large run has a row for each group that passed
  spec            the tree of tests, then each failure
  summary         a row for each group, then failures, skips and slow tests
  progress-bar    a bar, with failures above it (or: progress)
  dot             a character for each test, then the failures
  failures-only   each failure as it happens
  browse          a full screen for going through the failures one by one
  json-lines      every event as a line of JSON
  markdown        the failures, for a merge request or a coding agent
  junit           JUnit XML
  github          annotations and a job summary for GitHub Actions
  ./file.js       your own, or the name of a package

The default is compact on a terminal, and spec in a pipe or in CI.
Set TAP_REPORT_REPORTER to choose another.

Options:
  -R, --reporter NAME       the reporter, in place of the first argument
      --failed              run again what failed and has not passed since
      --last                read the last run again, and run nothing
      --no-attach           leave the reporters of the command's runners alone
      --pass-with-no-tests  stay green if the command passes and runs no test
      --debug               say which runners were attached to, or why not
      --output NAME=PATH    also write this reporter to a file; may repeat
      --color, --no-color   force colour on or off
      --context N           unchanged lines beside a change (default: 3)
      --expand              fold nothing: whole diffs, and every test's name
      --full-stack          keep Node's and the runner's stack frames
      --fail-on-skip        make the run red if a test is skipped
      --fail-on-todo        make the run red if a test is todo
      --fail-on-flaky       make the run red if a test passed only on a retry
      --baseline FILE       say what is new, fixed or missing since that run
      --allow-known         stay green if every failure is in the baseline too
      --fail-on-missing     make the run red if a test of the baseline is gone
      --total N             how many tests to expect, for the progress bar
      --watch               a full report after each document of the input
      --encoding NAME       of the input, if it is not UTF-8 or UTF-16
      --no-github           add no annotations under GitHub Actions
  -h, --help
  -v, --version

Exit code: 0 green, 1 red, 2 wrong usage or unreadable input.
`
