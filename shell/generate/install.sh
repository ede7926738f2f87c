#!/bin/sh
## __HEADER__
## Installs the completion files beside this script for the current user.
## Usage: install.sh [--uninstall] __CHOICES__
set -eu

name=__NAME__
available=__SHELLS__
here=$(dirname -- "$0")
data=${XDG_DATA_HOME:-$HOME/.local/share}
uninstall=''

## Adds the line that loads a file to an rc file, once. The line does nothing after the file is removed.
load_from() {
  quoted=$(printf '%s' "$2" | sed "s/'/'\\\\''/g")
  line="if [ -f '$quoted' ]; then . '$quoted'; fi"
  ## sh reads .profile too.
  case $1 in */.profile) line="if [ -n \"\${BASH_VERSION-}\" ]; then $line; fi" ;; esac
  if [ -f "$1" ] && grep -qFx -- "$line" "$1"; then return; fi
  if (printf '\n%s\n' "$line" >>"$1") 2>/dev/null; then
    printf 'Added a line to %s\n' "$1"
  else
    printf 'Cannot write to %s. Add this line to it:\n  %s\n' "$1" "$line"
  fi
}

## A Mac's terminal starts a login shell, which reads the first of the profiles and not .bashrc.
bash_rc() {
  rc=$HOME/.bashrc
  if [ "$(uname -s)" = Darwin ]; then
    rc=$HOME/.bash_profile
    for profile in "$HOME/.profile" "$HOME/.bash_login" "$HOME/.bash_profile"; do
      if [ -f "$profile" ]; then rc=$profile; fi
    done
    if grep -qs '^[^#]*\.bashrc' "$rc"; then rc=$HOME/.bashrc; fi
  fi
  printf '%s' "$rc"
}

## Arguments: the file here, where it goes, and the rc file that must load it, if any.
place() {
  if [ -n "$uninstall" ]; then
    if [ -f "$2" ]; then rm -- "$2" && printf 'Removed %s\n' "$2"; fi
    return
  fi
  mkdir -p -- "$(dirname -- "$2")"
  cp -- "$here/$1" "$2"
  printf 'Installed %s\n' "$2"
  if [ -n "$3" ]; then load_from "$3" "$2"; fi
}

shells=''
for argument; do
  case $argument in
    --uninstall) uninstall=yes ;;
    __PATTERN__) shells="$shells $argument" ;;
    *) echo 'Usage: install.sh [--uninstall] __CHOICES__' >&2 && exit 2 ;;
  esac
done

## With none named: the login shell, and any other that has been set up.
if [ -z "$shells" ]; then
  for shell in $available; do
    case $shell in
      bash) sign=$(bash_rc) ;;
      zsh) sign=${ZDOTDIR:-$HOME}/.zshrc ;;
      fish) sign=${XDG_CONFIG_HOME:-$HOME/.config}/fish ;;
    esac
    if [ "$(basename -- "${SHELL:-sh}")" = "$shell" ] || [ -e "$sign" ]; then shells="$shells $shell"; fi
  done
  if [ -z "$shells" ]; then echo 'Name your shell: install.sh __CHOICES__' >&2 && exit 2; fi
fi

for shell in $shells; do
  case $shell in
    bash) place "$name.bash" "$data/bash-completion/completions/$name" "$(bash_rc)" ;;
    zsh) place "_$name" "$data/zsh/site-functions/_$name" "${ZDOTDIR:-$HOME}/.zshrc" ;;
    fish) place "$name.fish" "${XDG_CONFIG_HOME:-$HOME/.config}/fish/completions/$name.fish" '' ;;
  esac
done
echo 'Open a new shell for this to take effect.'
