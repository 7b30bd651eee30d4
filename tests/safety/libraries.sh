#!/bin/sh
# Checks what a shared library of the bundle exports and links.
# Usage: libraries.sh LIBRARY ENTRY_POINT NEEDED_PATTERN
set -eu

library=$1
entry_point=$2
needed_pattern=$3

exports=$(nm --dynamic --defined-only --format=posix "$library" | cut -d ' ' -f 1)
if [ "$exports" != "$entry_point" ]; then
    printf '%s should export only %s, and exports:\n%s\n' "$library" "$entry_point" "$exports" >&2
    exit 1
fi

needed=$(LC_ALL=C readelf --dynamic "$library" | sed -n 's/.*(NEEDED).*\[\(.*\)\]$/\1/p')
if ! echo "$needed" | grep -q '^libc\.so'; then
    echo "Cannot tell what $library links" >&2
    exit 1
fi
# The dynamic loader counts as part of the C library.
if echo "$needed" | grep -Ev "^(($needed_pattern)\.so|ld-linux)" >&2; then
    echo "$library should not link the above" >&2
    exit 1
fi
