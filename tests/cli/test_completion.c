// The completion scripts that the build makes, typed at in the real shells on a terminal.
#include "tests/cli/command.h"

static const struct Shell {
    const char* command;
    const char* setup;
} shells[] = {
    {"bash --norc --noprofile -i", ". \"${PLIMSOLL_COMMAND%/*}/plimsoll.bash\""},
    {"zsh -f -i", "fpath=(${PLIMSOLL_COMMAND:h} $fpath); autoload compinit; compinit -u -D"},
};

/// Types each line after "plimsoll ", and returns the arguments that it came to, a line for each.
static const char* type_lines(const struct Shell* shell, const char* lines)
{
    g_autoptr(GString) keys = g_string_new(NULL);
    g_string_printf(keys, "%s; plimsoll() { echo \"$*\" >>typed; }\n", shell->setup);
    g_auto(GStrv) each = g_strsplit(lines, "\n", 0);
    for (char** line = each; **line; ++line) {
        g_string_append_printf(keys, "plimsoll %s\n", *line);
    }
    assert_true(g_file_set_contents("keys", g_string_append(keys, "exit\n")->str, -1, NULL));
    // The pipe stays open until the shell has gone, so that it never reads an early end of file.
    plim_run(0,
             "rm -f typed pipe; mkfifo pipe; exec 3<>pipe; cat keys >&3;"
             "TERM=xterm INPUTRC=/dev/null script -qec '%s' /dev/null <&3",
             shell->command);
    return plim_slurp("typed");
}

PLIM_COMMAND_TEST(options_values_and_files_are_completed)
{
    static const char* const cases[][2] = {
        {"--trac\t--js\t", "--tracks --json"},
        {"--preset ac\t", "--preset acx"},
        {"--preset=acx,spo\t", "--preset=acx,spotify"},
        {"--readings peak,corr\t", "--readings peak,correlation"},
        {"--layout 5.1-\t", "--layout 5.1-film"},
        {"--scale=k-2\t", "--scale=k-20"},
        {"--avg-mode r\t", "--avg-mode rms"},
        {"--set ppm_ty\tbbc", "--set ppm_type=bbc"},
        {"--set ppm_type=my\t", "--set ppm_type=my"},
        {"--mix my\t", "--mix my mix.wav"},
        {"--mix=my\t", "--mix=my mix.wav"},
        {"--json my\t", "--json my mix.wav"},
        {"st\tb\t", "stems/bass.wav"},
        {"--target my\t", "--target my"},
        {"-j my\t", "-j my"},
        {"-- --js\t", "-- --js"},
    };
    plim_run(0, "mkdir stems; touch 'my mix.wav' stems/bass.wav");
    g_autoptr(GString) typed = g_string_new(NULL);
    g_autoptr(GString) expected = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_string_append_printf(typed, "%s\n", cases[i][0]);
        g_string_append_printf(expected, "%s\n", cases[i][1]);
    }
    foreach (struct Shell, shell, shells) {
        plim_check_context("%s", shell->command);
        assert_string_equal(type_lines(shell, typed->str), expected->str);
    }
}

PLIM_COMMAND_TEST(every_option_of_the_help_is_offered_and_in_the_manuals)
{
    const char* const options =
        plim_run(0, "plimsoll --help | grep -oP '^  (-., )?\\K--[a-z-]+'").out;
    assert_contains(options, "--json\n");
    assert_contains(options, "--jobs\n");
    // Without its last letter, each still begins no other.
    g_autoptr(GRegex) last_letter = g_regex_new(".$", G_REGEX_MULTILINE, 0, NULL);
    const char* const typed =
        plim_keep(g_regex_replace(last_letter, options, -1, 0, "\t", 0, NULL));
    foreach (struct Shell, shell, shells) {
        plim_check_context("%s", shell->command);
        type_lines(shell, typed);
        assert_string_equal(plim_run(0, "tr -d = <typed").out, options);
    }
    g_auto(GStrv) each = g_strsplit(options, "\n", 0);
    for (char** option = each; **option; ++option) {
        plim_run(0,
                 "set -e; cd \"$PLIMSOLL_SOURCE\"; grep -e '^|.*`%s[ `]' docs/reference/command.md;"
                 "tr -d '\\\\' <cli/plimsoll.1.in | grep -E -e '^\\.B.*%s( |$)'",
                 *option, *option);
    }
}

PLIM_COMMAND_TEST(every_value_that_is_offered_is_accepted)
{
    static const char* const options[] = {"preset", "readings", "scale", "avg-mode"};
    plim_write_sine("a.wav", -20.0, 0.5);
    for (size_t i = 0; i < G_N_ELEMENTS(options); ++i) {
        plim_run(0,
                 "set -e; . <(plimsoll --completion bash); compopt() { :; }; COMP_CWORD=0;"
                 "_plimsoll plimsoll '' --%s; ((${#COMPREPLY[@]} > 1));"
                 "for value in \"${COMPREPLY[@]}\"; do"
                 "  plimsoll --log - --%s \"$value\" a.wav || (($? == 1)); done",
                 options[i], options[i]);
    }
    assert_contains(plim_run(2, "plimsoll --completion fish").err, "must be bash or zsh");
}
