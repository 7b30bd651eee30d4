// Playing a passage again replaces it: the figures are then those of one clean pass.
#include "dsp/history/trace.h"
#include "tests/oracle/libebur128.h"
#include "tests/timeline/deck.h"

#include <string.h>

/// The figures of `audio` as a running measurement, which has no timeline in it.
static PlimHost* clean_pass(const PlimAudio* audio)
{
    PlimHost* const host = PLIM_HOST(.rate_hz = audio->rate_hz, .block_frames = 4096);
    plim_host_play(host, *audio);
    return host;
}

static PlimAudio* new_programme(double rate_hz, double length_s, uint32_t seed)
{
    PlimAudio* const audio = plim_audio_new(rate_hz, 2, length_s);
    plim_signal_programme(*audio, seed);
    plim_signal_fade(*audio, 0.02);
    return audio;
}

static void change_passage(PlimAudio passage, GRand* random)
{
    switch (g_rand_int_range(random, 0, 4)) {
    case 0:
        plim_signal_gain(passage, g_rand_double_range(random, -20, -0.1));
        break;
    case 1:
        plim_signal_gain(passage, g_rand_double_range(random, 0.1, 12));
        break;
    case 2:
        plim_signal_programme(passage, g_rand_int(random));
        break;
    default:
        plim_signal_constant(passage, 0.0F);
        break;
    }
}

/// Plays from `first` to `end`, perhaps with a stop on the way, and then perhaps does not stop.
static void play_with_stops(PlimHost* host, const PlimAudio* audio, int64_t origin, size_t first,
                            size_t end, GRand* random)
{
    const size_t middle = g_rand_boolean(random) ? random_frame(random, first, end) : first;
    if (middle > first) {
        plim_deck_play(host, audio, origin, first, middle);
        plim_deck_stop(host, origin + (int64_t)middle);
    }
    plim_deck_play(host, audio, origin, middle, end);
    if (g_rand_boolean(random)) {
        plim_deck_stop(host, origin + (int64_t)end);
    }
}

typedef struct {
    size_t first;
    size_t end;
} Passage;

/// Returns what the manual says to replay.
static Passage edit_somewhere(const PlimAudio* audio, GRand* random)
{
    const size_t margin = plim_frames(audio->rate_hz, 3);
    const size_t first = random_frame(random, margin / 100, audio->frames - margin / 10);
    const size_t end =
        MIN(first + random_frame(random, 1, 3 * margin), audio->frames - margin / 100);
    change_passage(plim_audio_frames(audio, first, end - first), random);
    return (Passage){first > margin ? first - margin : 0, MIN(end + margin, audio->frames)};
}

static void edit_and_replay(PlimHost* host, const PlimAudio* audio, int64_t origin, GRand* random)
{
    const Passage replay = edit_somewhere(audio, random);
    for (int32_t loops = g_rand_int_range(random, 1, 3); loops > 0; --loops) {
        play_with_stops(host, audio, origin, replay.first, replay.end, random);
    }
}

/// Listens here and there, as someone looking for a place does.
static void browse(PlimHost* host, const PlimAudio* audio, int64_t origin, GRand* random)
{
    for (uint32_t i = 0; i < 6; ++i) {
        const size_t first = random_frame(random, 0, audio->frames - 1);
        const size_t length = (size_t)exp(g_rand_double_range(random, 0, log(2 * audio->rate_hz)));
        play_with_stops(host, audio, origin, first, MIN(first + length, audio->frames), random);
    }
}

static const double origins_s[] = {0, TEN_HOURS_S, -7};

static uint32_t count_seeds(void)
{
    const char* const more = g_getenv("PLIMSOLL_TEST_SEEDS");
    return more ? (uint32_t)g_ascii_strtoull(more, NULL, 10) : 12;
}

PLIM_TEST(random_edits_come_to_the_figures_of_a_clean_pass)
{
    static const double rates_hz[] = {48000, 44100, 11025, 8000};
    for (uint32_t seed = 1; seed <= count_seeds(); ++seed) {
        const double rate_hz = rates_hz[seed % 4];
        const int64_t origin = llround(origins_s[seed % 3] * rate_hz);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(PlimAudio) audio = new_programme(rate_hz, 30.037, seed);
        g_autoptr(PlimHost) host = plim_deck_new(rate_hz);
        play_with_stops(host, audio, origin, 0, audio->frames, random);
        for (uint32_t edit = 0; edit < 4; ++edit) {
            plim_check_context("seed %u, edit %u", seed, edit);
            edit_and_replay(host, audio, origin, random);
            browse(host, audio, origin, random);
            plim_deck_stop(host, origin);
            g_autoptr(PlimHost) clean = clean_pass(audio);
            assert_same_programme(host, clean);
        }
        if (rate_hz >= 44100) {
            const PlimLoudness expected = plim_ebur128_loudness(audio);
            assert_reading(host, "integrated", expected.integrated_lufs, 0.02);
        }
    }
}

// Each edit is replayed in one go, since a stop blurs the bass around it.
PLIM_TEST(random_edits_come_to_the_bands_of_a_clean_pass)
{
    static const double rates_hz[] = {48000, 44100, 11025, 8000};
    for (uint32_t seed = 1; seed <= count_seeds(); ++seed) {
        const double rate_hz = rates_hz[seed % 4];
        const int64_t origin = llround(origins_s[seed % 3] * rate_hz);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(PlimAudio) audio = new_programme(rate_hz, 30.037, seed);
        g_autoptr(PlimHost) host = plim_deck_new(rate_hz);
        plim_host_set(host, "spectrum", 1);
        plim_deck_play(host, audio, origin, 0, audio->frames);
        for (uint32_t edit = 0; edit < 4; ++edit) {
            plim_check_context("seed %u, edit %u", seed, edit);
            const Passage replay = edit_somewhere(audio, random);
            plim_deck_play(host, audio, origin, replay.first, replay.end);
            browse(host, audio, origin, random);
            plim_deck_stop(host, origin);
            g_autoptr(PlimHost) clean = plim_deck_new(rate_hz);
            plim_host_set(clean, "spectrum", 1);
            plim_deck_play(clean, audio, origin, 0, audio->frames);
            plim_deck_stop(clean, origin);
            assert_same_bands(plim_deck_mean_bands(host).bands, plim_deck_mean_bands(clean).bands,
                              0.25);
        }
    }
}

PLIM_TEST(a_fixed_over_disappears)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 20);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_signal_sine(*audio, 1000, -23, 0);
    const float sample = audio->channels[1][500003];
    audio->channels[1][500003] = 1.5F;
    plim_deck_play_span(host, audio, TEN_HOURS_S, 0, 20);
    assert_reading(host, "overs_2", 1, 0);
    assert_reading(host, "max_peak_2", plim_decibels_of(1.5), 0.01);

    audio->channels[1][500003] = sample;
    plim_deck_play_span(host, audio, TEN_HOURS_S, 10.31, 10.52);
    assert_reading(host, "overs_2", 0, 0);
    assert_reading(host, "max_peak_2", -23, 0.01);
    assert_reading(host, "max_true_peak_2", -23, 0.05);
    assert_reading(host, "max_momentary", -23, 0.1);
    assert_reading(host, "duration", 20, 0);
}

PLIM_TEST(a_loop_counts_once_with_its_jumps_inside_blocks)
{
    const uint32_t loop_frames = 4 * 48000 + 1234;
    g_autoptr(PlimAudio) loop = plim_audio_new_frames(48000, 2, loop_frames);
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(48000, 2, 5 * (size_t)loop_frames);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_signal_sine(*loop, 1000, -23, 90);
    loop->channels[0][100] = loop->channels[0][loop_frames - 1] = 1.0F;
    plim_signal_repeat(*audio, loop);
    for (uint64_t turn = 0; turn < 5; ++turn) {
        plim_host_send_position(host, turn * loop_frames, 777777, 1);
    }
    plim_host_play(host, *audio);
    assert_reading(host, "overs_1", 2, 0);
    plim_deck_stop(host, 0);
    assert_reading(host, "overs_1", 2, 0);
    assert_reading(host, "duration", loop_frames / 48000.0, 0.002);
    assert_reading(host, "integrated", -23, 0.1);
    assert_reading(host, "max_true_peak_2", -23, 0.05);
}

/// As a host that declicks plays from `first`: the first 5 ms fade in.
static void play_faded_in(PlimHost* host, const PlimAudio* audio, size_t first, size_t frames)
{
    const PlimAudio part = plim_audio_frames(audio, first, frames);
    g_autoptr(PlimAudio) faded = plim_audio_copy(&part);
    for (size_t i = 0; i < MIN(240, faded->frames); ++i) {
        faded->channels[0][i] *= (float)i / 240.0F;
        faded->channels[1][i] *= (float)i / 240.0F;
    }
    plim_deck_play(host, faded, (int64_t)first, 0, faded->frames);
}

/// A tone at a quarter of the rate rings most when cut, and a low one upsets the high-pass most.
PLIM_TEST(starts_stops_and_jumps_leave_no_false_peak_or_dip)
{
    static const double frequencies_hz[] = {12000, 1000, 50};
    foreach (double, frequency_hz, frequencies_hz) {
        plim_check_context("%g Hz", *frequency_hz);
        g_autoptr(GRand) random = g_rand_new_with_seed(3);
        g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 12);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        plim_signal_sine(*audio, *frequency_hz, -6, 45);
        plim_deck_play_span(host, audio, 0, 1, 12);
        for (uint32_t i = 0; i < 200; ++i) {
            const size_t first =
                i % 4 ? random_frame(random, 96000, 500000) : (size_t)4800 * (20 + i / 4);
            const size_t frames = random_frame(random, 1, 30000);
            if (i % 3) {
                plim_deck_play(host, audio, 0, first, first + frames);
            } else {
                play_faded_in(host, audio, first, frames);
            }
        }
        plim_deck_stop(host, 0);
        assert_reading(host, "max_true_peak_1", -6, 0.05);
        assert_reading(host, "duration", 11, 0);

        const double level_lufs = plim_ebur128_loudness(audio).momentary_lufs;
        assert_reading(host, "max_momentary", level_lufs, 0.05);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        PlimTracePoint points[100];
        plim_trace_fill(plim_watcher_wait(watcher, host), (PlimSpan){20, 120}, points);
        foreach (PlimTracePoint, point, points) {
            assert_near((double)point->momentary_lufs, level_lufs, 0.01);
        }
    }
}

PLIM_TEST(pieces_that_touch_add_up_in_any_order)
{
    static const size_t edges[] = {0, 100001, 100700, 333333, 576000, 700001, 960000};
    static const size_t order[] = {3, 1, 5, 0, 2, 4};
    g_autoptr(PlimAudio) audio = new_programme(48000, 20, 5);
    plim_signal_gain(*audio, 14);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    foreach (size_t, piece, order) {
        plim_deck_play(host, audio, 0, edges[*piece], edges[*piece + 1]);
    }
    plim_deck_stop(host, 0);
    g_autoptr(PlimHost) clean = clean_pass(audio);
    assert_true(plim_host_get(clean, "overs_1") > 0);
    assert_same_programme(host, clean);
}

/// Between the 100 ms slots, as in EBU Tech 3341's cases 10 and 13.
PLIM_TEST(the_maxima_are_those_of_every_grid_step)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_host_send_position(host, 0, 0, 1);
    plim_host_play_silence(host, 0.052);
    plim_play_tone(host, -23, 3);
    plim_host_play_silence(host, 4);
    plim_play_tone(host, -20, 0.4);
    plim_host_play_silence(host, 1);
    plim_deck_stop(host, 0);
    assert_reading(host, "max_short_term", -23, 0.02);
    assert_reading(host, "max_momentary", -20, 0.02);
}

PLIM_TEST(pieces_that_overlap_inside_a_slot_count_once)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(host, 11.02, -23, 1);
    plim_deck_play_tone(host, 10, -23, 1.08);
    assert_reading(host, "duration", 2.02, 0.002);
    assert_reading(host, "max_momentary", -23, 0.02);
}

PLIM_TEST(gaps_count_for_nothing)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(host, 600, -30, 20);
    plim_deck_play_tone(host, 60, -20, 20);
    assert_reading(host, "duration", 40, 0);
    assert_reading(host, "integrated", 10 * log10((0.01 + 0.001) / 2), 0.02);
    assert_reading(host, "range", 10, 0.02);
}

PLIM_TEST(the_last_sample_counts_while_it_still_rolls)
{
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_play_sample(host, 0, 2.0F);
    plim_host_send_position(host, 0, 1000, 1);
    plim_play_tone(host, -23, 1.01);
    assert_reading(host, "overs_1", 0, 0);
    plim_play_sample(host, 0, 0.5F);
    assert_reading(host, "max_peak_1", plim_decibels_of(0.5), 0.01);
    plim_play_sample(host, 0, -1.0F);
    assert_reading(host, "overs_1", 1, 0);
    assert_reading(host, "max_true_peak_1", 0, 0.01);
    assert_reading(host, "duration", 1.01, 0.002);
}
