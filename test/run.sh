#!/usr/bin/env bash
# Installs what the tests need and runs them. Arguments go to vitest. The suite installs managers and tools itself.
set -euo pipefail
cd "$(dirname "$0")/.."

test/system-packages.sh
if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
  npm ci --ignore-scripts --no-audit --no-fund
fi
npm test -- "$@"
