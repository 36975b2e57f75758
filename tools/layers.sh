#!/bin/sh
# layers.sh BUILD: checks the order of the code, which docs/architecture.md describes.
set -eu
status=0

# A layer includes only its own headers and those of the lines before it. The layers on one line, such
# as the engines, do not include each other.
earlier=bigmul
for line in runtime simd modular 'ntt fft ring opencl' limbs short mul natural 'decimal z' poly field tiled 'disk cluster' \
    'mpi preload'; do
    for layer in $line; do
        if grep -rnE '^#include "[a-z]+/' "lib/$layer" | grep -vE "\"($earlier|$layer)/"; then status=1; fi
    done
    earlier="$earlier|$(echo "$line" | tr ' ' '|')"
done
for directory in lib/*/; do
    basename "$directory" | grep -vxE "$earlier" && status=1
    [ "$directory" = lib/simd/ ] || [ -d "test/${directory#lib/}" ] || { echo "$directory has no tests"; status=1; }
done

# The command has only the public headers, and its reader knows nothing of the rest of it.
if grep -rnE '^#include "[^"]*/' cli | grep -vE '"read/|^cli/mpi/.*"\.\./[a-z_/]*\.h"'; then status=1; fi
[ $status = 0 ] || echo 'These go against the order of the layers' >&2

# Within these layers, no files call each other in a circle. tsort names those that do.
for layer in modular ntt fft ring opencl limbs short mul decimal field tiled disk cluster; do
    objects=$(for source in "lib/$layer"/*.c; do ls "$1/${source%%.*}".*o; done)
    # shellcheck disable=SC2086 # the list is meant to split
    nm -gAP $objects | awk '
        $3 == "U" { used[$1 " " $2] = 1; next }
        { home[$2] = $1 }
        END { for (use in used) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }
    ' | tsort >/dev/null || status=1
done
exit $status
