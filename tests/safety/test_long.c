// A programme of more than a day, and more than 2^32 frames.
#include "tests/host/notify.h"
#include "tests/oracle/libebur128.h"
#include "tests/plugin/play.h"

#define RATE_HZ 48000.0
#define PIECE_COUNT 5U
#define PIECE_S 20.0
#define PIECE_BLOCKS 200U
#define PLAYS 4500U

/// The programme is these pieces in a seeded order. Each ends in half a second of silence, so its
/// 400 ms blocks are the same wherever it stands, and libebur128 need measure it only once.
typedef struct {
    PlimAudio* audio;
    double powers[PIECE_BLOCKS];
    double overs;
    uint32_t plays;
} Piece;

static void measure_blocks(Piece* piece)
{
    ebur128_state* state = plim_ebur128_new(RATE_HZ, 2, EBUR128_MODE_M);
    float* const samples = plim_audio_interleave(piece->audio);
    const size_t step = plim_frames(RATE_HZ, 0.1);
    for (size_t block = 0; block < PIECE_BLOCKS; ++block) {
        double loudness = (double)NAN;
        ebur128_add_frames_float(state, samples + 2 * block * step, step);
        ebur128_loudness_momentary(state, &loudness);
        piece->powers[block] = pow(10.0, loudness / 10.0);
    }
    g_free(samples);
    ebur128_destroy(&state);
}

static void make_piece(Piece* piece, uint32_t index)
{
    *piece = (Piece){.audio = plim_audio_new(RATE_HZ, 2, PIECE_S)};
    const PlimAudio sound = plim_audio_span(piece->audio, 0.5, PIECE_S - 0.5);
    plim_signal_programme(sound, index + 1);
    plim_signal_gain(sound, 12.0 - 7.0 * index);
    for (size_t frame = 0; frame < sound.frames; ++frame) {
        piece->overs += fabsf(sound.channels[0][frame]) >= 0.9999F;
    }
    measure_blocks(piece);
    // In the silence, where it changes no block. Their count passes what a float can hold exactly.
    plim_signal_constant(plim_audio_frames(piece->audio, 0, 2001), NAN);
}

static double mean_above(const Piece* pieces, double gate)
{
    double sum = 0.0;
    double count = 0.0;
    for (const Piece* piece = pieces; piece < pieces + PIECE_COUNT; ++piece) {
        foreach (double, power, piece->powers) {
            sum += *power > gate ? *power * piece->plays : 0.0;
            count += *power > gate ? piece->plays : 0.0;
        }
    }
    return sum / count;
}

static double exact_integrated(const Piece* pieces)
{
    const double absolute_gate = 1e-7;
    const double relative_gate = mean_above(pieces, absolute_gate) / 10.0;
    return 10.0 * log10(mean_above(pieces, fmax(absolute_gate, relative_gate)));
}

// The ports are floats, so the counters' last digits come from the window's messages.
static PlimUpdate take_update(PlimHost* host)
{
    PlimMessage message = {0};
    uint32_t cursor = 0;
    while (message.kind != PLIM_MESSAGE_UPDATE) {
        assert_true(plim_host_next_message(host, &cursor, &message));
    }
    return message.update;
}

static void check_figures(PlimHost* host, const Piece* pieces, uint32_t plays)
{
    plim_check_context("after %g hours", plays * PIECE_S / 3600.0);
    double overs = 0.0;
    for (const Piece* piece = pieces; piece < pieces + PIECE_COUNT; ++piece) {
        overs += piece->overs * piece->plays;
    }
    const PlimUpdate update = take_update(host);
    assert_reading(host, "integrated", exact_integrated(pieces), 0.01);
    assert_reading(host, "duration", plays * PIECE_S, 0.01);
    assert_reading(host, "overs_1", overs, overs * 1e-7);
    assert_near((double)update.readings.channels[0].overs, overs, 0.0);
    assert_near((double)update.readings.bad_samples, 2.0 * 2001.0 * plays, 0.0);
    assert_near(update.readings.duration_s, plays * PIECE_S, GRID_S);
    assert_near(update.readings.position_s, plays * PIECE_S, GRID_S);
    assert_near((double)update.history.span.end, plays * PIECE_S * 10.0, 0.0);
    assert_near((double)(update.history.span.end - update.history.span.first),
                fmin(plays * PIECE_S, 4 * 3600.0) * 10.0, 1.0);
}

static void play_piece(PlimHost* host, Piece* piece)
{
    const uint32_t block_frames = 4000;
    for (size_t first = 0; first < piece->audio->frames; first += block_frames) {
        if (first + block_frames == piece->audio->frames) {
            plim_host_watch(host, 0);
        }
        plim_host_run_direct(host, piece->audio, first, block_frames);
    }
    ++piece->plays;
}

PLIM_TEST(a_day_keeps_its_loudness_its_counters_and_its_live_meters)
{
    static const char* const kept[] = {
        "integrated", "range", "duration", "max_", "overs_", "plr", "bad_samples", NULL,
    };
    Piece pieces[PIECE_COUNT];
    for (uint32_t i = 0; i < PIECE_COUNT; ++i) {
        make_piece(&pieces[i], i);
    }
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    plim_host_send_position(host, 0, 0, 1.0);
    for (uint32_t plays = 1; plays <= PLAYS; ++plays) {
        // The loudest piece is rare at first, so that the gate moves over the blocks behind it.
        const int32_t loudest = plays < PLAYS / 2 && plays % 50 != 0 ? 1 : 0;
        play_piece(host, &pieces[g_rand_int_range(random, loudest, PIECE_COUNT)]);
        if (plays % 180 == 0) {
            check_figures(host, pieces, plays);
        }
    }
    assert_true(plim_host_frame(host) > UINT32_MAX);

    g_autoptr(PlimHost) fresh = PLIM_HOST(.rate_hz = RATE_HZ);
    for (int i = 0; i < 2; ++i) {
        plim_host_play(i ? host : fresh, *pieces[0].audio);
        plim_host_play(i ? host : fresh, plim_audio_span(pieces[0].audio, 0.0, 5.0));
    }
    assert_same_readings(host, fresh, 0.001, kept);
    for (uint32_t i = 0; i < PIECE_COUNT; ++i) {
        plim_audio_free(pieces[i].audio);
    }
}
