# Prints the lines of one value's command. Every shell runs this same text with `/bin/sh -c`, out of the user's reach.
# shellcheck shell=sh disable=SC2317
key='' seconds=0
case $1 in
  # __COMMANDS__
  *) exit 1 ;;
esac

# One file for each command: when it ran, where, and what it printed.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/tab/generated/$key
now=$(date +%s)
if [ "$seconds" -gt 0 ] && [ -f "$cache" ]; then
  {
    read -r made && IFS= read -r place && [ "$place" = "$PWD" ] &&
      [ "$made" -le "$now" ] && [ "$made" -gt $((now - seconds)) ] && exec cat
  } <"$cache"
fi

# Through a file, since a child that the command leaves behind would hold a pipe open.
draft=$(mktemp) || exit
trap 'rm -f "$draft"' EXIT
trap 'kill "$child"; exit 1' HUP INT TERM
(exec "$@") >"$draft" &
child=$!
(sleep 3 && kill -9 "$child") >/dev/null &
timer=$!
wait "$child" || seconds=0
kill "$timer"
lines=$(tr -d '\r' <"$draft" | sed 's/^ *//; s/ *$//')
printf '%s\n' "$lines"

umask 077
if [ "$seconds" -gt 0 ] && mkdir -p "${cache%/*}"; then
  printf '%s\n' "$now" "$PWD" "$lines" >"$cache.$$" && mv -f "$cache.$$" "$cache"
fi
exit 0
