#!/bin/bash
# two_hosts.sh COMMAND...: runs an Open MPI test with its ranks in two new network namespaces, which
# reach only each other, and requires the product to have crossed between them. It needs root.
set -eu

# As Open MPI's stand-in for ssh: --enter ADDRESS COMMAND...
if [ "$1" = --enter ]; then
    exec ip netns exec "$NAMESPACES-${2##*.}" unshare --uts sh -c "hostname host${2##*.}; ${*:3}"
fi

export NAMESPACES=bigmul-$$
trap 'ip netns delete $NAMESPACES-1; ip netns delete $NAMESPACES-2' EXIT
ip netns add $NAMESPACES-1
ip netns add $NAMESPACES-2
ip -n $NAMESPACES-1 link add wire type veth peer name wire netns $NAMESPACES-2
for host in 1 2; do
    ip -n $NAMESPACES-$host address add 192.0.2.$host/24 dev wire
    ip -n $NAMESPACES-$host link set wire up
    ip -n $NAMESPACES-$host link set lo up
done

export OMPI_MCA_plm_rsh_agent="$(realpath "$0") --enter" OMPI_MCA_btl=self,tcp
export OMPI_MCA_btl_tcp_if_include=wire OMPI_MCA_oob_tcp_if_include=wire OMPI_MCA_mpi_yield_when_idle=1
ip netns exec $NAMESPACES-1 "$@" --host 192.0.2.1:4,192.0.2.2:4 --map-by node --bind-to none

received=$(ip netns exec $NAMESPACES-2 cat /sys/class/net/wire/statistics/rx_bytes)
echo "two hosts: the second received $((received / 1000000)) MB"
[ "$received" -gt 20000000 ]
