// What the plugin tells its window, and when.
#include "protocol/pieces.h"
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/plugin/controls.h"
#include "tests/plugin/play.h"

#include <string.h>

typedef struct {
    uint32_t counts[PLIM_MESSAGE_SLOTS + 1]; ///< By kind
    uint32_t total;
    PlimUpdate update; ///< The last of each
    PlimHistogram histogram;
    PlimSlot slot;
    PlimCrest highest; ///< Of the first channel
} Inbox;

static void receive(PlimHost* host, void* data)
{
    Inbox* const inbox = data;
    assert_true(plim_host_notify_is_valid(host));
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message); ++inbox->total) {
        ++inbox->counts[message.kind];
        if (message.kind == PLIM_MESSAGE_HISTOGRAM) {
            inbox->histogram = message.histogram;
        } else if (message.kind == PLIM_MESSAGE_SLOTS && message.slots.count > 0) {
            plim_slot_unpack(message.slots.words, message.slots.channel_count, &inbox->slot);
        } else if (message.kind == PLIM_MESSAGE_UPDATE) {
            const PlimCrest* const crest = &message.update.crests[0];
            inbox->update = message.update;
            inbox->highest.peak_db = fmaxf(inbox->highest.peak_db, crest->peak_db);
            inbox->highest.true_peak_dbtp =
                fmaxf(inbox->highest.true_peak_dbtp, crest->true_peak_dbtp);
            inbox->highest.ppm_dbfs = fmaxf(inbox->highest.ppm_dbfs, crest->ppm_dbfs);
        }
    }
}

static void listen_to(PlimHost* host, Inbox* inbox)
{
    *inbox = (Inbox){.highest = {-INFINITY, -INFINITY, -INFINITY}};
    plim_host_observe(host, receive, inbox);
}

#define assert_port(symbol, value) assert_reading(host, symbol, (double)(float)(value), 0.0)
#define assert_numbered(symbol, value) assert_channel(host, symbol, i, (double)(float)(value), 0.0)

static void assert_channels_agree(PlimHost* host, const PlimReadings* readings)
{
    assert_int_equal(readings->channel_count, plim_host_channel_count(host));
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        const PlimChannelReadings* const channel = &readings->channels[i];
        assert_numbered("peak", channel->peak_db);
        assert_numbered("hold", channel->hold_db);
        assert_numbered("avg", channel->average_db);
        assert_numbered("avg_hold", channel->average_hold_db);
        assert_numbered("rms", channel->rms_dbfs);
        assert_numbered("max_peak", channel->max_peak_dbfs);
        assert_numbered("true_peak", channel->true_peak_dbtp);
        assert_numbered("max_true_peak", channel->max_true_peak_dbtp);
        assert_numbered("overs", channel->overs);
        assert_numbered("ppm", channel->ppm);
        assert_numbered("ppm_max", channel->max_ppm);
    }
}

static void assert_reference_agrees(PlimHost* host, const PlimReadings* readings)
{
    assert_port("gain_reduction", readings->gain_reduction_db);
    assert_port("max_gain_reduction", readings->max_gain_reduction_db);
    assert_port("ref_clip", (readings->status & PLIM_STATUS_SIDE_CHAIN_CLIP) != 0);
    for (uint32_t i = 0; i < 2; ++i) {
        assert_numbered("ref_peak", readings->side_chain[i].peak_db);
        assert_numbered("ref_rms", readings->side_chain[i].rms_dbfs);
    }
}

static void assert_agrees(PlimHost* host, const PlimReadings* readings)
{
    assert_channels_agree(host, readings);
    assert_port("clip", (readings->status & PLIM_STATUS_CLIP) != 0);
    assert_port("momentary", readings->momentary_lufs);
    assert_port("short_term", readings->short_term_lufs);
    assert_port("max_momentary", readings->max_momentary_lufs);
    assert_port("max_short_term", readings->max_short_term_lufs);
    assert_port("integrated", readings->integrated_lufs);
    assert_port("range", readings->range_lu);
    assert_port("plr", readings->plr_lu);
    assert_port("psr", readings->psr_lu);
    assert_port("duration", readings->duration_s);
    assert_port("bad_samples", readings->bad_samples);
    if (readings->channel_count > 1) {
        assert_port("correlation", readings->correlation);
        assert_port("balance", readings->balance);
    }
    if (plim_host_find(host, "gain_reduction")) {
        assert_reference_agrees(host, readings);
    }
}

PLIM_TEST(the_atoms_agree_with_the_control_outputs)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    foreach (const char*, uri, plim_all_uris) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri);
        g_autoptr(PlimAudio) audio = plim_programme_for(host, 2, 5.0);
        audio->channels[0][9999] = NAN;
        plim_controls_shuffle(host, random);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_host_watch(host, PLIM_WATCH_GREET | PLIM_WATCH_SCOPE);
        Inbox inbox;
        // Each block is long enough to bring an update.
        for (size_t first = 0; first + 1111 <= audio->frames; first += 1111) {
            plim_check_context("%s, frame %zu", *uri, first);
            listen_to(host, &inbox);
            plim_host_run(host, plim_audio_frames(audio, first, 1111));
            assert_int_equal(inbox.counts[PLIM_MESSAGE_UPDATE], 1);
            assert_agrees(host, &inbox.update.readings);
        }
    }
}

PLIM_TEST(about_45_updates_a_second_at_any_rate_and_block_size)
{
    static const uint32_t block_sizes[] = {16, 100, 512};
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (uint32_t, block_frames, block_sizes) {
            plim_check_context("%g Hz, blocks of %u", *rate_hz, *block_frames);
            g_autoptr(PlimHost) host =
                PLIM_HOST(.rate_hz = *rate_hz, .block_frames = *block_frames);
            Inbox inbox;
            listen_to(host, &inbox);
            plim_host_watch(host, 0);
            plim_play_tone(host, -18.0, 2.0);
            assert_in_range(inbox.counts[PLIM_MESSAGE_UPDATE], 85, 95);
        }
    }
}

PLIM_TEST(nothing_is_sent_without_a_window)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_play_tone(host, -18.0, 4.0);
    assert_int_equal(inbox.total, 0);

    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_play_tone(host, -18.0, 0.1);
    assert_int_not_equal(inbox.total, 0);

    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
    listen_to(host, &inbox);
    plim_play_tone(host, -18.0, 1.0);
    assert_int_equal(inbox.total, 0);
}

PLIM_TEST(a_window_that_falls_silent_is_forgotten)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 8000.0, .block_frames = 64);
    plim_host_watch(host, 0);
    plim_play_tone(host, -18.0, PLIM_WATCH_TIMEOUT_S - 0.5);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_play_tone(host, -18.0, 1.0);
    assert_in_range(inbox.counts[PLIM_MESSAGE_UPDATE], 18, 27);
    listen_to(host, &inbox);
    plim_play_tone(host, -18.0, 1.0);
    assert_int_equal(inbox.total, 0);
}

PLIM_TEST(a_peak_between_two_updates_is_not_lost)
{
    for (size_t delay = 0; delay < 1100; delay += 50) {
        plim_check_context("after %zu frames", delay);
        g_autoptr(PlimHost) host = PLIM_HOST(.block_frames = 64);
        plim_host_set(host, "peak_fall", 60);
        plim_host_set(host, "ppm_type", 1);
        plim_host_set(host, "ppm_time", 1);
        Inbox inbox;
        listen_to(host, &inbox);
        plim_host_watch(host, 0);
        plim_host_play(host, (PlimAudio){.frames = delay});
        plim_play_sample(host, 0, 0.1F);
        plim_host_play_silence(host, 0.06);
        assert_near((double)inbox.highest.peak_db, -20.0, 0.001);
        assert_near((double)inbox.highest.true_peak_dbtp, -20.0, 0.05);
        assert_near((double)inbox.highest.ppm_dbfs, -20.0, 0.001);
    }
}

/// Sends the pieces that `which` has a bit for, of a view that is 2500 times `letter`.
static void send_pieces(PlimHost* host, char letter, uint32_t which)
{
    PlimMessage view = {.kind = PLIM_MESSAGE_VIEW};
    memset(view.view.text, letter, 2500);
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
    const uint32_t total = (uint32_t)plim_message_encode(&view, bytes, sizeof(bytes));
    for (uint32_t i = 0; i < 3; ++i) {
        if (which >> i & 1U) {
            const PlimPiece piece =
                plim_piece_cut(bytes, total, i * PLIM_PIECE_BYTES, (uint32_t)letter);
            plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_PIECE, .piece = piece});
        }
    }
    plim_host_play_silence(host, 0.02);
}

PLIM_TEST(a_view_in_pieces_is_kept_only_when_all_have_come)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    send_pieces(host, 'a', 0x7);
    send_pieces(host, 'b', 0x5);
    send_pieces(host, 'c', 0x6);
    g_autoptr(GArray) properties = plim_host_save_properties(host);
    g_autofree char* expected = g_strnfill(2500, 'a');
    assert_string_equal((const char*)plim_properties_find(properties, LV2_ATOM__String)->value,
                        expected);
}

PLIM_TEST(a_peak_waits_for_an_update_that_had_no_room)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.block_frames = 64, .notify_bytes = 1100);
    plim_host_set(host, "ppm_type", 1);
    plim_host_set(host, "ppm_time", 1);
    g_autoptr(PlimAudio) click = plim_audio_new_frames(48000.0, 2, 64);
    click->channels[0][0] = 0.1F;
    PlimMessage view = {.kind = PLIM_MESSAGE_VIEW};
    memset(view.view.text, 'a', 1000);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_send_message(host, &view);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, *click);
    assert_int_equal(inbox.counts[PLIM_MESSAGE_UPDATE], 0);
    plim_host_play_silence(host, 0.06);
    assert_near((double)inbox.highest.ppm_dbfs, -20.0, 0.001);
}

PLIM_TEST(a_peak_from_before_the_window_opened_is_no_news)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_sample(host, 0, 1.0F);
    plim_host_play_silence(host, 3.0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    assert_near((double)inbox.highest.peak_db, -26.0, 0.1);
}

PLIM_TEST(the_histograms_last_bin_holds_all_that_is_louder)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, 40.0, 4.0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    assert_int_equal(inbox.histogram.counts[PLIM_HISTOGRAM_BINS - 1], 11);
}

PLIM_TEST(the_histogram_counts_the_measured_short_term_loudness)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_play_tone(host, -22.75, 5.0);
    plim_host_set(host, "measure", 0);
    plim_play_tone(host, -10.0, 2.0);
    // Windows end at 3.0, 3.1, ... 5.0 s, in the bin from -23 to -22.5 LUFS.
    for (uint32_t bin = 0; bin < PLIM_HISTOGRAM_BINS; ++bin) {
        assert_int_equal(inbox.histogram.counts[bin], bin == 2 * (70 - 23) ? 21 : 0);
    }
}

PLIM_TEST(the_goniometers_points_are_pairs_of_samples)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 0.2);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 997.0, -20.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 997.0, -40.0, 90.0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, PLIM_WATCH_SCOPE);
    plim_host_play(host, *audio);
    const PlimScope* const scope = &inbox.update.scope;
    assert_in_range(scope->count, 100, PLIM_SCOPE_POINTS);
    const double unit = (double)scope->full_scale / 32767.0;
    for (uint32_t i = 0; i < scope->count; ++i) {
        const double radius =
            hypot(scope->points[i][0] * unit / 0.1, scope->points[i][1] * unit / 0.01);
        assert_near(radius, 1.0, 0.01);
    }
}

PLIM_TEST(the_goniometers_points_spread_evenly_over_the_time_between_updates)
{
    static const double rates_hz[] = {8000.0, 48000.0, 384000.0};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz, .block_frames = 7);
        g_autoptr(PlimAudio) clock = plim_audio_new(*rate_hz, 1, 0.1);
        for (size_t frame = 0; frame < clock->frames; ++frame) {
            clock->channels[0][frame] = (float)((double)frame / *rate_hz);
        }
        Inbox inbox;
        listen_to(host, &inbox);
        plim_host_watch(host, PLIM_WATCH_SCOPE);
        plim_host_play(host, *clock);
        const PlimScope* const scope = &inbox.update.scope;
        const double unit_s = (double)scope->full_scale / 32767.0;
        assert_in_range(scope->count, 100, PLIM_SCOPE_POINTS);
        const int span = scope->points[scope->count - 1][0] - scope->points[0][0];
        assert_near(span * unit_s, 1.0 / 45.0, 0.002);
        for (uint32_t i = 1; i < scope->count; ++i) {
            assert_near(scope->points[i][0] - scope->points[i - 1][0], span / (scope->count - 1.0),
                        1.01);
        }
    }
}

PLIM_TEST(a_slot_of_history_holds_what_the_meters_read)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 1.0);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 1000.0, 0.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 1000.0, -12.0, 60.0);
    plim_signal_repeat(plim_audio_channels(audio, 2, 2), audio);
    plim_signal_gain(plim_audio_channels(audio, 2, 2), 7.0);
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, 0);
    plim_host_play(host, *audio);
    const PlimSlot* const slot = &inbox.slot;
    assert_near(10.0 * log10((double)slot->power) - 0.691,
                10.0 * log10(1.0 + pow(10.0, -1.2)) - SINE_CREST_DB, 0.01);
    assert_near((double)plim_level_decode(slot->channels[1].peak), -12.0, 0.01);
    assert_near((double)plim_level_decode(slot->channels[1].true_peak), -12.0, 0.05);
    assert_int_equal(slot->channels[0].overs, 200);
    assert_int_equal(slot->correlation_percent, 50);
    assert_near(slot->gain_reduction * (double)PLIM_SLOT_GAIN_STEP_DB, 7.0, 0.1);
}

static uint32_t status_after(PlimHost* host, PlimAudio audio)
{
    Inbox inbox;
    listen_to(host, &inbox);
    plim_host_watch(host, 0);
    plim_host_play(host, audio);
    plim_host_observe(host, NULL, NULL);
    return inbox.update.readings.status;
}

PLIM_TEST(the_status_follows_the_transport_the_controls_and_the_side_chain)
{
    const uint32_t waiting = PLIM_STATUS_ENABLED | PLIM_STATUS_HAS_POSITION;
    const uint32_t rolling = waiting | PLIM_STATUS_ROLLING;
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    g_autoptr(PlimAudio) all = plim_audio_new(48000.0, 4, 0.1);
    const PlimAudio pair = plim_audio_channels(all, 0, 2);
    plim_signal_noise(*all, 1, -20.0);
    assert_int_equal(status_after(host, pair), PLIM_STATUS_ENABLED | PLIM_STATUS_MEASURING);
    plim_host_set(host, "transport", 1);
    plim_host_send_position(host, 0, 0, 0.0);
    assert_int_equal(status_after(host, pair), waiting);
    plim_host_send_position(host, 0, 0, 1.0);
    assert_int_equal(status_after(host, pair), rolling | PLIM_STATUS_MEASURING);
    plim_host_set(host, "measure", 0);
    assert_int_equal(status_after(host, *all), rolling | PLIM_STATUS_HAS_SIDE_CHAIN);
    plim_press_reset(host);
    assert_int_equal(status_after(host, pair), rolling);
    plim_host_set(host, "enabled", 0);
    assert_false(status_after(host, pair) & PLIM_STATUS_ENABLED);
}

static void check_small_buffer(const char* uri, uint32_t notify_bytes, PlimHost* roomy,
                               const PlimAudio* audio)
{
    plim_check_context("%s with %u bytes", uri, notify_bytes);
    g_autoptr(PlimHost) host =
        PLIM_HOST(.uri = uri, .rate_hz = audio->rate_hz, .notify_bytes = notify_bytes);
    Inbox inbox;
    // Less than a sequence's head can hold nothing valid, and must only be left in bounds.
    if (notify_bytes >= sizeof(LV2_Atom_Sequence)) {
        listen_to(host, &inbox);
    }
    plim_host_watch(host, PLIM_WATCH_GREET | PLIM_WATCH_SCOPE);
    for (size_t first = 0; first < audio->frames; first += 2000) {
        const PlimAudio block = plim_audio_frames(audio, first, 2000);
        plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FETCH, .fetch = {0, 100}});
        plim_host_run(host, block);
        assert_audio_passed(host, &block);
    }
    assert_same_readings(host, roomy, 0.01, NULL);
}

PLIM_TEST(a_small_notify_buffer_gives_a_valid_sequence_and_untouched_audio)
{
    static const char* const uris[] = {PLIM_STEREO_URI, PLIM_SURROUND71_URI};
    foreach (const char*, uri, uris) {
        g_autoptr(PlimHost) roomy = PLIM_HOST(.uri = *uri, .rate_hz = 8000.0);
        g_autoptr(PlimAudio) audio = plim_programme_for(roomy, 1, 1.0);
        plim_host_play(roomy, *audio);
        for (uint32_t bytes = 8; bytes < 5000; bytes += 1 + bytes / 6) {
            check_small_buffer(*uri, bytes, roomy, audio);
        }
    }
}
