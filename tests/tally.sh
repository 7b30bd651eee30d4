#!/bin/bash
# Runs made-up programs under the real meson, and shows what scripts/tally makes of each with CI's
# list of allowed skips.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cd "$project"
echo "project('plimsoll')" >meson.build
titles=() names=() wanted=()

# expect TITLE PROGRAM COMMAND VERDICT [PROTOCOL]
# The verdict is a pattern for all that the tally prints, and then its exit status.
expect() {
    echo "$3" >"${#titles[@]}.sh"
    echo "test('$2', find_program('sh'), args: files('${#titles[@]}.sh'), protocol: '${5:-tap}')" \
        >>meson.build
    titles+=("$1") names+=("$2") wanted+=("$4")
}

expect 'cases are counted' a 'echo 1..2; echo ok 1; echo ok 2' '2 passed, 0 failed 0'
expect 'a program without TAP counts as one' b true '1 passed, 0 failed 0' exitcode
expect 'a failure is shown in full' c 'echo 1..2; echo ok 1; echo not ok 2; seq 300 >&2' \
    "failed: c: *not ok 2?$(seq 300)*1 passed, 1 failed 1"
expect 'a crash after the last case fails' d 'echo 1..1; echo ok 1; exit 3' '*1 passed, 1 failed 1'
expect 'too few cases fail' e 'echo 1..2; echo ok 1' '*1 passed, 1 failed 1'
expect 'cases without a plan fail' f 'echo ok 1' '*no plan*1 passed, 1 failed 1'
expect 'a host that crashed in every attempt fails' 'ardour export' 'echo "# Attempt 6 ended"' \
    '*ran nothing*0 passed, 1 failed 1'
expect 'an empty plan fails' g 'echo 1..0' '*ran nothing*0 passed, 1 failed 1'
expect 'the status for a skip fails' h 'exit 77' '*ran nothing*0 passed, 1 failed 1' exitcode
expect 'a skipped program fails' i 'echo "1..0 # SKIP no display"' \
    '*may not be skipped: i: no display?0 passed, 1 failed 1'
expect 'the realtime guard may not skip' 'safety realtime' \
    'echo 1..2; echo ok 1; echo "ok 2 # SKIP the_guard_catches_each_offence_of_a_rogue_plugin"' \
    '*may not be skipped: safety realtime: the_guard_*1 passed, 1 failed 1'
expect 'a listed program may skip' 'plugin ppm avx512' \
    'echo "1..0 # SKIP this processor has no avx512"' 'skipped: *1 skipped?0 passed, 0 failed 1'
listed='echo 1..2; echo ok 1; echo "ok 2 # SKIP correlation_of_the_validation_file"'
expect 'a listed case may skip' 'plugin stereo_image c' "$listed" '*1 skipped?1 passed, 0 failed 0'
expect 'but not in another program' j "$listed" '*1 passed, 1 failed 1'

meson setup build >/dev/null
meson test -C build --no-rebuild >/dev/null || true

echo "1..${#titles[@]}"
for i in "${!titles[@]}"; do
    grep -E "^\{\"name\": \"(plimsoll:)?${names[i]}\"" build/meson-logs/testlog.json >one.json
    status=0
    said=$("$root/scripts/tally" --allowed-skips "$root/.ci/allowed-skips" one.json) || status=$?
    result=ok
    # shellcheck disable=SC2053 # It is a pattern.
    if [[ "$said $status" != ${wanted[i]} ]]; then
        echo "$said $status" >&2
        result='not ok'
    fi
    echo "$result $((i + 1)) - ${titles[i]}"
done
