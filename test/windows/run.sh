#!/usr/bin/env bash
# Runs tab with Windows' own Node under Wine, which it installs if it is missing. Arguments go to vitest.
set -euo pipefail
cd "$(dirname "$0")/../.."

if ! command -v wine >/dev/null; then
  if ! command -v apt-get >/dev/null; then
    echo 'These tests need Wine for x64, and there is no apt-get to install it.' >&2
    exit 1
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends wine64 wine
fi
if [[ ! -x node_modules/.bin/vitest ]]; then
  npm ci --ignore-scripts --no-audit --no-fund
fi
node esbuild.config.js
exec node_modules/.bin/vitest run --config test/windows/vitest.config.js "$@"
