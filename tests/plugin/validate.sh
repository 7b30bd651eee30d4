#!/bin/sh
# Validates the Turtle of the bundle in PLIMSOLL_BUNDLE against the LV2 schemas, and shows that the
# validator would notice a fault.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$PLIMSOLL_BUNDLE"/*.ttl "$scratch"
cd "$scratch"

# The validator goes on past a file that it cannot parse, so its words count as well as its status.
is_valid() {
    lv2_validate ./*.ttl >report 2>&1 && grep -q 'Found 0 errors' report &&
        ! grep -Eq '^error|Skipping file \./' report
}

if ! is_valid; then
    cat report >&2
    exit 1
fi

cp plimsoll.ttl sound
for fault in 's/lv2:symbol "scale"/lv2:symbol "no symbol"/' 's/lv2:minimum/lv2:minimun/' "\$s/\$/ [/"; do
    sed "$fault" sound >plimsoll.ttl
    if is_valid; then
        echo "The validator missed the fault $fault" >&2
        exit 1
    fi
done
