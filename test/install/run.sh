#!/bin/sh
# run.sh TARBALL: installs from the tarball, and from a clone if this is a repository. Each build tree
# is removed, and then clients are built against what was installed.
set -eu
root=$(pwd)
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS BUILD
passed=0

expect() {
    wanted=$1
    shift
    { printed=$("$@") || [ -n "$printed" ]; } && [ "$printed" = "$wanted" ] || { echo "install: '$*' did not print $wanted" >&2; exit 1; }
    passed=$((passed + 1))
}

# broken_links DIRECTORY: the relative links in its pages that lead to no file
broken_links() {
    for page in "$1"/README.md "$1"/docs/*.md; do
        grep -o ']([^)#:]*[)#]' "$page" | sed 's/^..//; s/.$//' | while read -r link; do
            [ -e "${page%/*}/$link" ] || echo "$page: $link"
        done
    done
}

# check_manual MANDIR DOCDIR
check_manual() {
    for file in README.md docs/api.md docs/speed.svg docs/examples/pi.c docs/examples/p.txt; do
        expect found sh -c "[ -s '$2/$file' ] && echo found"
    done
    expect "" broken_links "$2"
    for n in 1 3; do
        expect 1 sh -c "tr -d '\\\\' <'$1/man$n/bigmul.$n' | grep -cF '$2/README.md'"
    done
}

# reports WORDS COMMAND...: how many of libbigmul-gmp's lines have those words
reports() {
    words=$1
    shift
    BIGMUL_PRELOAD_REPORT=1 "$@" 1000 2>&1 | grep -c "$words"
}

# use_installation PREFIX LIBDIR
# shellcheck disable=SC2046 # pkg-config's flags are meant to split
use_installation() {
    rm -rf "$work/client" && mkdir "$work/client" && cd "$work/client"
    cp "$root/docs/examples/product.c" "$root/docs/examples/pi.c" "$root/docs/examples/catalan.cc" \
        "$root/test/install/CMakeLists.txt" "$root/test/install/client.cc" .
    export PKG_CONFIG_PATH="$2/pkgconfig"
    echo 6 >six
    expect 36 "$1/bin/bigmul" six six
    cc product.c $(pkg-config --cflags --libs bigmul) -o shared
    expect 42 env LD_LIBRARY_PATH="$2" ./shared 6 7
    expect 1 sh -c "readelf -d shared | grep -c 'libbigmul\.so\.1]'"
    cc -static -Wl,--fatal-warnings product.c $(pkg-config --static --cflags --libs bigmul) -o static
    expect 42 ./static 6 7
    expect 0 sh -c "readelf -d static >dynamic && grep -c NEEDED dynamic"
    cc product.c $(pkg-config --cflags bigmul) "$(pkg-config --variable=libdir bigmul)/libbigmul.a" \
        -lm -pthread -o archive
    expect 42 ./archive 6 7
    expect 0 sh -c "readelf -d archive >dynamic && grep -c libbigmul dynamic"
    g++ -std=c++17 client.cc $(pkg-config --cflags --libs bigmul) -o cxx
    expect right sh -c "LD_LIBRARY_PATH='$2' ./cxx && echo right"
    cmake -S . -B cmake -Dbigmul_DIR="$2/cmake/bigmul" >/dev/null && cmake --build cmake >/dev/null
    expect 42 cmake/with_shared 6 7
    expect 42 cmake/with_static 6 7
    expect 42 sh -c 'cmake/with_cxx 6 | tail -1'
    expect 1 reports 'products on' cmake/with_gmp
    cc -DWITH_GMP -Wl,--as-needed pi.c $(pkg-config --cflags --libs bigmul-gmp) -o with_gmp
    expect 1 reports 'products on' env LD_LIBRARY_PATH="$2" ./with_gmp
    cc -DWITH_GMP -Wl,--no-as-needed pi.c -L"$2" -lgmp -lbigmul-gmp -o backward
    expect 1 reports 'GMP comes before it' env LD_LIBRARY_PATH="$2" ./backward
    check_manual "$1/share/man" "$1/share/doc/bigmul"
}

# use_moved_installation PREFIX LIB: the same tree, under another name
use_moved_installation() {
    mv "$1" "$work/moved" && cd "$work/client"
    cmake -S . -B moved -Dbigmul_DIR="$work/moved/$2/cmake/bigmul" >/dev/null && cmake --build moved >/dev/null
    expect 42 moved/with_shared 6 7
    expect 1 reports 'products on' moved/with_gmp
    expect "$work/moved/include" env PKG_CONFIG_PATH="$work/moved/$2/pkgconfig" \
        pkg-config --define-prefix --variable=includedir bigmul
    mv "$work/moved" "$1"
}

# refusals COMMAND...: how often it fails and says why, for each flag that loosens the arithmetic
refusals() {
    for flag in -ffast-math -Ofast -funsafe-math-optimizations; do
        "$@" CFLAGS=$flag 2>&1 && echo built
    done | grep -c 'need IEEE 754'
}
expect 3 refusals make -s BUILD="$work/unsafe"
expect 1 sh -c "cc -Iinclude -Ilib -ffast-math -fsyntax-only lib/fft/plan.c 2>&1 | grep -c 'error:.*IEEE 754'"

# last_level FLAGS: the -O that a kernel is compiled with
last_level() { make -n BUILD="$work/dry" CFLAGS="$1" "$work/dry/lib/ntt/rows.portable.o" | grep -o ' -O[^ ]*' | tail -1; }
expect ' -O2' last_level -fPIC
expect ' -O1' last_level '-O1 -g'

# As a packager would: staged, with flags of its own.
mkdir "$work/source" && tar -xzf "$tarball" -C "$work/source" --strip-components 1
set -- PREFIX="$work/usr" LIBDIR="$work/usr/lib64"
make -s -j"$(nproc)" -C "$work/source" install "$@" DESTDIR="$work/stage" CC=clang CFLAGS=-O1 \
    CPPFLAGS=-D_FORTIFY_SOURCE=2 LDFLAGS=-Wl,-z,now
mv "$work/stage$work/usr" "$work/usr" && rm -rf "$work/source"
expect 1 sh -c "readelf -d '$work/usr/lib64/libbigmul.so' | grep -c BIND_NOW"
use_installation "$work/usr" "$work/usr/lib64"
use_moved_installation "$work/usr" lib64
make -s -C "$root" uninstall "$@"
expect "" find "$work/usr" ! -type d -o -name bigmul

if [ -e "$root/.git" ]; then
    git clone -q "$root" "$work/clone"
    make -s -j"$(nproc)" -C "$work/clone" install-mpi PREFIX="$work/local" CFLAGS=-O0
    rm -rf "$work/clone"
    use_installation "$work/local" "$work/local/lib"
    # shellcheck disable=SC2046 # pkg-config's flags are meant to split
    mpicc "$root/docs/examples/mpi/square.c" $(pkg-config --cflags --libs bigmul-mpi) -o square
    expect '1000000 limbs on 2 ranks: right' env LD_LIBRARY_PATH="$work/local/lib" mpirun -n 2 ./square
    expect 42 mpirun -n 2 "$work/local/bin/bigmul-mpi" 6 7
    make -s -C "$root" uninstall PREFIX="$work/local"
    expect "" find "$work/local" ! -type d -o -name bigmul

    # The project's own flags count, and these make the build short.
    cmake -S "$root/test/install/fetching" -B "$work/fetching" -DCMAKE_C_COMPILER=clang -DCMAKE_C_FLAGS='-O0 -g' \
        -DURL="file://$root" -DCOMMIT="$(git -C "$root" rev-parse HEAD)" >/dev/null
    cmake --build "$work/fetching" >/dev/null && cd "$work/fetching"
    expect 42 sh -c './with_bigmul 6 | tail -1'
    expect 42 sh -c './with_static 6 | tail -1'
    expect 1 sh -c "grep -c 'CC=[^ ]*clang.*CFLAGS=-O0 -g' _deps/bigmul-build/CMakeFiles/bigmul_by_make.dir/build.make"
    expect "" git -C _deps/bigmul-src status --short --ignored
fi
echo "install: $passed passed, 0 failed"
