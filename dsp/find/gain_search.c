#include "dsp/find/gain_search.h"

#include "dsp/base/level.h"

#include <math.h>

#define WINDOWS_PER_S 50U

/// The search needs this many windows with a signal, and gives up after this many in all.
#define LEAST_WINDOWS (2U * WINDOWS_PER_S)
#define MOST_WINDOWS (7U * WINDOWS_PER_S)

/// The gain is steady when it keeps within `steady_db` for this many windows. A release with a time
/// constant of up to 2.5 s is that slow only in its last 0.2 dB.
#define STEADY_WINDOWS 6U
static const float steady_db = 0.008F;

/// How long the gain must have been steady at its highest value, in all. A processor that also
/// holds a lower gain steady needs the longer time.
#define REST_WINDOWS (WINDOWS_PER_S / 2U)
#define HELD_REST_WINDOWS (2U * WINDOWS_PER_S)
static const float same_gain_db = 0.02F;
static const float other_gain_db = 0.1F;

/// A compressor's gain is also steady under a steady tone, so the level must have moved.
static const float least_movement_db = 1.0F;

static const float silence_dbfs = -90.0F;
static const double least_squared_correlation = 0.9;

/// A one-pole low-pass filter's coefficient, to first order.
static float smoothing(float corner_hz, uint32_t rate_hz)
{
    const float angle = 2.0F * (float)M_PI * corner_hz / (float)rate_hz;
    return angle / (1.0F + angle);
}

void plim_gain_search_init(PlimGainSearch* search, uint32_t rate_hz)
{
    *search = (PlimGainSearch){
        .bass_smoothing = smoothing(300.0F, rate_hz),
        .treble_smoothing = smoothing(4000.0F, rate_hz),
        .window_frames = rate_hz / WINDOWS_PER_S,
        .last_gain_db = -INFINITY,
        .top_gain_db = -INFINITY,
    };
}

/// Keeps the middle of the spectrum, where a DC blocker or an oversampling filter changes nothing.
static double filter(PlimGainSearch* search, uint32_t channel, float sample)
{
    float* const state = search->filters[channel];
    for (uint32_t i = 0; i < 2; ++i) {
        state[i] += search->bass_smoothing * (sample - state[i]);
        sample -= state[i];
    }
    state[2] += search->treble_smoothing * (sample - state[2]);
    return (double)state[2];
}

static PlimGainRun join(PlimGainRun a, PlimGainRun b)
{
    if (a.window_count == 0) {
        return b;
    }
    return (PlimGainRun){
        a.window_count + b.window_count,
        plim_min(a.low_gain_db, b.low_gain_db),
        plim_max(a.high_gain_db, b.high_gain_db),
        plim_min(a.low_level_db, b.low_level_db),
        plim_max(a.high_level_db, b.high_level_db),
    };
}

static void add_steady_run(PlimGainSearch* search, PlimGainRun run)
{
    const float rise_db =
        search->rest.window_count ? run.low_gain_db - search->rest.low_gain_db : 0.0F;
    search->holds = search->holds || fabsf(rise_db) > other_gain_db;
    if (rise_db > same_gain_db) {
        search->rest = run;
    } else if (rise_db >= -same_gain_db) {
        search->rest = join(search->rest, run);
    }
}

static void take_gain(PlimGainSearch* search, float gain_db, float level_db)
{
    const PlimGainRun window = {1, gain_db, gain_db, level_db, level_db};
    const PlimGainRun longer = join(search->run, window);
    search->run = longer.high_gain_db - longer.low_gain_db <= steady_db ? longer : window;
    if (search->run.window_count >= STEADY_WINDOWS) {
        add_steady_run(search, longer.window_count == STEADY_WINDOWS ? longer : window);
    }
    search->top_gain_db = plim_max(search->top_gain_db, plim_min(gain_db, search->last_gain_db));
    search->last_gain_db = gain_db;
}

static void end_window(PlimGainSearch* search)
{
    const float input_db = plim_power_db((float)(search->input_energy / search->window_frames));
    const float side_db = plim_power_db((float)(search->side_energy / search->window_frames));
    const bool sounds = plim_min(input_db, side_db) > silence_dbfs;
    const bool matches =
        sounds && search->product * search->product >
                      least_squared_correlation * search->input_energy * search->side_energy;
    if (matches) {
        take_gain(search, input_db - side_db, side_db);
    } else {
        search->run.window_count = 0;
        search->last_gain_db = -INFINITY;
    }
    ++search->window_count;
    search->sounding_count += sounds;
    search->matching_count += matches;
    search->frames = 0;
    search->input_energy = 0.0;
    search->side_energy = 0.0;
    search->product = 0.0;
}

static bool has_found_rest(const PlimGainSearch* search)
{
    const PlimGainRun* const rest = &search->rest;
    return rest->window_count >= (search->holds ? HELD_REST_WINDOWS : REST_WINDOWS) &&
           rest->high_level_db - rest->low_level_db >= least_movement_db &&
           search->top_gain_db - rest->high_gain_db <= other_gain_db;
}

static PlimFindState judge(const PlimGainSearch* search, float* makeup_db)
{
    const bool is_over = search->window_count >= MOST_WINDOWS;
    if (search->sounding_count < LEAST_WINDOWS) {
        return is_over ? PLIM_FIND_SILENCE : PLIM_FIND_LISTENING;
    }
    if (4 * search->matching_count < 3 * search->sounding_count) {
        return PLIM_FIND_ALTERED;
    }
    if (!has_found_rest(search)) {
        return is_over ? PLIM_FIND_ALWAYS_REDUCING : PLIM_FIND_LISTENING;
    }
    // To the nearest 0.01 dB, as it would be typed.
    const float hundredths = 100.0F * search->rest.high_gain_db;
    const float gain_db = (float)(int32_t)(hundredths + copysignf(0.5F, hundredths)) / 100.0F;
    if (fabsf(gain_db) > PLIM_MAX_MAKEUP_DB) {
        return PLIM_FIND_GAIN_TOO_LARGE;
    }
    *makeup_db = gain_db;
    return PLIM_FIND_DONE;
}

PlimFindState plim_gain_search_add(PlimGainSearch* search, const float frame[4], float* makeup_db)
{
    for (uint32_t channel = 0; channel < 2; ++channel) {
        const double input = filter(search, channel, frame[channel]);
        const double side = filter(search, 2 + channel, frame[2 + channel]);
        search->input_energy += input * input;
        search->side_energy += side * side;
        search->product += input * side;
    }
    if (++search->frames < search->window_frames) {
        return PLIM_FIND_LISTENING;
    }
    end_window(search);
    return judge(search, makeup_db);
}
