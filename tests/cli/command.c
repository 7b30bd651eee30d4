#include "tests/cli/command.h"

#include <glib/gstdio.h>

#include <ftw.h>
#include <stdlib.h>
#include <sys/wait.h>

static char* scratch;
static GPtrArray* kept_texts;
static GPtrArray* kept_nodes;
static GPtrArray* kept_arrays;

static int remove_entry(const char* path, const struct stat* status, int type, struct FTW* place)
{
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

static void clear_up(void)
{
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    g_free(scratch);
    g_ptr_array_unref(kept_texts);
    g_ptr_array_unref(kept_nodes);
    g_ptr_array_unref(kept_arrays);
}

void plim_command_begin(void)
{
    assert_non_null(g_getenv("PLIMSOLL_COMMAND"));
    if (scratch) {
        clear_up();
    } else {
        atexit(clear_up);
    }
    kept_texts = g_ptr_array_new_with_free_func(g_free);
    kept_nodes = g_ptr_array_new_with_free_func((GDestroyNotify)json_node_unref);
    kept_arrays = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    scratch = g_dir_make_tmp("plimsoll-test-XXXXXX", NULL);
    g_assert(scratch);
    assert_int_equal(g_chdir(scratch), 0);
}

const char* plim_keep(char* text)
{
    g_ptr_array_add(kept_texts, text);
    return text;
}

static char** make_environment(void)
{
    g_autofree char* folder = g_path_get_dirname(g_getenv("PLIMSOLL_COMMAND"));
    g_autofree char* path = g_strconcat(folder, ":", g_getenv("PATH"), NULL);
    char** environment = g_environ_setenv(g_get_environ(), "PATH", path, TRUE);
    environment = g_environ_setenv(environment, "HOME", scratch, TRUE);
    environment = g_environ_setenv(environment, "LC_ALL", "C", TRUE);
    environment = g_environ_unsetenv(environment, "XDG_CACHE_HOME");
    return g_environ_unsetenv(environment, "DISPLAY");
}

PlimRun plim_run(int status, const char* format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char* line = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    char shell[] = "bash";
    char flag[] = "-c";
    g_auto(GStrv) environment = make_environment();
    char* out = NULL;
    char* err = NULL;
    int wait_status = 0;
    assert_true(g_spawn_sync(NULL, (char*[]){shell, flag, line, NULL}, environment,
                             G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err, &wait_status, NULL));
    const PlimRun run = {plim_keep(out), plim_keep(err)};
    // A sanitizer exits with 1, as a missed limit does.
    if (!WIFEXITED(wait_status) || WEXITSTATUS(wait_status) != status ||
        strstr(run.err, "Sanitizer") || strstr(run.err, "runtime error") ||
        strstr(run.err, "CRITICAL")) {
        fail_msg("%s\nshould exit with %d, and gave %d:\n%s%s", line, status,
                 WEXITSTATUS(wait_status), run.out, run.err);
    }
    return run;
}

const char* plim_slurp(const char* path)
{
    char* text = NULL;
    assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return plim_keep(text);
}

JsonArray* plim_json(PlimRun run)
{
    assert_true(g_utf8_validate(run.out, -1, NULL));
    JsonNode* const node = json_from_string(run.out, NULL);
    if (!node || !JSON_NODE_HOLDS_ARRAY(node)) {
        fail_msg("This is no JSON array:\n%s", run.out);
    }
    g_ptr_array_add(kept_nodes, node);
    // A loop over no results would check nothing.
    assert_true(json_array_get_length(json_node_get_array(node)) > 0);
    return json_node_get_array(node);
}

JsonObject* plim_json_at(PlimRun run, uint32_t index)
{
    JsonArray* const array = plim_json(run);
    assert_true(index < json_array_get_length(array));
    return json_array_get_object_element(array, index);
}

static JsonNode* find_member(JsonObject* object, const char* name)
{
    if (!json_object_has_member(object, name)) {
        fail_msg("There is no member '%s'", name);
    }
    return json_object_get_member(object, name);
}

double plim_json_number(JsonObject* object, const char* name)
{
    JsonNode* const node = find_member(object, name);
    return JSON_NODE_HOLDS_NULL(node) ? (double)NAN : json_node_get_double(node);
}

const char* plim_json_text(JsonObject* object, const char* name)
{
    JsonNode* const node = find_member(object, name);
    const bool is_text =
        JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_STRING;
    return is_text ? json_node_get_string(node) : plim_keep(json_to_string(node, FALSE));
}

void plim_check_same_figures(JsonObject* object, JsonObject* other)
{
    static const char* const names[] = {
        "rate",           "channels",  "duration",    "integrated", "max_momentary",
        "max_short_term", "true_peak", "sample_peak", "plr",        "overs",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        assert_field(object, names[i], plim_json_number(other, names[i]), 0.0);
    }
}

/// Reads one cell, and returns the comma or line feed after it.
static const char* read_cell(const char* text, GPtrArray* cells)
{
    GString* const cell = g_string_new(NULL);
    if (*text == '"') {
        for (++text; *text && (*text != '"' || *++text == '"'); ++text) {
            g_string_append_c(cell, *text);
        }
    } else {
        g_string_append_len(cell, text, (gssize)strcspn(text, ",\n\r\""));
        text += cell->len;
    }
    g_ptr_array_add(cells, g_string_free(cell, FALSE));
    assert_true(*text == ',' || *text == '\n');
    return text;
}

PlimCsv plim_csv(const char* text)
{
    GPtrArray* const cells = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(kept_arrays, cells);
    assert_true(g_utf8_validate(text, -1, NULL));
    PlimCsv csv = {.cells = cells};
    while (*text) {
        text = read_cell(text, cells);
        if (*text++ == '\n') {
            csv.column_count = csv.row_count++ ? csv.column_count : cells->len;
            assert_int_equal(cells->len, csv.row_count * csv.column_count);
        }
    }
    return csv;
}

const char* plim_csv_cell(PlimCsv csv, uint32_t row, uint32_t column)
{
    assert_true(row < csv.row_count && column < csv.column_count);
    return csv.cells->pdata[row * csv.column_count + column];
}

const char* plim_csv_text(PlimCsv csv, uint32_t row, const char* name)
{
    uint32_t column = 0;
    while (strcmp(plim_csv_cell(csv, 0, column), name) != 0) {
        ++column;
    }
    return plim_csv_cell(csv, row, column);
}

double plim_csv_number(PlimCsv csv, uint32_t row, const char* name)
{
    const char* const text = plim_csv_text(csv, row, name);
    char* end = NULL;
    const double value = g_ascii_strtod(text, &end);
    return *text && !*end ? value : (double)NAN;
}

void plim_write(const char* path, const PlimAudio* audio, int format)
{
    assert_true(plim_audio_write(audio, path, format, NULL));
}

void plim_write_sine(const char* path, double level_dbfs, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, length_s);
    plim_signal_sine(*audio, 1000.0, level_dbfs, 0.0);
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

PlimAudio* plim_write_programme(const char* path, double rate_hz, uint32_t channel_count,
                                double length_s, uint32_t seed)
{
    PlimAudio* const audio = plim_audio_new(rate_hz, channel_count, length_s);
    plim_signal_programme(*audio, seed);
    plim_write(path, audio, PLIM_FLOAT_WAV);
    return audio;
}
