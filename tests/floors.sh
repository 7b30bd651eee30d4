#!/bin/bash
# Shows that scripts/floors passes a sound tree, and fails each kind of fault.
set -euo pipefail

floors=$(dirname "$0")/../scripts/floors
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
count=0

# Checks a sound tree with the files that follow the include, and compares what is said.
check() {
    local name=$1 wanted=$2 include=$3 said result=ok
    shift 3
    rm -rf "${tree:?}"/*
    mkdir -p "$tree"/{cli,dsp/base,dsp/new,files,plugin,presets,protocol,ttl,ui}
    echo '#include "dsp/base/level.h"' >"$tree/dsp/engine.c"
    for file in "$@"; do
        echo "#include \"$include\"" >"$tree/$file"
    done
    said=$("$floors" "$tree" 2>&1 && echo passes) || true
    if [[ $said != "$wanted" ]]; then
        echo "# $said"
        result='not ok'
    fi
    echo "$result $((++count)) - $name"
}

check 'an include of a lower floor' passes dsp/engine.h plugin/run.c
check 'an include of a higher floor' 'dsp/base/a.h:1: dsp/engine.h is not on a floor below dsp/base' \
    dsp/engine.h dsp/base/a.h
check 'an include of the same floor' 'files/a.c:1: protocol/a.h is not on a floor below files' \
    protocol/a.h files/a.c
check 'an include by a relative path' 'dsp/a.c:1: ../cli/a.h is not on a floor below dsp' \
    ../cli/a.h dsp/a.c
check 'a folder with no floor' 'dsp/new/a.c: dsp/new has no floor in scripts/floors' \
    dsp/base/level.h dsp/new/a.c
check '20 units' passes dsp/engine.h cli/{1..20}.{c,h}
check '21 units' 'cli has more than 20 units' dsp/engine.h cli/{1..21}.c
echo "1..$count"
