// scripts/packages.sh and scripts/stages.sh, on made-up systems whose package tools only say how
// they were called.
#include "tests/cli/command.h"

/// Runs `line` with nothing on the PATH but `tools` and a few basic programs. The system
/// has every package but those in `missing`, and the user's id is `user`.
static PlimRun run_on(int status, const char* line, const char* tools, const char* missing,
                      int user)
{
    return plim_run(
        status,
        "rm -rf bin; mkdir bin; for real in bash env grep sort tee tr; do ln -s \"$(type -P "
        "$real)\" "
        "bin; done;"
        "mock() { printf '#!/bin/sh\\n%%s\\n' \"$2\" >\"bin/$1\"; chmod +x \"bin/$1\"; };"
        "mock id 'echo %d';"
        "mock dpkg-query 'shift 2; for name; do case \" %s \" in"
        "  *\" $name \"*) status=1;; *) echo installed;; esac; done; exit $status';"
        "for tool in %s; do mock $tool \"echo $tool \\$DEBIAN_FRONTEND \\\"\\$*\\\"\"; done;"
        "env -u DEBIAN_FRONTEND PATH=\"$PWD/bin\" bash -euo pipefail -c '. "
        "\"$PLIMSOLL_SOURCE/scripts/packages.sh\"; . \"$PLIMSOLL_SOURCE/scripts/stages.sh\"; %s'",
        user, missing, tools, line);
}

static PlimRun need(int status, const char* groups, const char* tools, const char* missing,
                    int user)
{
    return run_on(status, plim_keep(g_strconcat("need_packages ", groups, NULL)), tools, missing,
                  user);
}

PLIM_COMMAND_TEST(nothing_is_done_when_all_is_there)
{
    // clang will do for gcc, and GTK is not in this group.
    const PlimRun run = need(0, "headless", "apt-get sudo", "gcc libgtk-3-dev", 1000);
    assert_string_equal(run.out, "");
    assert_string_equal(run.err, "");
}

PLIM_COMMAND_TEST(root_installs_only_what_is_missing_after_an_update)
{
    const char* const calls =
        need(0, "build test run", "apt-get sudo jack_wait", "liblilv-dev gcc clang", 0).err;
    assert_contains(calls, "apt-get update -qq\napt-get noninteractive install");
    assert_true(g_str_has_suffix(calls, "=120 gcc liblilv-dev\n"));
    assert_omits(calls, "sudo");
}

PLIM_COMMAND_TEST(jacks_tools_are_asked_for_by_a_pattern_that_may_match_nothing)
{
    assert_true(g_str_has_suffix(need(0, "test", "apt-get", "jack-example-tools", 0).err,
                                 "=120 ?exact-name(jack-example-tools)\n"));
    assert_string_equal(need(0, "test", "apt-get jack_wait", "jack-example-tools", 0).err, "");
}

PLIM_COMMAND_TEST(a_user_goes_through_sudo_or_is_told_what_to_run)
{
    assert_contains(need(0, "build", "apt-get sudo", "meson", 1000).err,
                    "sudo env DEBIAN_FRONTEND=noninteractive apt-get install");
    assert_contains(need(1, "build", "apt-get", "meson", 1000).err,
                    "there is no sudo. As root, run:");
}

PLIM_COMMAND_TEST(another_system_gets_the_list)
{
    const char* const text = need(0, "build", "sudo", "", 1000).err;
    assert_contains(text, "Install your system's equivalents of:");
    assert_contains(text, " libgtk-3-dev ");
    assert_omits(text, "sudo");
}

PLIM_COMMAND_TEST(an_unknown_group_is_an_error)
{
    assert_contains(need(1, "build biuld", "apt-get", "meson", 0).err, "no group called 'biuld'");
}

PLIM_COMMAND_TEST(a_stage_is_one_line_and_shows_its_log_only_when_it_fails)
{
    PlimRun run = run_on(0, "stage Working bash -c \"echo noise; echo more >&2\"", "", "", 0);
    assert_string_equal(run.out, "");
    assert_true(g_regex_match_simple("^Working... done in \\d+ s\n$", run.err, 0, 0));
    run = run_on(3, "stage Working bash -c \"echo noise; echo [1/2] cc; echo cause >&2; exit 3\"",
                 "", "", 0);
    assert_string_equal(run.err, "Working... failed:\nnoise\ncause\n");
}

PLIM_COMMAND_TEST(sudo_is_heard_before_the_packages_are_installed_quietly)
{
    PlimRun run = run_on(0, "stage_packages build", "apt-get sudo", "meson", 1000);
    assert_string_equal(run.out, "sudo true\n");
    assert_contains(run.err, "Missing packages: meson\nInstalling them... done");
    assert_omits(run.err, "apt-get");
    assert_contains(run_on(1, "stage_packages build", "apt-get", "meson", 1000).err,
                    "there is no sudo. As root, run:");
    assert_string_equal(run_on(0, "stage_packages build", "apt-get sudo", "", 1000).err, "");
}

PLIM_COMMAND_TEST(the_debian_package_builds_with_the_same_libraries)
{
    static const char* const libraries = "grep -oE '(lib|lv2)[a-z0-9.-]*-dev' | sort";
    assert_string_equal(
        plim_run(0, "cat \"$PLIMSOLL_SOURCE/debian/control\" | %s", libraries).out,
        plim_run(
            0, ". \"$PLIMSOLL_SOURCE/scripts/packages.sh\"; packages_of build | %s | grep -v libc6",
            libraries)
            .out);
}
