// Fuzzes the decoder of messages, and the window's mirrors behind it. An input is a
// series of messages, each after its length in two bytes.
#include "dsp/history/events.h"
#include "dsp/history/trace.h"
#include "protocol/mirror.h"
#include "protocol/tracks_mirror.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sanity.h"
#include "tests/host/events.h"
#include "tests/host/notify.h"
#include "tests/host/signals.h"

#include <math.h>
#include <string.h>

#define TRACE_POINTS 64

/// These make the seeds. They are never freed, since libFuzzer cannot let go of a library that it
/// has seen.
static PlimHost* host;
static PlimHost* track_hosts[2];

// What decodes must encode, and decode again to something that encodes the same.
static void check_round_trip(const PlimMessage* message)
{
    uint8_t first[PLIM_MAX_MESSAGE_BYTES];
    uint8_t second[PLIM_MAX_MESSAGE_BYTES];
    PlimMessage again;
    const size_t size = plim_message_encode(message, first, sizeof(first));
    g_assert(plim_message_decode(first, size, &again));
    g_assert(plim_message_encode(&again, second, size - 1) == 0);
    g_assert(plim_message_encode(&again, second, size) == size);
    g_assert(memcmp(first, second, size) == 0);
}

static void check_trace(const PlimStore* store, int64_t first)
{
    PlimTracePoint points[TRACE_POINTS];
    plim_trace_fill(store, (PlimSpan){first, first + TRACE_POINTS}, points);
    for (const PlimTracePoint* point = points; point < points + TRACE_POINTS; ++point) {
        g_assert(isfinite(point->momentary_lufs + point->short_term_lufs + point->true_peak_dbtp));
    }
}

static void check_power(PlimPairPower power)
{
    g_assert(power.left >= 0.0F && power.right >= 0.0F);
    g_assert(isfinite(plim_pair_level_db(power) + plim_pair_correlation(power) +
                      plim_pair_mono_loss_db(power)));
}

static void check_mean(const PlimMeanBands* mean)
{
    g_assert(mean->covered_s >= 0.0 && mean->missing_s >= 0.0);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        check_power(mean->bands.powers[band]);
    }
}

static void check_spectrum(const PlimMirror* mirror, PlimMirrorChange change)
{
    const PlimSpan span = {change.span.first + 3, change.span.end + 3};
    const PlimMeanBands of_span = plim_mean_bands(plim_mirror_store(mirror), span);
    check_mean(&of_span);
    check_mean(plim_mirror_mean_bands(mirror));
    g_assert(!plim_mirror_lacks_bands(mirror, span.first) ||
             !plim_store_has_bands(plim_mirror_store(mirror), span.first));
    for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
        const PlimLiveCurve* const live = plim_mirror_curve(mirror, (PlimCurveSource)source);
        for (uint32_t point = 0; change.curves[source] && point < PLIM_CURVE_POINTS; ++point) {
            check_power(plim_curve_power(&live->curve, point));
        }
    }
}

static void check_tracks(const PlimTracksMirror* mirror)
{
    const PlimTrackTable* const table = &mirror->table;
    g_assert(table->head.row_count <= PLIM_MAX_TRACKS && mirror->lanes.count <= PLIM_MAX_TRACKS);
    for (const PlimTrackRow* row = table->rows; row < table->rows + table->head.row_count; ++row) {
        g_assert(g_utf8_validate(row->name.text, -1, NULL));
        g_assert(isfinite(row->figures.integrated_lufs + row->figures.margin_lu +
                          plim_tracks_mirror_momentary_lufs(mirror, row->id)));
        for (uint32_t i = 0; i < row->cover_count; ++i) {
            g_assert(row->covers[i].track < table->head.row_count &&
                     row->covers[i].band < PLIM_BAND_COUNT);
        }
    }
}

static void receive(PlimMirror* mirror, const PlimMessage* message, int64_t now_ms)
{
    check_round_trip(message);
    const PlimMirrorChange change = plim_mirror_receive(mirror, message);
    const PlimSpan span = plim_store_span(plim_mirror_store(mirror));
    g_assert(span.first <= span.end && span.end - span.first <= PLIM_STORE_SLOTS);
    check_trace(plim_mirror_store(mirror), change.span.first);
    check_spectrum(mirror, change);
    PlimMessage request;
    if (plim_mirror_next_request(mirror, now_ms, &request)) {
        check_round_trip(&request);
    }
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    static PlimEventList events;
    static PlimTracksMirror tracks;
    memset(&tracks, 0, sizeof(tracks));
    PlimMirror* const mirror = plim_mirror_new(1);
    size_t used = 0;
    for (int64_t now_ms = 0; size - used >= sizeof(uint16_t); now_ms += 700) {
        uint16_t length = 0;
        memcpy(&length, bytes + used, sizeof(length));
        used += sizeof(length);
        length = (uint16_t)MIN(length, size - used);
        // In a buffer of its own, so that a read past its end shows.
        uint8_t* const copy = g_memdup2(bytes + used, length);
        PlimMessage message;
        if (copy && plim_message_decode(copy, length, &message)) {
            receive(mirror, &message, now_ms);
            plim_tracks_mirror_receive(&tracks, &message);
            check_tracks(&tracks);
        }
        g_free(copy);
        used += length;
    }
    plim_events_scan(&events, plim_mirror_store(mirror), -1.0F);
    plim_mirror_free(mirror);
}

static void add_message(GByteArray* seed, const void* bytes, size_t size)
{
    const uint16_t length = (uint16_t)size;
    g_byte_array_append(seed, (const uint8_t*)&length, sizeof(length));
    g_byte_array_append(seed, bytes, length);
}

// Each seed is a request, and the real plugin's answers to it.
static void add_conversations(GPtrArray* seeds, int transport)
{
    static const PlimMessage requests[] = {
        {PLIM_MESSAGE_VIEW, .view.text = "width=800\n"},
        {PLIM_MESSAGE_WATCH,
         .watch_flags = PLIM_WATCH_GREET | PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM},
        {PLIM_MESSAGE_FETCH, .fetch = {0, 50}},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_PEAK, 0}},
        {PLIM_MESSAGE_FIND, .find_request = 1},
        {PLIM_MESSAGE_TRACK_QUERY,
         .track_query = {{.flags = PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE}, 1, 0}},
        {PLIM_MESSAGE_TRACK_EDIT, .track_edit = {2, PLIM_EDIT_RENAME, {"Größe"}}},
        {PLIM_MESSAGE_PIECE, .piece = {1, 8, 0, 8, {0}}},
        {.kind = PLIM_MESSAGE_RESET},
        {.kind = PLIM_MESSAGE_UNWATCH},
    };
    g_autoptr(PlimAudio) audio = plim_audio_new(PLIM_FUZZ_RATE_HZ, 1, 4.0);
    plim_signal_noise(*audio, 1, 0.1);
    plim_host_set(host, "transport", transport);
    plim_host_set(host, "spectrum", 1);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_host_play(host, *audio);
    for (size_t i = 0; i < G_N_ELEMENTS(track_hosts); ++i) {
        plim_host_send_position(track_hosts[i], 0, 0, 1.0);
        plim_host_play(track_hosts[i], *audio);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(requests); ++i) {
        g_autoptr(GByteArray) seed = g_byte_array_new();
        uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
        add_message(seed, bytes, plim_message_encode(&requests[i], bytes, sizeof(bytes)));
        plim_host_send_message(host, &requests[i]);
        for (int run = 0; run < 3; ++run) {
            plim_host_run(host, plim_audio_frames(audio, 0, 900));
            uint32_t cursor = 0;
            for (const LV2_Atom* atom = NULL; (atom = plim_host_next_atom(host, &cursor));) {
                add_message(seed, atom + 1, atom->size);
            }
        }
        plim_fuzz_add_seed(seeds, seed->data, seed->len);
    }
}

void plim_fuzz_start(GPtrArray* seeds)
{
    host = plim_sane_host_new(PLIM_MONO_URI);
    track_hosts[0] = plim_sane_host_new(PLIM_TRACK_URI);
    track_hosts[1] = plim_sane_host_new(PLIM_TRACK_MONO_URI);
    add_conversations(seeds, 0);
    add_conversations(seeds, 3);
}
