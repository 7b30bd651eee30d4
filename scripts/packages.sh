# shellcheck shell=sh
# The one list of the packages that Plimsoll needs, by their names in Debian and Ubuntu.
# Source this file, then call: need_packages GROUP...

# Prints the packages of a group. "a|b" is met by either, and installs the first. "[a]" is
# installed only on a release that has it.
packages_of() {
    case $1 in
    headless) # The command, and the plugin without its window
        echo 'gcc|clang' libc6-dev meson ninja-build 'pkg-config|pkgconf' lv2-dev \
            libglib2.0-dev libpango1.0-dev libcairo2-dev libsndfile1-dev \
            libflac-dev libmpg123-dev libogg-dev \
            libavcodec-dev libavformat-dev libavutil-dev libswresample-dev fonts-inter
        ;;
    build) # Everything that is installed
        packages_of headless
        echo libgtk-3-dev libx11-dev
        ;;
    run) # scripts/run's player
        echo liblilv-dev
        ;;
    test) # scripts/test
        echo python3 binutils libcmocka-dev liblilv-dev libebur128-dev libfftw3-dev sordi \
            xvfb libxtst-dev dbus jalv 'jackd2|jackd1' \
            libjson-glib-dev ffmpeg flac lame frozen-bubble-data \
            locales poppler-utils bsdutils zsh
        # Up to Debian 12 this program comes with the server.
        command -v jack_wait >/dev/null || echo '[jack-example-tools]'
        ;;
    lint)
        echo clang clang-format clang-tidy git python3 shellcheck
        ;;
    extra) # The suites that only CI runs, and the benchmarks
        echo ardour ccache clang libclang-rt-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user \
            x42-plugins time xdotool procps
        ;;
    packaging)
        echo appstream build-essential debhelper dpkg-dev fakeroot git xz-utils
        ;;
    *)
        echo "need_packages: there is no group called '$1'" >&2
        return 1
        ;;
    esac
}

package_is_installed() {
    # dpkg-query fails when it has never heard of one of the choices, though another is installed.
    # shellcheck disable=SC2016,SC2046 # The format is dpkg's, and the choices are to be split.
    { dpkg-query --show --showformat='${db:Status-Status}\n' $(echo "$1" | tr '|[]' '   ') ||
        true; } 2>/dev/null | grep -qx installed
}

# Runs a command as root.
as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "This needs root, and there is no sudo. As root, run: $*" >&2
        return 1
    fi
}

install_packages() {
    echo "Installing missing packages: $*" >&2
    # One stale source makes the update fail, though the rest may be enough.
    as_root apt-get update -qq >&2 || true
    for package; do
        shift
        case $package in
        \[*\]) package="?exact-name($(echo "$package" | tr -d '[]'))" ;; # May match nothing.
        esac
        set -- "$@" "$package"
    done
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-remove \
        --no-install-recommends -o DPkg::Lock::Timeout=120 "$@" >&2 </dev/null
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Prints what is missing of the groups' packages, one a line: all of them, where there is no apt.
missing_packages() (
    set -f
    wanted=
    for group in "$@"; do
        wanted="$wanted $(packages_of "$group")" || exit 1
    done
    for package in $wanted; do
        if ! has_apt || ! package_is_installed "$package"; then
            echo "${package%%|*}"
        fi
    done | sort -u
)

# Installs what is missing of the groups' packages. Elsewhere than on Debian and its relatives it
# lists them and succeeds, so that the build can go on and name whatever it lacks.
need_packages() (
    set -f
    missing=$(missing_packages "$@") || exit 1
    # shellcheck disable=SC2086 # The names are to be split.
    set -- $missing
    if ! has_apt; then
        echo "This is not Debian or Ubuntu. Install your system's equivalents of: $*" >&2
    elif [ $# -gt 0 ]; then
        install_packages "$@"
    fi
)
