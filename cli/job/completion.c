#include "cli/job/completion.h"

#include "cli/job/controls.h"
#include "cli/job/log.h"
#include "files/base/error.h"
#include "files/base/speakers.h"

#include <string.h>

typedef enum {
    VALUE_NONE,
    VALUE_FREE, ///< Such as a number
    VALUE_FILE,
    VALUE_WORD,
    VALUE_LIST,       ///< Words with commas between them
    VALUE_ASSIGNMENT, ///< A word, an equals sign and anything
} ValueKind;

static void add_word(GString* words, const char* word)
{
    g_string_append_printf(words, "%s%s", words->len ? " " : "", word);
}

/// A choice may be typed as the first word of its label.
static void add_choices(GString* words, PlimPortId id)
{
    for (const PlimChoice* choice = plim_port_table[id].choices; choice->label; ++choice) {
        g_autofree char* word = g_ascii_strdown(choice->label, (gssize)strcspn(choice->label, " "));
        add_word(words, word);
    }
}

static void add_names(GString* words, const char* (*name_at)(uint32_t index))
{
    for (uint32_t i = 0; name_at(i); ++i) {
        add_word(words, name_at(i));
    }
}

/// Sets `words` to those that the value can be made of, none of which needs quotes.
static ValueKind describe_value(const GOptionEntry* entry, GString* words)
{
    static const struct {
        const char* option;
        ValueKind kind;
        const char* (*name_at)(uint32_t index);
    } named[] = {
        {"preset", VALUE_LIST, plim_spec_key},
        {"readings", VALUE_LIST, plim_log_reading_symbol},
        {"layout", VALUE_WORD, plim_speakers_layout_name},
        {"set", VALUE_ASSIGNMENT, plim_setup_assignable_symbol},
    };
    g_string_truncate(words, 0);
    if (entry->arg == G_OPTION_ARG_NONE) {
        return VALUE_NONE;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(named); ++i) {
        if (strcmp(entry->long_name, named[i].option) == 0) {
            add_names(words, named[i].name_at);
            return named[i].kind;
        }
    }
    if (strcmp(entry->long_name, "scale") == 0) {
        add_choices(words, PLIM_PORT_SCALE);
    } else if (strcmp(entry->long_name, "avg-mode") == 0) {
        add_choices(words, PLIM_PORT_AVG_MODE);
    } else if (strcmp(entry->long_name, "completion") == 0) {
        add_word(words, "bash zsh");
    }
    return words->len                                    ? VALUE_WORD
           : strcmp(entry->arg_description, "FILE") == 0 ? VALUE_FILE
                                                         : VALUE_FREE;
}

/// The entry for the inputs has an empty name.
static bool is_option(const GOptionEntry* entry)
{
    return entry->long_name[0] != '\0';
}

/// Bash parts words at an equals sign. Where nothing is offered, `-o default` offers file names.
static const char bash_start[] =
    "# Bash completion for plimsoll, from: plimsoll --completion bash\n"
    "_plimsoll() {\n"
    "    local word=$2 option=$3 before='' after='' words\n"
    "    if [[ $option == = ]]; then\n"
    "        option=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "        [[ $option == -* ]] || { compopt +o default; return; }\n"
    "    fi\n"
    "    [[ \" ${COMP_WORDS[*]:0:COMP_CWORD} \" != *' -- '* ]] || return\n"
    "    case $option in\n";

static const char bash_end[] =
    "    esac\n"
    "    compopt +o default\n"
    "    mapfile -t COMPREPLY < <(compgen -P \"$before\" -S \"$after\" -W \"$words\" -- "
    "\"${word#\"$before\"}\")\n"
    "}\n"
    "complete -o default -F _plimsoll plimsoll\n";

static void write_bash(GString* text, const GOptionEntry* entries)
{
    static const char* const actions[][2] = {
        [VALUE_FREE] = {"words=''", ""},
        [VALUE_FILE] = {"return", ""},
        [VALUE_WORD] = {"words='", "'"},
        [VALUE_LIST] = {"before=${word%\"${word##*,}\"} words='", "'"},
        [VALUE_ASSIGNMENT] = {"compopt -o nospace; after='=' words='", "'"},
    };
    g_autoptr(GString) options = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    g_string_append(text, bash_start);
    for (const GOptionEntry* entry = entries; entry->long_name; ++entry) {
        if (!is_option(entry)) {
            continue;
        }
        g_string_append_printf(options, " --%s", entry->long_name);
        const ValueKind kind = describe_value(entry, words);
        if (kind != VALUE_NONE) {
            g_string_append_printf(text, "    --%s", entry->long_name);
            if (entry->short_name) {
                g_string_append_printf(text, " | -%c", entry->short_name);
            }
            g_string_append_printf(text, ") %s%s%s ;;\n", actions[kind][0], words->str,
                                   actions[kind][1]);
        }
    }
    g_string_append_printf(text, "    *) [[ $word == -* ]] || return; words='%s' ;;\n%s",
                           options->str + 1, bash_end);
}

/// One argument of zsh's _arguments. `name` has its hyphens.
static void write_zsh_option(GString* text, const GOptionEntry* entry, const char* name)
{
    static const char* const actions[][2] = {
        [VALUE_FREE] = {" ", ""},
        [VALUE_FILE] = {"_files", ""},
        [VALUE_WORD] = {"(", ")"},
        [VALUE_LIST] = {"_sequence compadd - ", ""},
        [VALUE_ASSIGNMENT] = {"compadd -S = - ", ""},
    };
    g_autoptr(GString) words = g_string_new(NULL);
    g_autoptr(GString) spec = g_string_new(entry->arg == G_OPTION_ARG_FILENAME_ARRAY ? "*" : "");
    const ValueKind kind = describe_value(entry, words);
    const bool takes_equals = kind != VALUE_NONE && name[1] == '-';
    g_string_append_printf(spec, "%s%s[%s]", name, takes_equals ? "=" : "", entry->description);
    if (kind != VALUE_NONE) {
        g_string_append_printf(spec, ":%s:%s%s%s", entry->arg_description, actions[kind][0],
                               words->str, actions[kind][1]);
    }
    g_autofree char* quoted = g_shell_quote(spec->str);
    g_string_append_printf(text, "  %s \\\n", quoted);
}

static void write_zsh(GString* text, const GOptionEntry* entries)
{
    g_string_append(text, "#compdef plimsoll\n"
                          "# Zsh completion for plimsoll, from: plimsoll --completion zsh\n"
                          "_arguments -S \\\n");
    for (const GOptionEntry* entry = entries; entry->long_name; ++entry) {
        if (is_option(entry)) {
            g_autofree char* name = g_strconcat("--", entry->long_name, NULL);
            write_zsh_option(text, entry, name);
        }
        if (entry->short_name) {
            write_zsh_option(text, entry, (const char[]){'-', entry->short_name, '\0'});
        }
    }
    g_string_append(text, "  '*:FILE:_files'\n");
}

char* plim_completion_script(const char* shell, const GOptionEntry* entries, GError** error)
{
    const bool is_bash = strcmp(shell, "bash") == 0;
    if (!is_bash && strcmp(shell, "zsh") != 0) {
        plim_fail(error, "--completion must be bash or zsh, not '%s'", shell);
        return NULL;
    }
    GString* const text = g_string_new(NULL);
    (is_bash ? write_bash : write_zsh)(text, entries);
    return g_string_free(text, FALSE);
}
