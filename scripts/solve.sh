#!/bin/sh
# Installs what is missing, builds build/oscsat and solves an instance.
# Usage: scripts/solve.sh [FILE [OPTIONS OF oscsat solve]]
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/common.sh"

install_packages build
configure "$build"
cmake --build "$build" --parallel "$jobs" --target oscsat_cli </dev/null >&2
[ $# -gt 0 ] || set -- "$root/data/picnic.wcnf" --show-violated
exec "$build/oscsat" solve "$@"
