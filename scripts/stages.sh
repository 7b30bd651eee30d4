# shellcheck shell=bash
# Long work as one line for each stage, on standard error. Source this file after packages.sh.

# Copies the count of steps to the stage's line, if that is on a terminal. Ninja writes it as
# [12/340], and meson's tests as 12/340.
show_share() {
    local line
    while IFS= read -r line; do
        if [[ -t 2 && $line =~ ^\ *\[?([0-9]+)/([1-9][0-9]*)\]?\  ]]; then
            printf '\r%s... %3d %%' "$1" $((100 * BASH_REMATCH[1] / BASH_REMATCH[2])) >&2
        fi
    done
}

# Drops the lines of a log that only say that a step was done or a test passed.
without_progress() {
    grep -avE '^\[[0-9]+/[0-9]+\] |^ *[0-9]+/[0-9]+ .* OK +[0-9.]+s' || true
}

# stage TITLE COMMAND...
# Runs the command, and shows what it printed only if it fails.
stage() {
    local title=$1 start=$SECONDS status=0 log back=''
    shift
    [[ ! -t 2 ]] || back=$'\r'"$title..."
    printf '%s...' "$title" >&2
    log=$(
        set -o pipefail
        { "$@" 2>&1 </dev/null | tee >(show_share "$title"); }
    ) || status=$?
    if ((status == 0)); then
        echo "$back done in $((SECONDS - start)) s" >&2
    else
        printf '%s failed:\n%s\n' "$back" "$(without_progress <<<"$log")" >&2
    fi
    return "$status"
}

# need_packages as a stage, if there is anything to install.
stage_packages() {
    local missing
    missing=$(missing_packages "$@" | tr '\n' ' ') || return
    if ! has_apt || [[ -z $missing ]]; then
        need_packages "$@"
        return
    fi
    echo "Missing packages: ${missing% }" >&2
    # Any question for a password comes now, where it is seen.
    if (($(id -u) != 0)) && command -v sudo >/dev/null; then
        sudo true || return
    fi
    stage 'Installing them' need_packages "$@"
}
