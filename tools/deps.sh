#!/bin/sh
# Installs what the tests, checks and benchmarks need and the machine lacks.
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

# need NAME CHECK APT DNF PACMAN BREW, with - where that manager has no package for it
need() {
    if eval "$2"; then return; fi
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
need pip 'python3 -m pip --version >/dev/null 2>&1' python3-pip python3-pip python-pip python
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
need OpenCL 'has_header CL/cl.h' ocl-icd-opencl-dev ocl-icd-devel 'ocl-icd opencl-headers' opencl-headers
need PoCL '[ -n "$(ls /etc/OpenCL/vendors/pocl* 2>/dev/null)" ]' pocl-opencl-icd pocl pocl pocl
need valgrind 'has valgrind' valgrind valgrind valgrind -
need gnuplot 'has gnuplot' gnuplot-nox gnuplot-minimal gnuplot gnuplot
if [ "$(uname -m)" = x86_64 ] && [ "$manager" = apt-get ]; then # for the other CPUs, C libraries and drivers
    need aarch64-gcc 'has aarch64-linux-gnu-gcc' gcc-aarch64-linux-gnu - - -
    need aarch64-libc '[ -e /usr/aarch64-linux-gnu/lib/libc.a ]' libc6-dev-arm64-cross - - -
    need musl 'has musl-gcc' musl-tools - - -
    need MPICH 'has mpicc.mpich' 'libmpich-dev mpich' - - -
    need ip 'has ip' iproute2 - - -
    need Oclgrind 'has oclgrind' oclgrind - - -
    need qemu-user 'has qemu-aarch64' qemu-user - - -
fi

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

for package in gmpy2==2.3.2 ziglang==0.17.1; do
    [ -d "$PYTHON_PACKAGES/${package%==*}" ] || PIP_ROOT_USER_ACTION=ignore python3 -m pip install -q \
        --disable-pip-version-check --no-compile --only-binary :all: --target "$PYTHON_PACKAGES" $package
done
