// Each way of getting Plimsoll, from a copy of this tree: built, installed in a scratch folder, and
// then used with its sources gone. Only the package is optimised, to save time. The others have the
// same flags and, but for one, a build folder at the top of the tree, so ccache compiles a file
// once.
#include "tests/cli/command.h"
#include "tests/hosts/desktop.h"
#include "tests/hosts/servers.h"

#include <fcntl.h>
#include <unistd.h>

/// Makes `repo`, whose one commit holds the tree as it is now.
static void make_repository(void)
{
    plim_command_begin();
    plim_run(
        0,
        "set -eo pipefail; mkdir repo; cd repo;"
        "tar -C \"$PLIMSOLL_SOURCE\" -c --exclude=./.git --exclude-tag-all=build.ninja . | tar -x;"
        "git init -q; git add -A; git -c user.name=test -c user.email=test@invalid commit -qm "
        "Copy");
}

static void check_command(const char* prefix)
{
    plim_write_sine("sine.wav", -18.0, 2.0);
    const PlimRun run =
        plim_run(0, "'%s/bin/plimsoll' --json --report report.png sine.wav", prefix);
    assert_field(plim_json_at(run, 0), "integrated", -18, 0.02);
    assert_contains(plim_run(0, "zcat -f '%s'/share/man/man1/plimsoll.1*", prefix).out,
                    "Plimsoll " PLIM_VERSION);
    plim_run(
        0,
        "set -e; cd '%s';"
        "bin/plimsoll --completion bash | cmp - share/bash-completion/completions/plimsoll.bash;"
        "bin/plimsoll --completion zsh | cmp - share/zsh/*/_plimsoll",
        prefix);
}

/// `folder` is one of Ardour's own.
static void check_action(const char* folder)
{
    plim_run(0, "cmp {\"$PLIMSOLL_SOURCE/ardour\",'%s/scripts'}/plimsoll_add_tracks.lua", folder);
}

/// Starts jalv with no plugins but those in `folder`, and waits for their window.
static pid_t open_window(const char* folder)
{
    g_autofree char* absolute = realpath(folder, NULL);
    assert_non_null(absolute);
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LV2_PATH", absolute, TRUE);
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const pid_t jalv = plim_process_start((const char*[]){"jalv.gtk3", PLIM_STEREO_URI, NULL},
                                          environment, nowhere, STDOUT_FILENO);
    close(nowhere);
    wait_until(plim_desktop_is_drawn(), (void)0);
    const pid_t window = plim_desktop_owner(plim_desktop_plug());
    assert_string_equal(plim_run(0, "readlink -n /proc/%d/exe", window).out,
                        plim_keep(g_strconcat(absolute, "/plimsoll.lv2/plimsoll-window", NULL)));
    return jalv;
}

static void close_window(pid_t jalv)
{
    plim_desktop_close(plim_x11_top(plim_display, plim_desktop_plug()));
    assert_int_equal(plim_process_wait(jalv), 0);
    wait_until(!plim_desktop_plug(), (void)0);
}

static void the_debian_package_works(void** state)
{
    (void)state;
    make_repository();
    plim_run(0, "cd repo && DEB_CFLAGS_APPEND=-g0 DEB_BUILD_OPTIONS=noautodbgsym dpkg-buildpackage "
                "-us -uc -b");
    assert_string_equal(plim_run(0, "git -C repo status --short").out, "");
    const char* const fields = plim_run(0, "dpkg-deb --field plimsoll_*.deb").out;
    assert_contains(fields, "Version: " PLIM_VERSION "\n");
    assert_contains(fields, "Recommends: fonts-inter\n");
    assert_contains(fields, "libgtk-3-0");
    assert_contains(fields, "libsndfile1");
    assert_contains(fields, "libavformat");
    plim_run(0, "rm -rf repo && dpkg-deb --extract plimsoll_*.deb root");
    plim_run(0, "test -f root/usr/share/zsh/vendor-completions/_plimsoll");
    plim_run(0, "appstreamcli validate --no-net root/usr/share/metainfo/*.xml");
    plim_run(0, "grep -m1 '<release ' root/usr/share/metainfo/*.xml | grep -F " PLIM_VERSION);
    plim_run(0, "grep -m1 '^## ' root/usr/share/doc/plimsoll/CHANGELOG.md | grep -F " PLIM_VERSION);
    check_command("root/usr");
    check_action("root/usr/share/ardour7");
    check_action("root/usr/share/ardour8");
    check_action("root/usr/share/ardour9");
    close_window(open_window("root/usr/lib/lv2"));
}

static void the_tarball_works_with_destdir(void** state)
{
    (void)state;
    make_repository();
    plim_run(0, "set -e; meson setup dist repo -Dtests=disabled; meson dist -C dist --no-tests;"
                "tar -xf dist/meson-dist/plimsoll-" PLIM_VERSION ".tar.xz; rm -rf repo dist;"
                "mv plimsoll-* tree;"
                "CFLAGS=-O0 meson setup tree/build tree --prefix=/opt/meters -Dtests=disabled;"
                "DESTDIR=$PWD/root meson install -C tree/build; rm -rf tree");
    check_command("root/opt/meters");
    close_window(open_window("root/opt/meters/lib/lv2"));
}

/// A host that has the plugin loaded keeps the old files, which nothing writes to.
static void check_upgrade(void)
{
    const pid_t jalv = open_window(".lv2");
    plim_run(0,
             "set -e; mkdir held; ln .lv2/plimsoll.lv2/* held; touch .lv2/plimsoll.lv2/stale;"
             "stat -c '%%n %%y' held/* >before; clone/scripts/install;"
             "stat -c '%%n %%y' held/* | cmp - before; test -z \"$(find held -type f -links +1)\"");
    assert_string_equal(plim_run(0, "ls -A .lv2/plimsoll.lv2").out, plim_run(0, "ls -A held").out);
    assert_string_equal(plim_run(0, "ls -A .lv2").out, "other.lv2\nplimsoll.lv2\n");
    assert_true(plim_desktop_is_drawn());
    close_window(jalv);
}

static void a_clone_installs_upgrades_and_uninstalls(void** state)
{
    (void)state;
    make_repository();
    const PlimRun run = plim_run(0, "mkdir -p .lv2/other.lv2; echo >.lv2/other.lv2/manifest.ttl; "
                                    "mkdir -p .config/ardour8;"
                                    "git clone -q \"file://$PWD/repo\" clone &&"
                                    "CFLAGS=-O0 clone/scripts/install");
    assert_contains(run.out, "/.lv2/plimsoll.lv2\n");
    assert_string_equal(plim_run(0, "git -C clone status --short").out, "");
    check_command(".local");
    check_action(".config/ardour8");
    assert_string_equal(plim_run(0, "ls -d .config/ardour*").out, ".config/ardour8\n");
    check_upgrade();

    plim_run(0, "set -e; clone/scripts/install --prefix 'a prefix';"
                "DESTDIR=$PWD/stage clone/scripts/install --prefix=/opt/meters;"
                "diff -r 'a prefix' stage/opt/meters; rm -rf repo clone/build*; mv clone moved");
    check_command("a prefix");
    check_action("a prefix/share/ardour9");
    close_window(open_window("a prefix/lib/lv2"));

    plim_run(0, "moved/scripts/install --uninstall && moved/scripts/install --uninstall --prefix "
                "'a prefix'");
    assert_string_equal(plim_run(0, "find .lv2 .local .config 'a prefix' -name '*plimsoll*'").out,
                        "");
    plim_run(0, "test -d .lv2/other.lv2");
}

/// Builds in `build` and installs in `root`, as on a system where no library has a name like
/// `hidden`.
static void build_without(const char* build, const char* hidden, const char* options)
{
    make_repository();
    plim_run(0,
             "set -e; printf '#!/bin/sh\\necho \"$*\" | grep -qE \"%s\" || exec pkg-config "
             "\"$@\"\\nexit 1\\n' >lacking;"
             "chmod +x lacking; export PKG_CONFIG=$PWD/lacking;"
             "build=%s; CFLAGS=-O0 meson setup $build repo --prefix=/usr %s;"
             "DESTDIR=$PWD/root meson install -C $build; rm -rf $build repo",
             hidden, build, options);
}

static void the_plugin_builds_with_only_the_lv2_headers(void** state)
{
    (void)state;
    build_without("outside", "gtk|x11|glib|pango|cairo|sndfile|lilv|cmocka", "");
    assert_string_equal(plim_run(0, "ls root/usr; cd root/usr/lib/lv2/*; ls -I '*.ttl'").out,
                        "lib\nshare\nplimsoll.so\n");
    plim_run(1, "grep -r X11UI root");
    g_autofree char* bundle = realpath("root/usr/lib/lv2/plimsoll.lv2", NULL);
    g_autoptr(PlimHost) host = plim_host_new(&(PlimHostConfig){.bundle = bundle}, NULL);
    assert_non_null(host);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 2.0);
    plim_signal_sine(*audio, 1000.0, -18.0, 0.0);
    plim_host_play(host, *audio);
    assert_reading(host, "integrated", -18, 0.02);
}

static void the_command_builds_without_gtk_lv2_or_ffmpeg(void** state)
{
    (void)state;
    build_without("repo/build", "gtk|x11|lv2|lilv|libav", "-Dplugin=disabled -Dcli=enabled");
    assert_string_equal(plim_run(0, "ls root/usr").out, "bin\nshare\n");
    assert_omits(plim_run(0, "ldd root/usr/bin/plimsoll").out, "libgtk");
    check_command("root/usr");
    plim_run(0, PLIM_FFMPEG
             "-f lavfi -i sine=d=1 a.m4a a.flac a.mp3; root/usr/bin/plimsoll a.flac a.mp3");
    assert_contains(plim_run(2, "root/usr/bin/plimsoll a.m4a").err, "was built without them");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_debian_package_works),
        cmocka_unit_test(the_tarball_works_with_destdir),
        cmocka_unit_test(a_clone_installs_upgrades_and_uninstalls),
        cmocka_unit_test(the_plugin_builds_with_only_the_lv2_headers),
        cmocka_unit_test(the_command_builds_without_gtk_lv2_or_ffmpeg),
    };
    return cmocka_run_group_tests(tests, plim_servers_start, plim_servers_stop);
}
