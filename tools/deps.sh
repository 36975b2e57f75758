#!/bin/sh
# deps.sh TARGET...: installs what those targets of make need and the machine lacks.
set -eu

cc=${CC:-cc}
PYTHON_PACKAGES=${PYTHON_PACKAGES:-build/python}
has() { command -v "$1" >/dev/null 2>&1; }
has_header() { echo "#include <$1>" | $cc -E -x c - >/dev/null 2>&1; }
has_cxx() { echo | g++ -E -x c++ - >/dev/null 2>&1; }

manager=
for candidate in apt-get dnf pacman brew; do
    if [ -z "$manager" ] && has $candidate; then manager=$candidate; fi
done

missing=
packages=
unavailable=

parts=
for target; do
    case $target in
    test | test-tunings | test-large | test-sanitize | test-sanitize-avx512 | test-bounds | test-mutants | test-avx512) more=suite ;;
    test-all) more='suite clients OpenCL' ;;
    test-opencl) more='suite OpenCL' ;;
    test-cxx) more='GMP MPFR Boost g++ clang libFuzzer' ;;
    test-oclgrind) more='OpenCL Oclgrind' ;;
    test-install) more='GMP g++ clang pkg-config cmake MPI' ;;
    mpi | install-mpi) more=MPI ;;
    test-mpi) more='GMP MPI' ;;
    test-mpich) more='GMP MPICH' ;;
    test-mpi-hosts) more='GMP MPI ip' ;;
    test-neon | test-sanitize-neon) more='aarch64 qemu' ;;
    test-baseline | test-haswell) more=qemu ;;
    windows) more='clang MinGW' ;;
    test-windows) more='clang MinGW MinGW-g++ Wine' ;;
    test-musl) more=musl ;;
    test-systems) more=zig ;;
    test-valgrind) more=valgrind ;;
    fuzz*) more='GMP clang libFuzzer' ;;
    test-python) more='Python tools wheel python-flint' ;;
    format) more='clang-format tools' ;;
    lint*) more='suite MPFR Boost g++ clang clang-format clang-tidy MPI Python tools MinGW' ;;
    bench) more='GMP clients pkg-config gnuplot Python python-flint' ;;
    *) more= ;;
    esac
    parts="$parts $more"
done
parts=$(echo "$parts " | sed 's/suite/Criterion GMP/g; s|clients|MPFR g++ PARI/GP gmpy2 wheel|g')
wanted() { case $parts in *" $1 "*) ;; *) false ;; esac; }

# need PART CHECK APT DNF PACMAN BREW, with - where that manager has no package for it
need() {
    if ! wanted "$1" || eval "$2"; then return; fi
    missing="$missing $1"
    case $manager in
    apt-get) package=$3 ;;
    dnf) package=$4 ;;
    pacman) package=$5 ;;
    brew) package=$6 ;;
    *) package=- ;;
    esac
    if [ "$package" = - ]; then unavailable="$unavailable $1"; else packages="$packages $package"; fi
}

need Criterion 'has_header criterion/criterion.h' libcriterion-dev - criterion criterion
need GMP 'has_header gmp.h' libgmp-dev gmp-devel gmp gmp
need MPFR 'has_header mpfr.h' libmpfr-dev mpfr-devel mpfr mpfr
if wanted wheel || wanted zig || wanted tools; then parts="$parts pip "; fi
need pip 'python3 -m pip --version >/dev/null 2>&1' python3-pip python3-pip python-pip python
need Python "python3 -c 'import os, sys, sysconfig as s; sys.exit(not os.path.exists(s.get_path(\"include\") + \"/Python.h\"))'" \
    python3-dev python3-devel python python
need Boost 'has_header boost/version.hpp' libboost-dev boost-devel boost boost
need g++ has_cxx g++ gcc-c++ gcc gcc
need clang 'has clang' clang clang clang llvm
need libFuzzer '[ -n "$(find "$(clang -print-resource-dir)" -name "libclang_rt.fuzzer*")" ]' \
    libclang-rt-dev compiler-rt compiler-rt llvm
need clang-format 'has clang-format' clang-format clang-tools-extra clang clang-format
need clang-tidy 'has clang-tidy' clang-tidy clang-tools-extra clang llvm
need pkg-config 'has pkg-config' pkg-config pkgconf pkgconf pkgconf
need cmake 'has cmake' cmake cmake cmake cmake
need PARI/GP 'has gp' pari-gp pari-gp pari pari
need gmpy2 '/usr/bin/python3 -c "import gmpy2" 2>/dev/null' python3-gmpy2 python3-gmpy2 python-gmpy2 -
need MPI 'has mpicc && has mpirun' 'libopenmpi-dev openmpi-bin' - openmpi open-mpi
need OpenCL '[ -n "$(ls /etc/OpenCL/vendors/pocl* 2>/dev/null)" ] && /sbin/ldconfig -p | grep -q libOpenCL' \
    'ocl-icd-libopencl1 pocl-opencl-icd' 'ocl-icd pocl' 'ocl-icd pocl' pocl
need valgrind 'has valgrind' valgrind valgrind valgrind -
need gnuplot 'has gnuplot' gnuplot-nox gnuplot-minimal gnuplot gnuplot
need aarch64 'has aarch64-linux-gnu-gcc && [ -e /usr/aarch64-linux-gnu/lib/libc.a ]' \
    'gcc-aarch64-linux-gnu libc6-dev-arm64-cross' - - -
need MinGW 'has x86_64-w64-mingw32-gcc' gcc-mingw-w64-x86-64-posix - mingw-w64-gcc mingw-w64
need MinGW-g++ 'has x86_64-w64-mingw32-g++' g++-mingw-w64-x86-64-posix - mingw-w64-gcc mingw-w64
need Wine 'has wine' 'wine wine64' wine wine -
need musl 'has musl-gcc' musl-tools musl-gcc musl -
need MPICH 'has mpicc.mpich' 'libmpich-dev mpich' - - -
need ip 'has ip' iproute2 iproute iproute2 -
need Oclgrind 'has oclgrind' oclgrind - - -
need qemu 'has qemu-aarch64' qemu-user qemu-user qemu-user -

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else has sudo && sudo "$@"; fi
}

install() {
    case $manager in
    apt-get)
        as_root apt-get update -qq &&
            as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends "$@"
        ;;
    dnf) as_root dnf install -y "$@" ;;
    pacman) as_root pacman -S --needed --noconfirm "$@" ;;
    brew) brew install "$@" ;;
    esac
}

# shellcheck disable=SC2086 # the list is meant to split
if [ -n "$packages" ] && ! install $packages; then unavailable=$missing; fi
if [ -n "$unavailable" ]; then
    echo "make deps: please install:$unavailable" >&2
    exit 1
fi

# need_from_pip PART WHAT-IT-MAKES FOLDER PACKAGE...
need_from_pip() {
    if ! wanted "$1" || [ -d "$PYTHON_PACKAGES/$2" ]; then return; fi
    folder=$PYTHON_PACKAGES/$3 && shift 3
    PIP_ROOT_USER_ACTION=ignore python3 -m pip install -q --disable-pip-version-check --no-compile \
        --no-warn-conflicts --only-binary :all: --target "$folder" "$@"
}

need_from_pip wheel gmpy2 . gmpy2==2.3.2
need_from_pip python-flint flint . python-flint==0.9.0
need_from_pip zig ziglang . ziglang==0.17.1
need_from_pip tools tools/hatchling tools --upgrade editables==0.6 hatchling==1.33.0 hypothesis==6.177.3 mypy==2.5.0 numpy==2.4.6 \
    pytest==9.2.0 ruff==0.17.8 sympy==1.14.0 mpmath==1.3.0
