#!/bin/sh
# Compares the build in $BUILD/windows, under Wine, with the native one in $BUILD.
set -eu
root=$(pwd) work=$(mktemp -d) passed=0
export WINEPREFIX="$work/wine" WINEDEBUG=-all WINEPATH="$BUILD/windows" WINEDLLOVERRIDES='mscoree=;mshtml='
export LC_ALL=C.UTF-8
trap 'wineserver -k; wineserver -w; rm -rf "$work"' EXIT
mkdir "$work/files" "$WINEPREFIX" && cd "$work/files"
wineserver -p && wineboot -i >/dev/null 2>&1
exe=$BUILD/windows/bigmul.exe

expect() {
    "$@" || { echo "windows: failed: $*" >&2 && exit 1; }
    passed=$((passed + 1))
}

outcome() { status=0 && "$@" >../out 2>../err <"${input:-/dev/null}" || status=$?; echo $status; cksum <../out; cat ../err; }

# The same status, output and messages.
same() { [ "$(outcome "$BUILD/bigmul" "$@")" = "$(outcome wine "$exe" "$@")" ]; }
says() { outcome wine "$exe" "$@" | grep -q "$message"; }
is_product() { file=$1 && shift && "$BUILD/bigmul" "$@" | cmp - "$file"; }
has_failed() { ! wait "$1" 2>/dev/null; }
until_there_is() { until [ -n "$(find "$@")" ]; do kill -0 $! && sleep 0.02 || return; done; }

needs_only_the_system() {
    names=$(x86_64-w64-mingw32-objdump -p "$1" | grep 'DLL Name') &&
        ! echo "$names" | grep -viE 'kernel32|msvcrt|advapi32|shell32'
}
expect needs_only_the_system "$exe"
expect needs_only_the_system "$BUILD/windows/bigmul.dll"

# MinGW's headers stand in for MSVC's.
cxx=$(dirname "$(x86_64-w64-mingw32-g++ -print-libgcc-file-name)")/include/c++
for language in c "c++ -std=c++17 -isystem $cxx -isystem $cxx/x86_64-w64-mingw32"; do
    # shellcheck disable=SC2086 # the flags are meant to split
    expect clang -fsyntax-only -Wall -Wpedantic -Werror -I"$root/include" -x $language --target=x86_64-pc-windows-msvc \
        -D__MINGW32__ -D__declspec=__declspec -D__STRICT_ANSI__ -fgnuc-version=12 \
        -isystem /usr/x86_64-w64-mingw32/include "$root/test/windows/headers.c"
done

same_digests() { BIGMUL_ISA=$1 timeout 900 wine "$BUILD/windows/test/$2.exe" "$1" | tr -d '\r' | cmp - "$BUILD/test/digests.txt"; }
for isa in portable avx2 avx512f avx512; do
    if BIGMUL_ISA=$isa "$BUILD/bigmul" --stats 1 2>&1 | grep -q "set: $isa$"; then
        expect same_digests $isa digests
        expect same_digests $isa digests-dll
    fi
done
expect wine "$BUILD/windows/test/host.exe" ${LARGE:+large}

cp "$root"/../shared/number-files/*.txt .
for file in *.txt; do
    expect same "$file" 3
    expect same --list "$file"
done
rm ./*.txt
expect same --help
expect same 12 -0x10 '1 000' missing

seq 1587301 | tr -d '\n' >a && seq 2000000 3428571 | tr -d '\n' >b
expect same a b -t 2
expect same a a --wrap 70
message='this needs about .* MB of memory' expect says a b --memory 1M
printf '12\r\n34\032' >binary
for input in a binary; do expect same - 7; done
input=
through_pipes() { wine "$exe" - 7 <a | cat >c && is_product c a 7 && seq 999 | wine "$exe" --list - >c && seq 999 | is_product c --list -; }
expect through_pipes

long=$(printf 'long%.0s' $(seq 50))
mkdir -p "$long/$long" && echo 6 >'число 数 😀.txt' && echo 7 >"$long/$long/B.TXT"
echo 5 >x.txt && echo 11 >x.txt2 && echo 13 >.y.txt
expect same 'число 数 😀.txt' "$long/$long/B.TXT"
expect same 'нет'
expect wine "$exe" '*.txt' "$long\\$long\\b.txt" '?.tx?' -o 'απάντηση'
expect is_product 'απάντηση' 6 5 7 5
expect wine "$exe" x.txt x.txt -o x.txt
expect is_product x.txt 25
expect wine "$exe" 5 -o NUL
expect wine "$exe" 2 3 -o "\\\\.\\Z:$PWD/x.txt2"
expect is_product x.txt2 6
echo 7 >12 && expect same 12. 12
expect same "$long" 3
mkdir scratch && cp a c && expect wine "$exe" c b -o c --scratch scratch --memory 40M
expect is_product c a b
wine cmd /c 'bigmul - 7 -o x.txt2 <x.txt2' 2>../err || true
expect grep -q 'x.txt2: .*; the product is in .*/.bigmul-' ../err
expect is_product .bigmul-* 42 && rm .bigmul-*
message='^bigmul: \*.none: No such' expect says '*.none'
message='^bigmul: .: Is a dir' expect says 5 -o .
message='this needs .* MB of memory, but the machine.s available memory' && truncate -s 256G huge &&
    head -c 9000 a | dd of=huge bs=1 seek=$(((1 << 37) - 4500)) conv=notrunc status=none && expect says huge huge && rm huge

# It waits for its input, so Ctrl-C finds the temporary there.
mkfifo ../pipe && exec 3<>../pipe
wine "$exe" - -o x.txt <../pipe &
expect until_there_is . -name '.bigmul-*'
kill -INT $! && expect has_failed $!
expect is_product x.txt 25
expect test -z "$(find . -name '.bigmul-*')"

# Nobody reads its output, so the kill comes before the end, however late.
mkdir 'σκραπ' && disk='--scratch σκραπ --memory 40M a b'
# shellcheck disable=SC2086
wine "$exe" $disk >../pipe &
expect until_there_is 'σκραπ' -name journal -size +12k
kill -KILL $! && expect has_failed $!
# shellcheck disable=SC2086
message='resuming the earlier work' expect says $disk -o c
expect is_product c a b
expect rmdir 'σκραπ'

if [ -n "$LARGE" ]; then
    for _ in $(seq 215); do cat a; done >large
    for more in '' '--scratch scratch --memory 500M'; do
        # shellcheck disable=SC2086
        expect wine "$exe" large b -o c $more
        expect is_product c large b
    done
fi
echo "windows: $passed passed, 0 failed"
