#!/usr/bin/env bash
# Installs the system packages that the tests need and that are missing, with apt-get or Homebrew.
# A Mac starts this with bash 3.2, where an empty array is an unset variable, so the list is plain text.
set -euo pipefail

missing=''
need() { command -v "$1" >/dev/null || missing+=" ${2:-$1}"; }
for command in zsh fish shellcheck git openssl; do need "$command"; done

if [[ $(uname -s) == Darwin ]]; then
  installer=brew
  prefix=$(brew --prefix 2>/dev/null || true)
  # The system's bash is too old for bash-completion and for the tests' key bindings.
  [[ -n $prefix && -x $prefix/bin/bash ]] || missing+=' bash'
  [[ -n $prefix && -r $prefix/share/bash-completion/bash_completion ]] || missing+=' bash-completion@2'
else
  installer=apt-get
  need bwrap bubblewrap
  need ps procps
  [[ -r /usr/share/bash-completion/bash_completion ]] || missing+=' bash-completion'
fi
[[ -n $missing ]] || exit 0

if ! command -v "$installer" >/dev/null; then
  echo "The tests need these system packages, and there is no $installer to install them:$missing" >&2
  exit 1
fi
read -ra packages <<<"$missing"
if [[ $installer == brew ]]; then
  brew install "${packages[@]}"
else
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi
