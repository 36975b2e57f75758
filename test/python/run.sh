#!/bin/sh
# Builds the sdist, installs it with pip in a fresh environment, and tests it outside the checkout.
# Then it installs the sdist's files for editing. The build backend is the one in PYTHONPATH.
set -eu
root=$(pwd) work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore
export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_QUIET=1

$PYTHON -m hatchling build -t sdist -d "$work" >/dev/null
cd "$work"
$PYTHON -m pip wheel --no-build-isolation bigmul-*.tar.gz
$PYTHON -m venv --without-pip environment
$PYTHON -m pip --python environment/bin/python install bigmul-*-cp311-abi3-*.whl
grep -q '^# Python$' environment/lib/*/site-packages/bigmul-*.dist-info/METADATA
cp -R "$root/test/python" tests && cp "$root/docs/python.md" tests
environment/bin/python -m pytest -q --doctest-glob='*.md' tests
environment/bin/python -m mypy.stubtest bigmul

mkdir source && tar -xzf bigmul-*.tar.gz -C source --strip-components 1
CFLAGS=-O0 $PYTHON -m pip --python environment/bin/python install --no-build-isolation -e source
echo 'edited = 7' >>source/python/bigmul/__init__.py
environment/bin/python -c 'import bigmul; assert bigmul.speed_up_gmp() and bigmul.mul(bigmul.edited, 6) == 42'
echo "editable: 1 passed, 0 failed"
