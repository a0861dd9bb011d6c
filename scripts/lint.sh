#!/bin/sh
# Checks the layout of all C++ code and runs clang-tidy on it, then checks the scripts.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/common.sh"
cd "$root"

# for_files PATTERN COMMAND...: runs the command on the project's files that match.
for_files() {
  pattern=$1
  shift
  find . -path './build*' -prune -o -path ./.git -prune -o -name "$pattern" -exec "$@" {} +
}

install_packages build test lint
for_files '*.[ch]pp' clang-format --dry-run --Werror
for_files '*.sh' shellcheck --external-sources .ci/run
# Tests need no annotations, but whatever has them is checked.
find . -path './build*' -prune -o -name '*.py' ! -name 'test_*' \
  -exec mypy --strict --cache-dir "$build-lint/mypy" {} +

configure "$build-lint" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
  -DOSCSAT_TESTS=ON -DOSCSAT_BENCHMARKS=ON -DOSCSAT_FUZZERS=ON
sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$build-lint/compile_commands.json" | sort -u |
  tr '\n' '\0' |
  xargs -0 -n 1 -P "$jobs" clang-tidy --quiet --config-file=.clang-tidy -p "$build-lint"
