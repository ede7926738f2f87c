#!/bin/sh
## __HEADER__
## Installs the completion files beside this script for the current user.
## Usage: install.sh [--uninstall] [bash] [zsh] [fish]
set -eu

name=__NAME__
here=$(dirname -- "$0")
data=${XDG_DATA_HOME:-$HOME/.local/share}
uninstall=''

## Adds the line that loads a file to an rc file, once. The line does nothing after the file is removed.
load_from() {
  quoted=$(printf '%s' "$2" | sed "s/'/'\\\\''/g")
  line="if [ -f '$quoted' ]; then . '$quoted'; fi"
  if [ -f "$1" ] && grep -qFx -- "$line" "$1"; then return; fi
  if (printf '\n%s\n' "$line" >>"$1") 2>/dev/null; then
    printf 'Added a line to %s\n' "$1"
  else
    printf 'Cannot write to %s. Add this line to it:\n  %s\n' "$1" "$line"
  fi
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
    bash | zsh | fish) shells="$shells $argument" ;;
    *) echo 'Usage: install.sh [--uninstall] [bash] [zsh] [fish]' >&2 && exit 2 ;;
  esac
done

## With none named: the login shell, and any other that has been set up.
if [ -z "$shells" ]; then
  login=$(basename -- "${SHELL:-sh}")
  if [ "$login" = bash ] || [ -f "$HOME/.bashrc" ]; then shells="$shells bash"; fi
  if [ "$login" = zsh ] || [ -f "${ZDOTDIR:-$HOME}/.zshrc" ]; then shells="$shells zsh"; fi
  if [ "$login" = fish ] || [ -d "${XDG_CONFIG_HOME:-$HOME/.config}/fish" ]; then shells="$shells fish"; fi
  if [ -z "$shells" ]; then echo 'Name your shell: install.sh bash, zsh or fish' >&2 && exit 2; fi
fi

for shell in $shells; do
  case $shell in
    bash) place "$name.bash" "$data/bash-completion/completions/$name" "$HOME/.bashrc" ;;
    zsh) place "_$name" "$data/zsh/site-functions/_$name" "${ZDOTDIR:-$HOME}/.zshrc" ;;
    fish) place "$name.fish" "${XDG_CONFIG_HOME:-$HOME/.config}/fish/completions/$name.fish" '' ;;
  esac
done
echo 'Open a new shell for this to take effect.'
