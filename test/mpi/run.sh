#!/bin/bash
# run.sh BUILD MPI_BUILD LAUNCHER...: tests libbigmul-mpi and bigmul-mpi. The launcher takes -n.
set -u
bigmul=$PWD/$1/bigmul programs=$PWD/$2
shift 2
launcher=(timeout -k 5 300 "$@")
sandbox=$(mktemp -d) && cd "$sandbox" || exit
trap 'rm -rf "$sandbox"' EXIT
passed=0 failed=0

check() {
    if "$@" >log 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1)) && echo "FAILED: $*" && head -20 log
    fi
}

# On several ranks, the last has portable C, and runs after the shell commands in $LAST.
launch() {
    local ranks=$1 note='"$@"; echo $? >>statuses'
    shift
    local last=(-n 1 bash -c "${LAST:-:}; $note" rank "$@")
    ((ranks == 1)) || last=(-n $((ranks - 1)) bash -c "$note" rank "$@" : -n 1 env BIGMUL_ISA=portable "${last[@]:2}")
    rm -f statuses
    "${launcher[@]}" "${last[@]}" </dev/null
}

all_ended_with() { [ "$(sort statuses | uniq -c | xargs)" = "$1 $2" ]; }

library() { launch "$1" "$programs/test/mpi-products" "${@:2}" && all_ended_with "$1" 0; }

# same RANKS ARGUMENTS...: to a file, or with -o - to standard output
same() {
    "$bigmul" "${@:2}" -o expected && rm -f c && launch "$1" "$programs/bigmul-mpi" -o c "${@:2}" >out &&
        all_ended_with "$1" 0 && if [ -e c ]; then cmp c expected; else cmp out expected; fi
}

# refused STATUS WORDS ARGUMENTS...: one message, one status, and the old output as it was
refused() {
    echo old >c
    launch 3 "$programs/test/fragile-bigmul-mpi" -o c "${@:3}" 2>err
    cat err statuses
    all_ended_with 3 "$1" && [ "$(grep -c '^bigmul-mpi:' err)" = 1 ] && grep -q -e "$2" err &&
        [ "$(cat c)" = old ] && ! ls .bigmul-*
}

advice_works() {
    refused 1 'byte 71: a digit was expected' untidy b &&
        (PATH=${bigmul%/*}:$PATH && eval "$(sed -n 's/.*tidy it with: //p' err)") && same 2 TIDY b
}

# The first rank is killed, and the launcher stops the others.
survives_a_kill() {
    echo old >c
    ! "${launcher[@]}" -n 1 env FAULT=9:1 "$programs/test/fragile-bigmul-mpi" a b -o c : \
        -n 2 "$programs/bigmul-mpi" a b -o c </dev/null && [ "$(cat c)" = old ] &&
        { ! ls .bigmul-* || names_leftovers; }
}

# Some launchers kill all ranks at once.
names_leftovers() {
    local left=(.bigmul-*)
    launch 2 "$programs/bigmul-mpi" 2 3 -o c 2>&1 | grep -F "${left[0]}: " && rm .bigmul-*
}

keeps_what_it_cannot_rename() {
    ODDITY=busy launch 2 "$programs/test/fragile-bigmul-mpi" a b -o c 2>&1 | grep -F 'the product is in .bigmul-' &&
        "$bigmul" a b | cmp - .bigmul-* && rm .bigmul-*
}

multiplies_once() {
    cp a own && "$bigmul" a b -o expected &&
        { RENAMED=9 launch 2 "$programs/test/fragile-bigmul-mpi" own b -o own; grep -qx 137 statuses; } &&
        launch 2 "$programs/bigmul-mpi" own b -o own && cmp own expected && ! ls .bigmul-*
}

# The last rank has its own copies. The digit that differs lies between the samples.
differing_copies() {
    refused 1 'long: its contents differ' long b -o "$PWD/c" && "$bigmul" good b -o expected &&
        launch 3 "$programs/bigmul-mpi" good b -o "$PWD/c" && cmp c expected
}

keeps_to_one_thread() {
    ONE_THREAD=1 launch 2 "$programs/test/fragile-bigmul-mpi" -t 4 --stats 2 3 2>&1 | grep -x 'threads: *1'
}

reports() {
    launch 2 "$programs/bigmul-mpi" --stats 2 3 2>&1 | grep -c '^ranks: *2$\|^digits: *1$' | grep -x 2 &&
        launch 2 "$programs/bigmul-mpi" --help | grep -c '^usage: bigmul-mpi' | grep -x 1
}

seq 150000 | tr -d '\n' >a
(printf -- -000; tr 1-4 5-8 <a | tail -c 600000; printf '\r\n') >b
(printf +3.; tr 0-8 9 <a; echo) >nines
(printf 0x; tr 1-3 A-C <a) >x
(printf -- -; tr 0-9 f <a | head -c 300001) >y
(head -c 400000 a; printf 'O'; cat a) >bad
fold -w 70 a >untidy
for i in 1 2 3 4 5 6; do cat a; done >long
mkdir copies && cp b copies && sed 's/./0/70000' long >copies/long && cp long copies/good && cp long good

for ranks in 1 2 3 4 7; do
    check library $ranks
    check same $ranks a b
done
check same 3 nines nines --wrap 80 -t 2
check same 4 --input-base 16 --base 16 x y
check same 3 b nines --wrap 61 -o -
check same 7 -0.001 .07
check same 4 -5 0.0 --wrap 1
check reports
check refused 1 'bad: byte 400001: a digit was expected' a bad
check advice_works
check refused 1 'absent: No such file' a absent
check refused 1 'use --base 16' x x
check refused 1 'this needs about' --memory 1M a b
check refused 2 'two factors' a b a
LAST='export FAULT=0:1' check refused 1 'c: No space left' a b
LAST='export FAULT=15:1' check refused 1 'cancelled' a b
LAST='set -- "$@" --memory 1M' check refused 1 'the limit of --memory' a b
LAST='cd copies; trap "cat statuses >>../statuses; rm statuses" EXIT' check differing_copies
check survives_a_kill
echo 12 >.bigmul-1-0 && check names_leftovers
check keeps_what_it_cannot_rename
check multiplies_once
check keeps_to_one_thread
[ -z "${LONG_MESSAGE:-}" ] || check library 2 long

echo "mpi: $passed passed, $failed failed"
[ $failed = 0 ]
