#!/bin/bash
# Shows on a small project that scripts/tidy skips only what has passed with the same inputs.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch"/{tree/.ci,tree/dsp,system}
cd "$scratch/tree"
count=0

# check TITLE FILES_CHECKED FILES_FAILED
check() {
    local said status=0 result=ok
    said=$("$root/scripts/tidy" build 2>&1) || status=$?
    if [[ $said != "clang-tidy: $2 of 3 files "* || $status != $(($3 > 0)) ||
        $(grep -c 'fails clang-tidy' <<<"$said") != "$3" ]]; then
        echo "$said" >&2
        result='not ok'
    fi
    echo "$result $((++count)) - $1"
}

cp "$root/.clang-tidy" .
cat >meson.build <<END
project('small', 'c')
static_library('small', 'dsp/a.c', 'dsp/b.c', c_args: '-isystem$scratch/system')
END
echo '#define DIVISOR 2' >../system/divisor.h
echo '#define TWICE(x) ((x) * 2)' >dsp/a.h
printf '#include "dsp/a.h"\n#include <divisor.h>\nint a(void) { return 1 / DIVISOR; }\n' >dsp/a.c
printf '#ifdef FAULT\n#define NEXT(x) x + 1\n#endif\nint b(void) { return 1; }\n' >dsp/b.c
echo '#define NEXT(x) x + 1 // NOLINT' >dsp/unbuilt.c
git init -q
git add .
meson setup build >/dev/null

check 'with no record all are checked, even one that is not built' 3 0
check 'what passed is skipped' 0 0

cp -r . '../another tree'
cd '../another tree'
rm -r build
meson setup build >/dev/null
check 'the record holds in another folder' 0 0

echo '#define TWICE(x) x * 2' >dsp/a.h
check 'a header changes' 1 1
check 'what failed is checked again' 1 1
git checkout -q dsp
check 'until it passes' 1 0

echo '#define DIVISOR 0' >../system/divisor.h
check "a header of the system's changes" 1 1
echo '#define DIVISOR 2' >../system/divisor.h

sed -i 's/NOLINT/Next/' dsp/unbuilt.c
check 'a comment changes' 2 1
git checkout -q dsp
check 'both pass again' 1 0

sed -i 's/^  -\*,/&\n  readability-identifier-length,/' .clang-tidy
check 'the settings change' 3 0

rm -r build
CFLAGS=-DFAULT meson setup build >/dev/null
check 'the flags change' 3 1
echo "1..$count"
