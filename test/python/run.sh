#!/bin/sh
# Builds the sdist, installs it with pip in a fresh environment, and tests it outside the checkout.
set -eu
root=$(pwd) work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

PYTHONPATH=python $PYTHON -c 'import backend, sys; backend.build_sdist(sys.argv[1])' "$work"
cd "$work"
$PYTHON -m pip wheel -q --no-index --no-cache-dir bigmul-*.tar.gz
$PYTHON -m venv --without-pip environment
$PYTHON -m pip --python environment/bin/python install -q --no-index bigmul-*-cp311-abi3-*.whl
cp -R "$root/test/python" tests && cp "$root/docs/python.md" tests
environment/bin/python -m pytest -q --doctest-glob='*.md' tests
environment/bin/python -m mypy.stubtest bigmul
