#!/bin/sh
# How much sooner than the defaults the best fixed setting that `oscsat tune` finds reaches the same
# costs, in counted work, on three generated instances of each family.
# Usage: benchmarks/self_tuning.sh [SECONDS FOR EACH FAMILY]
set -eu
oscsat=${OSCSAT:-$(dirname "$0")/../build/oscsat}
seconds=${1:-8}
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

# family NAME GENERATOR...
family() {
  name=$1
  shift
  for seed in 2026 2027 2028; do
    "$oscsat" generate "$@" --seed "$seed" -o "$folder/$seed.wcnf"
  done
  "$oscsat" tune "$folder" --time-limit "$seconds" --out - 2>&1 |
    sed -n "s/.*setting was \([0-9.]*\) times.*/| $name | \`$*\` | \1× |/p"
}

echo '| family | generator | fixed setting |'
echo '| --- | --- | ---: |'
family 'sparse 2-SAT' random -k 2 -n 800 -m 1200
family 'dense 2-SAT' random -k 2 -n 250 -m 3000
family 'sparse 3-SAT' random -k 3 -n 250 -m 1100
family 'dense 3-SAT' random -k 3 -n 200 -m 2000
family 'sparse 4-SAT' balanced -k 4 -n 150 -m 1350
family 'dense 4-SAT' random -k 4 -n 100 -m 2500
family '5-SAT' random -k 5 -n 60 -m 1450
family '6-SAT' random -k 6 -n 45 -m 2300
family '7-SAT' random -k 7 -n 32 -m 3300
family 'max-cut' max-cut -n 300 -m 2000
family 'spin glass' spin-glass --side 8
family 'Ramsey' ramsey -n 18 --clique 4
family 'weighted 3-SAT' weighted -k 3 -n 150 -m 1100
family 'weighted max-cut' max-cut -n 200 -m 1200 --max-weight 1000
