#!/bin/sh
# Builds tab from this checkout, installs a copy of it, sets up your shell and tries a completion there.
set -eu

usage() {
  cat <<'USAGE'
Usage: ./install.sh [options]

  --shell <shell>  Set up this shell, and not the ones that are detected
  --prefix <dir>   Install here. The default is npm's global prefix, or ~/.local if that cannot be written to or
                   belongs to one version of Node, as under nvm and fnm
  --yes, -y        Do not ask before editing an rc file. With no terminal it never asks
  --dry-run        Show what would change, and change nothing
USAGE
}

fail() {
  printf 'install.sh: %s\n' "$1" >&2
  exit 1
}

read_options() {
  while [ $# -gt 0 ]; do
    case $1 in
      --shell=*) shells=${shells:+$shells,}${1#*=} ;;
      --prefix=*) prefix=${1#*=} ;;
      --shell | --prefix)
        [ $# -gt 1 ] || fail "$1 needs a value"
        read_options "$1=$2"
        shift
        ;;
      --yes | -y) yes=--yes ;;
      --dry-run) dry_run=true ;;
      --help | -h) usage && exit ;;
      *) fail "unknown option $1; see ./install.sh --help" ;;
    esac
    shift
  done
}

require_node() {
  least=$(sed -n 's/.*"node": ">=\([0-9.]*\)".*/\1/p' "$checkout/package.json")
  for program in node npm; do
    command -v $program >/dev/null || fail "there is no $program on PATH; install Node $least or later, with npm"
  done
  node -e 'process.exit(+(process.versions.node.localeCompare(process.argv[1], "en", { numeric: true }) < 0))' "$least" ||
    fail "Node $(node --version) is too old; install Node $least or later"
}

can_create() {
  if [ -e "$1" ]; then [ -d "$1" ] && [ -w "$1" ]; else can_create "$(dirname "$1")"; fi
}

can_install_to() {
  can_create "$1/bin" && can_create "$1/lib/node_modules"
}

# A version manager names the directory after the version, and removes it whole. fnm reaches it through a link.
is_of_one_version() {
  (cd "$1" 2>/dev/null && pwd -P || echo "$1") | grep -Eq '[0-9]+\.[0-9]+\.[0-9]+[^/]*(/installation)?/?$'
}

choose_prefix() {
  if [ -z "$prefix" ]; then
    # npm prints *** for a part of a path that looks like a secret, as a UUID does.
    prefix=${npm_config_prefix:-${NPM_CONFIG_PREFIX:-$(npm prefix --global)}}
    case $prefix in *'***'*) prefix=$HOME/.local ;; esac
    if is_of_one_version "$prefix"; then
      if [ -e "$prefix/lib/node_modules/tabd" ]; then older_copy=$prefix; fi
      prefix=$HOME/.local
    fi
    can_install_to "$prefix" || prefix=$HOME/.local
  fi
  case $prefix in /*) prefix=${prefix%/} ;; *) prefix=$PWD/${prefix%/} ;; esac
  can_install_to "$prefix" || fail "cannot write to $prefix; choose another place with --prefix"
}

quietly() {
  "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    fail "this failed: $*"
  }
}

# In a copy, so that the checkout is left as it is. Packing runs prepare.js, which fetches the build tools.
build_and_install_to() {
  echo 'Building tab...'
  mkdir "$work/source"
  (cd "$checkout" && tar -cf - --exclude=.git --exclude=node_modules --exclude=dist --exclude=test .) |
    tar -xf - -C "$work/source" --no-same-owner
  chmod -R u+w "$work/source"
  (cd "$work/source" && quietly npm pack --ignore-scripts=false --pack-destination "$work")
  # Only tab knows its shells, and a wrong one must stop us before anything is installed.
  for shell in $(echo "$shells" | tr , ' '); do node "$work/source/bin/tab.js" init "$shell" >/dev/null; done
  quietly npm install --global --prefix "$1" --ignore-scripts --no-audit --no-fund "$work"/tabd-*.tgz
}

# The plan comes from a copy in the work directory, whose path is then put right.
show_plan() {
  build_and_install_to "$work/prefix"
  echo "Would install tab in $prefix, and then make these changes:"
  case :$PATH: in *":$prefix/bin:"*) PATH=$work/prefix/bin:$PATH ;; esac
  status=0
  "$work/prefix/bin/tab" install --dry-run ${shells:+--shell "$shells"} >"$work/plan" 2>&1 || status=$?
  node -e '
    const [plan, staged, prefix] = process.argv.slice(1);
    process.stdout.write(fs.readFileSync(plan, "utf8").split(staged).join(prefix));
  ' "$work/plan" "$work/prefix" "$prefix"
  return $status
}

install_and_try() {
  case $(readlink "$prefix/bin/tab" || :) in *@bomb.sh/tab/*)
    fail "@bomb.sh/tab has the command $prefix/bin/tab; remove it first: npm uninstall --global @bomb.sh/tab" ;;
  esac
  build_and_install_to "$prefix"
  printf 'Installed %s\n\n' "$prefix/bin/tab"
  if [ -n "$older_copy" ]; then
    printf 'An earlier copy in %s comes first on PATH. Remove it: npm uninstall --global tabd\n\n' "$older_copy"
  fi
  if [ ! -t 0 ] || [ ! -t 1 ]; then yes=--yes; fi
  "$prefix/bin/tab" install $yes ${shells:+--shell "$shells"}
  printf '\nChecking it, last of all with a TAB in your shell:\n'
  cd "$work"
  PATH=$PATH:$prefix/bin "$prefix/bin/tab" doctor ${shells:+--shell "${shells%%,*}"}
}

shells='' prefix='' older_copy='' yes='' dry_run=false
read_options "$@"
checkout=$(CDPATH='' cd -- "$(dirname "$0")" && pwd)
require_node

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM HUP
work=$(cd "$work" && pwd -P)

# Even npm's cache and logs stay out of the home directory.
if $dry_run; then export npm_config_cache="$work/cache"; fi
choose_prefix
if $dry_run; then show_plan; else install_and_try; fi
