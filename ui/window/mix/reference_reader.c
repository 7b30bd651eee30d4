#include "ui/window/mix/reference_reader.h"

#include "dsp/engine.h"
#include "files/base/error.h"
#include "files/reader.h"
#include "protocol/ports.h"

#include <stdatomic.h>

/// Each of the two threads holds a reference to it.
struct PlimReferenceReader {
    char* path;
    atomic_int percent;
    atomic_bool is_cancelled;
    atomic_bool is_done;
    PlimReference reference;
    GError* error;
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimEngine, plim_engine_free)

static void clear(gpointer data)
{
    PlimReferenceReader* const reader = data;
    g_free(reader->path);
    g_clear_error(&reader->error);
}

/// The file's name without its folder and ending.
static char* make_name(const char* path)
{
    char* const name = g_filename_display_basename(path);
    char* const dot = strrchr(name, '.');
    if (dot && dot != name) {
        *dot = '\0';
    }
    return name;
}

static bool make_reference(PlimReferenceReader* reader, PlimEngine* engine, GError** error)
{
    const PlimStore* const store = plim_engine_store(engine);
    const PlimSpan span = plim_store_span(store);
    const PlimReadings* const readings = plim_engine_read(engine);
    if (readings->bad_samples > 0) {
        return plim_fail(error, "it has samples that are NaN, infinite or above +100 dBFS");
    }
    const PlimSpanFigures figures = plim_programme_figures(readings);
    PlimPassage passage;
    plim_passage_set_figures(&passage, &figures);
    plim_passage_measure(&passage, store, span);
    if (passage.integrated_lufs <= PLIM_FLOOR_DB || !plim_passage_is_known(&passage)) {
        return plim_fail(error, "it is silent or under 400 ms, so it has no loudness to match");
    }
    g_autofree char* name = make_name(reader->path);
    reader->reference = plim_reference_make(name, &passage, store, span);
    return true;
}

static PlimEngine* make_engine(const PlimAudioFormat* format, GError** error)
{
    PlimControls controls;
    plim_controls_init(&controls);
    PlimSettings settings = plim_controls_settings(&controls);
    settings.spectrum = true;
    // A mono record is heard from two speakers, as the mix is.
    settings.dual_mono = true;
    const PlimEngineConfig config = {format->rate_hz, format->layout, false};
    PlimEngine* engine = NULL;
    const PlimEngineStatus status = plim_engine_new(&config, &settings, &engine);
    if (status != PLIM_ENGINE_OK) {
        plim_fail(error, "%s", plim_engine_status_text(status));
    }
    return engine;
}

static bool finish_file(PlimReader* file, GError** error)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    if (!plim_reader_finish(file, warnings, error)) {
        return false;
    }
    if (!plim_reader_lost_audio(file)) {
        return true;
    }
    // The project would keep the figures, and not the doubt.
    g_ptr_array_add(warnings, NULL);
    g_autofree char* causes = g_strjoinv("; it ", (char**)warnings->pdata);
    return plim_fail(error, "it %s", causes);
}

static bool measure(PlimReferenceReader* reader, GError** error)
{
    if (g_file_test(reader->path, G_FILE_TEST_EXISTS) &&
        !g_file_test(reader->path, G_FILE_TEST_IS_REGULAR)) {
        return plim_fail(error, "it is not an ordinary file");
    }
    PlimAudioFormat format;
    g_autoptr(PlimReader) file = plim_reader_open(reader->path, &format, error);
    g_autoptr(PlimEngine) engine = file ? make_engine(&format, error) : NULL;
    if (!engine) {
        return false;
    }
    const float* const* channels = NULL;
    for (uint32_t frames = 0; (frames = plim_reader_read(file, &channels)) > 0;) {
        plim_engine_process(engine, channels, 0, frames);
        reader->percent = (int)(100 * plim_reader_progress(file));
        if (reader->is_cancelled) {
            return plim_fail(error, "it was cancelled");
        }
        if (plim_store_span(plim_engine_store(engine)).first > 0) {
            return plim_fail(error, "it is over four hours long");
        }
    }
    plim_engine_finish(engine);
    return finish_file(file, error) && make_reference(reader, engine, error);
}

static gpointer run(gpointer data)
{
    PlimReferenceReader* const reader = data;
    measure(reader, &reader->error);
    reader->is_done = true;
    g_atomic_rc_box_release_full(reader, clear);
    return NULL;
}

PlimReferenceReader* plim_reference_reader_start(const char* path)
{
    PlimReferenceReader* const reader = g_atomic_rc_box_new0(PlimReferenceReader);
    reader->path = g_strdup(path);
    g_thread_unref(g_thread_new("reference", run, g_atomic_rc_box_acquire(reader)));
    return reader;
}

void plim_reference_reader_free(PlimReferenceReader* reader)
{
    reader->is_cancelled = true;
    g_atomic_rc_box_release_full(reader, clear);
}

int32_t plim_reference_reader_percent(const PlimReferenceReader* reader)
{
    return reader->percent;
}

bool plim_reference_reader_is_done(const PlimReferenceReader* reader)
{
    return reader->is_done;
}

const PlimReference* plim_reference_reader_result(const PlimReferenceReader* reader,
                                                  const char** failure)
{
    *failure = reader->error ? reader->error->message : NULL;
    return reader->error ? NULL : &reader->reference;
}
