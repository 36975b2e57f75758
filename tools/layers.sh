#!/bin/sh
# Fails if a layer includes a header of one that is not before it. The command has only the public ones.
set -eu
allowed=bigmul
status=0
for layer in runtime simd ntt fft ring limbs decimal z poly field preload; do
    allowed="$allowed|$layer"
    if grep -rnE '^#include "[a-z]+/' "lib/$layer" | grep -vE "\"($allowed)/"; then status=1; fi
done
if grep -rnE '^#include "[^"]*/' cli; then status=1; fi
[ $status = 0 ] || echo 'These includes go against the order of the layers' >&2
exit $status
