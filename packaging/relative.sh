#!/bin/sh
# relative.sh FROM TO: the path from one absolute directory to another. Neither need exist.
from=${1%/}/ to=${2%/}/ up=
while [ "${to#"$from"}" = "$to" ] && [ "$from" != "${from%/*/}" ]; do
    from=${from%/*/}/ up=../$up
done
path=$up${to#"$from"}.
echo "${path%/.}"
