name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  CARGO_TERM_COLOR: always

# Both jobs run in Debian 12, which has the versions of the regex engines that the flavours follow.
jobs:
  checks:
    if: github.event_name != 'workflow_dispatch'
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  # Started by hand. `git apply snapshots.diff` takes its result.
  snapshots:
    if: github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: cargo xtask snapshots
      - name: Collect the diff
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          git add --all
          git diff --cached --binary --output=target/snapshots.diff
          git diff --cached --stat
      - uses: actions/upload-artifact@v4
        with:
          name: snapshots
          path: target/snapshots.diff
