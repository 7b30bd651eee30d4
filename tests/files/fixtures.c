#include "tests/files/fixtures.h"

#include <stdio.h>

void plim_write_step(void)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, PLIM_STEP_S);
    plim_signal_sine(plim_audio_span(audio, 0.0, 1.0), 1000.0, -30.0, 0.0);
    plim_signal_sine(plim_audio_span(audio, 1.0, PLIM_STEP_S), 1000.0, -14.0, 0.0);
    plim_write("step.wav", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
}

PlimPiece plim_piece_of(const char* path)
{
    char* data = NULL;
    gsize size = 0;
    assert_true(g_file_get_contents(path, &data, &size, NULL));
    return (PlimPiece){plim_keep(data), size};
}

PlimPiece plim_piece_head(PlimPiece piece, size_t size)
{
    assert_true(size <= piece.size);
    return (PlimPiece){piece.data, size};
}

PlimPiece plim_piece_from(PlimPiece piece, size_t offset)
{
    assert_true(offset <= piece.size);
    return (PlimPiece){piece.data + offset, piece.size - offset};
}

PlimPiece plim_piece_zeros(size_t size)
{
    return (PlimPiece){plim_keep(g_malloc0(size)), size};
}

PlimPiece plim_piece_junk(size_t size)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    char* const data = g_malloc(size);
    for (size_t i = 0; i < size; ++i) {
        data[i] = (char)g_rand_int(random);
    }
    return (PlimPiece){plim_keep(data), size};
}

PlimPiece plim_piece_number(uint64_t number, size_t size)
{
    number = GUINT64_TO_LE(number);
    return (PlimPiece){plim_keep(g_memdup2(&number, sizeof number)), size};
}

PlimPiece plim_piece_big_number(uint64_t number, size_t size)
{
    return plim_piece_from(plim_piece_number(GUINT64_SWAP_LE_BE(number), 8), 8 - size);
}

size_t plim_piece_find(PlimPiece piece, const char* text)
{
    const char* const found = memmem(piece.data, piece.size, text, strlen(text));
    assert_non_null(found);
    return (size_t)(found - piece.data);
}

void plim_splice(const char* path, const PlimPiece* pieces)
{
    FILE* const file = fopen(path, "wb");
    assert_non_null(file);
    for (; pieces->data; ++pieces) {
        assert_int_equal(fwrite(pieces->data, 1, pieces->size, file), pieces->size);
    }
    assert_int_equal(fclose(file), 0);
}

static JsonArray* check_quiet(PlimRun run)
{
    if (g_regex_match_simple("^(?!plimsoll: ).", run.err, G_REGEX_MULTILINE, 0)) {
        fail_msg("A line is not the command's own:\n%s", run.err);
    }
    return plim_json(run);
}

JsonArray* plim_measure(const char* pattern)
{
    return check_quiet(plim_run(0, "plimsoll --json -- %s; (($? <= 2))", pattern));
}

JsonArray* plim_measure_piped(const char* pattern)
{
    // Each pipe has the name of its file. A writer whose pipe was never opened would wait for ever.
    return check_quiet(
        plim_run(0,
                 "set -- %s; rm -rf .pipes; mkdir .pipes; for name; do"
                 "  mkfifo \".pipes/$name\"; cat <\"$name\" >\".pipes/$name\" 2>&- & "
                 "done; cd .pipes; plimsoll --json -- \"$@\"; status=$?; kill $(jobs -p) 2>&-;"
                 "((status <= 2))",
                 pattern));
}

JsonArray* plim_measure_both(const char* pattern)
{
    static const char* const names[] = {"layout", "complete", "warnings", "error", "format"};
    JsonArray* const files = plim_measure(pattern);
    JsonArray* const pipes = plim_measure_piped(pattern);
    for (guint i = 0; i < json_array_get_length(files); ++i) {
        JsonObject* const file = json_array_get_object_element(files, i);
        JsonObject* const pipe = plim_pick(pipes, plim_json_text(file, "file"));
        plim_check_context("%s through a pipe", plim_json_text(file, "file"));
        for (size_t k = 0; k < G_N_ELEMENTS(names); ++k) {
            assert_contains(plim_json_text(pipe, names[k]), plim_json_text(file, names[k]));
            assert_contains(plim_json_text(file, names[k]), plim_json_text(pipe, names[k]));
        }
        if (!isnan(plim_json_number(file, "integrated"))) {
            plim_check_same_figures(pipe, file);
        }
    }
    return files;
}

JsonObject* plim_pick(JsonArray* results, const char* path)
{
    plim_check_context("%s", path);
    for (guint i = 0; i < json_array_get_length(results); ++i) {
        JsonObject* const file = json_array_get_object_element(results, i);
        if (strcmp(plim_json_text(file, "file"), path) == 0) {
            return file;
        }
    }
    fail_msg("%s was not measured", path);
    return NULL;
}

void plim_check_whole(JsonObject* file, const char* warning)
{
    assert_contains(plim_json_text(file, "error"), "null");
    assert_contains(plim_json_text(file, "warnings"), warning ? warning : "[]");
    assert_near(json_array_get_length(json_object_get_array_member(file, "warnings")),
                warning != NULL, 0);
    assert_contains(plim_json_text(file, "complete"), "true");
}

void plim_check_lossy(JsonObject* file, const char* warning)
{
    assert_contains(plim_json_text(file, "error"), "null");
    assert_contains(plim_json_text(file, "warnings"), warning);
    assert_contains(plim_json_text(file, "complete"), "false");
}
