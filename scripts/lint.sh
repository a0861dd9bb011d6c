#!/bin/sh
# Checks the layout of all C++ code and runs clang-tidy on it, and checks the scripts and the
# style sheets.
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

install_packages build test python lint
# Debian has no ruff, so it comes from conda-forge unless it is on PATH.
PATH=$PATH:$build-lint/ruff/bin
command -v ruff >/dev/null || from_conda_forge "$build-lint/ruff" ruff=0.16
for_files '*.[ch]pp' clang-format --dry-run --Werror
for_files '*.sh' shellcheck --external-sources .ci/run .ci/release scripts/with-slurm
for pattern in '*.py' '*.pyi'; do
  for_files "$pattern" ruff check --no-cache --quiet
  for_files "$pattern" ruff format --no-cache --quiet --check
done
# Tests need no annotations, but whatever has them is checked.
find . -path './build*' -prune -o -name '*.py' ! -name 'test_*' \
  -exec env MYPYPATH=python mypy --strict --cache-dir "$build-lint/mypy" {} +

# Debian's modules, which a node from elsewhere would not look for.
export NODE_PATH=/usr/share/nodejs
for_files '*.js' eslint --format unix --no-eslintrc --config scripts/eslint.json
for_files '*.css' node scripts/lint-css.js

# clang-tidy spends most of its time in the headers of libraries, so it reads many sources as one.
# Programs stay on their own, and so do the sources that configure a library through macros.
alone='/simd/|/support/text\.cpp|/cli/terminal/console\.cpp|/harness/main\.cpp|/released/'
units=$build-lint/units
rm -rf "$units"
mkdir -p "$units"
for source in $(find src tests -name '*.cpp' | sort | grep -Ev "$alone"); do
  case $source in
    tests/*) unit=1-tests ;;
    src/cli/* | src/bindings/python/*) unit=2-front-ends ;;
    src/tools/* | src/support/*) unit=3-tools ;;
    *) unit=4-library ;;
  esac
  echo "#include \"./$source\"" >>"$units/$unit.cpp"
done

{
  find "$units" -name '*.cpp' | sort
  find src tests -name '*.cpp' | grep -E "$alone"
  find benchmarks examples -name '*.cpp'
} | xargs -P "$jobs" -I {} clang-tidy --quiet --config-file=.clang-tidy {} -- -std=c++20 \
  -I. -I./src -I./include -I./tests -isystem /usr/include/eigen3 -isystem /usr/include/coin \
  -isystem "$(/usr/bin/python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
  -DOSCSAT_VERSION='"0"' -DOSCSAT_SIGNATURE='"0"' \
  -DCATCH_CONFIG_FAST_COMPILE -DOSCSAT_WITH_CLP
