#!/bin/sh
# layers.sh BUILD OBJECT...: checks the order of the code, which docs/architecture.md describes.
set -eu
build=$1
shift

# A layer uses only itself and the lines before it. Those on one line do not use each other.
library='runtime
word
simd
modular
ntt fft ring
limbs
short opencl weighted
mul
natural
decimal z
text theory
poly
field
tiled
files
disk cluster
mpi preload'
# The folders of the command have an order too. Its loose files come first, and each main last.
command='read
.
plan output
product
input
mpi'

for directory in lib/*/; do
    [ "$directory" = lib/simd/ ] || [ -d "test/${directory#lib/}" ] || { echo "$directory has no tests" >&2; exit 1; }
done

# Prints pairs of modules, the first of which includes or calls the second. A module is a source and its header.
uses() {
    grep -rE '^ *#include "' lib cli | while IFS=':"' read -r file _ header _; do
        for place in "${file%/*}" "${file%%/*}" lib; do
            if [ -f "$place/$header" ]; then echo "${file%%.*} $place/${header%%.*}" && break; fi
        done
    done
    echo "$symbols" | awk -v skip="${#build}" '
        { module = substr($1, skip + 2); sub(/\..*/, "", module) }
        $3 == "U" { used[module " " $2]; next }
        { home[$2] = module }
        END {
            while ((getline name <"packaging/exports.txt") > 0) public[name]
            for (use in used) {
                split(use, part)
                if (part[2] in home && !(part[1] ~ /^cli/ && part[2] in public)) print part[1], home[part[2]]
            }
        }'
}
symbols=$(nm -gAP "$@")
pairs=$(uses)

# Beside the public API, the command may use only lib/files/, tasks, memory, residues, and the split of a product tree.
echo "$pairs" | library=$library command=$command awk '
    function rank(root, lines,  line, count, i, name, j) {
        for (i = count = split(lines, line, "\n"); i > 0; i--)
            for (j = split(line[i], name, " "); j > 0; j--) order[root "/" name[j]] = i
    }
    function layer(module,  part) { return split(module, part, "/") == 2 ? part[1] "/." : part[1] "/" part[2] }
    BEGIN { rank("lib", ENVIRON["library"]); rank("cli", ENVIRON["command"]) }
    {
        from = layer($1); to = layer($2)
        if ($1 ~ /^cli/ && $2 ~ /^lib/) sound = to == "lib/files" || $2 ~ /^lib\/(runtime\/(tasks|pool|memory)|limbs\/word_system|mul\/(tree|side_by_side))$/
        else sound = from in order && to in order && (from == to || order[from] > order[to] || $1 ~ /\/main$/)
        if (!sound) { print $1 " may not use " $2; failed = 1 }
    }
    END { exit failed }' >&2

# tsort names the modules that use each other in a circle.
echo "$pairs" | tsort >/dev/null
