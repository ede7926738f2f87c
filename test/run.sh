#!/usr/bin/env bash
# Installs what the tests need and runs them. Arguments go to vitest. The suite installs managers and tools itself.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()
for command in zsh fish shellcheck git openssl; do
  command -v "$command" >/dev/null || missing+=("$command")
done
command -v bwrap >/dev/null || missing+=(bubblewrap)
command -v ps >/dev/null || missing+=(procps)
[[ -r /usr/share/bash-completion/bash_completion ]] || missing+=(bash-completion)

if ((${#missing[@]} > 0)); then
  if ! command -v apt-get >/dev/null; then
    echo "The tests need these system packages, and there is no apt-get to install them: ${missing[*]}" >&2
    exit 1
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq "${missing[@]}"
fi

if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
  npm ci --ignore-scripts --no-audit --no-fund
fi
npm test -- "$@"
