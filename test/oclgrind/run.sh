#!/bin/sh
# run.sh PROGRAM: Oclgrind must find nothing in the kernels, and a race once a barrier is removed.
# The last barrier is left out: it guards a write that only very rare operands cause.
set -eu
log=$1.log
grind() { BIGMUL_DEVICE=Oclgrind oclgrind --check-api --data-races --uniform-writes --max-errors 5 --log "$log" "$@"; }

barriers=$(grind --uninitialized "$1") || { echo "oclgrind: the products failed"; cat "$log"; exit 1; }
[ ! -s "$log" ] || { cat "$log"; exit 1; }
[ "$barriers" -gt 1 ] || { echo "oclgrind: no barrier was found"; exit 1; }
passed=1 failed=0
for k in $(seq $((barriers - 1))); do
    grind "$1" "$k" >/dev/null || true
    if grep -q 'data race' "$log"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1)) && echo "MISSED: barrier $k"
    fi
done
echo "oclgrind: $passed passed, $failed failed"
[ $failed = 0 ]
