#!/usr/bin/env bash
# zsh and fish, which shellcheck does not know, get their own shell's syntax check.
set -euo pipefail
cd "$(dirname "$0")/.."

find shell test -name node_modules -prune -o \( -name '*.bash' -o -name '*.sh' \) -print0 | xargs -0 shellcheck .ci/run install.sh
find shell tab.plugin.zsh -name '*.zsh' -print0 | xargs -0 -n 1 zsh -n
find shell conf.d -name '*.fish' -print0 | xargs -0 -n 1 fish --no-config --no-execute
