name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run check:package

  installs:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        manager: [npm, pnpm, yarn-1, yarn-4, bun]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npm run check:installs -- ${{ matrix.manager }}

  runners:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        # These are node:test's versions in shared/runners.ts. The check fails if they differ.
        include:
          - { versions: oldest, node: 20 }
          - { versions: newest, node: 26 }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: "${{ matrix.node }}", cache: npm }
      - run: npm ci
      - run: npm run check:runners -- ${{ matrix.versions }}

  platforms:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24, cache: npm }
      # This builds the package too, as an install from a git URL does.
      - run: npm ci
      - run: npm run check:platform

  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24, 26]
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: "${{ matrix.node }}", cache: npm }
      - run: npm ci
      # In another project, the reporter is tap-report/progress.
      - run: npm test -- --shard=${{ matrix.shard }}/2 --reporter=./dist/reporters/runners/entries/progress-bar.js
        env:
          TAP_REPORT_OUTPUT: json-lines=runs/node-${{ matrix.node }}-${{ matrix.shard }}.jsonl
          # The merged report does the annotating.
          TAP_REPORT_GITHUB: 0
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: run-${{ matrix.node }}-${{ matrix.shard }}
          path: runs/

  report:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with: { pattern: run-*, path: runs, merge-multiple: true }
      # The shards are named and not globbed, so that a missing one fails the job.
      - run: node dist/tap-report.cjs summary runs/node-{20,24,26}-{1,2}.jsonl
