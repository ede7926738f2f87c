# This workflow has never been run: it has only passed actionlint. Each step is named for what its failure would mean.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  suite:
    name: Whole suite, Linux, Node ${{ matrix.node }}
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        # The test runner needs a later Node 20 than the product does.
        node: ['20', current]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - uses: mamba-org/setup-micromamba@v2
      - name: Let bubblewrap make user namespaces, which the tests of confinement need
        run: sudo sysctl --write kernel.apparmor_restrict_unprivileged_userns=0
      - name: The tests pass
        run: test/run.sh
      - name: The linter passes
        if: ${{ !cancelled() }}
        run: npm run lint
      - name: The types check
        if: ${{ !cancelled() }}
        run: npm run typecheck

  unit:
    name: Unit tests, macOS
    runs-on: macos-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: current
      - run: npm ci --ignore-scripts
      - name: The tests that need no shell pass
        run: npm run test:unit

  install:
    name: Install and TAB, ${{ matrix.system.os }}, ${{ matrix.system.shell }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.system.os }}
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        node: ['20.12.0', current]
        system:
          - { os: ubuntu-24.04, shell: bash, confines: true }
          - { os: macos-latest, shell: zsh, confines: true }
          - { os: macos-latest, shell: bash, confines: true }
          - { os: windows-latest, shell: powershell, confines: false }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - name: The package builds and installs
        run: npm pack && npm install --global ./tabd-*.tgz
      - name: The shell can be set up
        run: tab install --yes --shell ${{ matrix.system.shell }}
      - name: The doctor runs, and its report goes to the summary
        run: |
          tab doctor --shell ${{ matrix.system.shell }} --json > doctor.json || true
          { echo '```'; tab doctor --shell ${{ matrix.system.shell }} || true; echo '```'; } | tee -a "$GITHUB_STEP_SUMMARY"
      - name: The sandbox passes its self-test
        if: ${{ !cancelled() && matrix.system.confines }}
        run: jq --exit-status '.checks[] | select(.name == "confinement") | debug | .status == "pass"' doctor.json
      - name: A real TAB completes in the shell
        if: ${{ !cancelled() }}
        run: jq --exit-status '.checks[] | select(.name == "completion") | debug | .status == "pass"' doctor.json
      - name: A real tool is completed from its help
        if: ${{ !cancelled() }}
        run: tab explain --trace 'npx tsc --noEmitOnE' | tee /dev/stderr | grep -- --noEmitOnError
