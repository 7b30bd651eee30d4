#include "tests/timeline/deck.h"

#include "tests/host/notify.h"

#include <lv2/state/state.h>

#include <string.h>

PlimHost* plim_deck_new(double rate_hz)
{
    PlimHost* const host = PLIM_HOST(.rate_hz = rate_hz, .block_frames = 2048, .block_seed = 7);
    plim_host_set(host, "transport", 3);
    return host;
}

void plim_deck_play(PlimHost* host, const PlimAudio* audio, int64_t origin, size_t first,
                    size_t end)
{
    plim_host_send_position(host, 0, origin + (int64_t)first, 1);
    plim_host_play(host, plim_audio_frames(audio, first, end - first));
}

void plim_deck_stop(PlimHost* host, int64_t frame)
{
    plim_host_send_position(host, 0, frame, 0);
    plim_host_play_silence(host, 0.03);
}

void plim_deck_play_span(PlimHost* host, const PlimAudio* audio, double origin_s, double from_s,
                         double to_s)
{
    const int64_t origin = llround(origin_s * audio->rate_hz);
    const size_t end = plim_frames(audio->rate_hz, to_s);
    plim_deck_play(host, audio, origin, plim_frames(audio->rate_hz, from_s), end);
    plim_deck_stop(host, origin + (int64_t)end);
}

void plim_deck_play_tone(PlimHost* host, double at_s, double level_dbfs, double length_s)
{
    plim_host_send_position(host, 0, llround(at_s * plim_host_rate(host)), 1);
    plim_play_tone(host, level_dbfs, length_s);
    plim_deck_stop(host, llround((at_s + length_s) * plim_host_rate(host)));
}

void plim_deck_check_programme(PlimHost* host, PlimHost* other, const char* file, int line)
{
    static const struct {
        const char* symbol;
        double tolerance;
    } figures[] = {
        {"integrated", 0.02},
        {"range", 0.1},
        {"max_short_term", 0.1},
        {"max_momentary", 0.1},
        {"max_peak_1", 0.01},
        {"max_peak_2", 0.01},
        {"max_true_peak_1", 0.05},
        {"max_true_peak_2", 0.05},
        {"overs_1", 0},
        {"overs_2", 0},
        {"plr", 0.07},
        {"duration", 0.002},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(figures); ++i) {
        plim_check_near(plim_host_get(host, figures[i].symbol),
                        plim_host_get(other, figures[i].symbol), figures[i].tolerance,
                        figures[i].symbol, file, line);
    }
}

PlimMeanBands plim_deck_mean_bands(PlimHost* host)
{
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    PlimMessage message = {0};
    for (uint32_t cursor = 0; message.kind != PLIM_MESSAGE_MEAN_BANDS;) {
        assert_true(plim_host_next_message(host, &cursor, &message));
    }
    return message.mean_bands;
}

void plim_deck_check_bands(PlimBands bands, PlimBands other, double tolerance_db, const char* file,
                           int line)
{
    float least = 1e-14F;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        least = fmaxf(least, 1e-6F * fmaxf(other.powers[band].left, other.powers[band].right));
    }
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimPairPower a = bands.powers[band];
        const PlimPairPower b = other.powers[band];
        const float pairs[3][2] = {
            {a.left, b.left}, {a.right, b.right}, {plim_pair_mid(a), plim_pair_mid(b)}};
        for (size_t i = 0; i < G_N_ELEMENTS(pairs); ++i) {
            g_autofree char* what = g_strdup_printf("band %u, %c", band, "LRM"[i]);
            plim_check_near(10 * log10((double)fmaxf(pairs[i][0], least)),
                            10 * log10((double)fmaxf(pairs[i][1], least)), tolerance_db, what, file,
                            line);
        }
    }
}

static void receive(PlimWatcher* watcher, const PlimMessage* message)
{
    const PlimMirrorChange change = plim_mirror_receive(watcher->mirror, message);
    for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
        watcher->curve_counts[source] += change.curves[source];
    }
    if (message->kind == PLIM_MESSAGE_UPDATE) {
        watcher->readings = message->update.readings;
    } else if (message->kind == PLIM_MESSAGE_HISTOGRAM) {
        watcher->histogram = message->histogram;
    } else if (message->kind == PLIM_MESSAGE_VIEW) {
        watcher->view = message->view;
    }
}

static bool gets_through(PlimWatcher* watcher)
{
    return !watcher->lose_one_in || g_rand_int(watcher->random) % watcher->lose_one_in != 0;
}

static void observe(PlimHost* host, void* data)
{
    PlimWatcher* const watcher = data;
    PlimMessage message = {0};
    assert_true(plim_host_notify_is_valid(host));
    uint32_t cursor = 0;
    for (const LV2_Atom* atom = NULL; (atom = plim_host_next_atom(host, &cursor));) {
        if (atom->type == plim_urid(LV2_ATOM__Object)) {
            assert_int_equal(((const LV2_Atom_Object*)atom)->body.otype,
                             plim_urid(LV2_STATE__StateChanged));
            ++watcher->state_changes;
        } else if (gets_through(watcher)) {
            assert_true(plim_message_decode(atom + 1, atom->size, &message));
            receive(watcher, &message);
        }
    }
    const int64_t now_ms = (int64_t)((double)plim_host_frame(host) * 1000.0 / plim_host_rate(host));
    if (plim_mirror_next_request(watcher->mirror, now_ms, &message) && gets_through(watcher)) {
        plim_host_send_message(host, &message);
    }
    plim_host_watch(host, watcher->watch_flags);
}

PlimWatcher* plim_watcher_new(PlimHost* host)
{
    PlimWatcher* const watcher = g_new0(PlimWatcher, 1);
    watcher->mirror = plim_mirror_new(plim_host_channel_count(host));
    watcher->random = g_rand_new_with_seed(1);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_observe(host, observe, watcher);
    return watcher;
}

void plim_watcher_free(PlimWatcher* watcher)
{
    plim_mirror_free(watcher->mirror);
    g_rand_free(watcher->random);
    g_free(watcher);
}

const PlimStore* plim_watcher_wait(PlimWatcher* watcher, PlimHost* host)
{
    for (uint32_t second = 0; second == 0 || !plim_mirror_is_complete(watcher->mirror); ++second) {
        assert_in_range(second, 0, 120);
        plim_host_play_silence(host, 1);
    }
    return plim_mirror_store(watcher->mirror);
}

uint32_t plim_watcher_status(PlimWatcher* watcher, PlimHost* host)
{
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    return watcher->readings.status;
}
