#include "dsp/find/delay_search.h"

#include "dsp/base/level.h"
#include "dsp/base/settings.h"

#include <math.h>

#define POINTS PLIM_FFT_POINTS

/// The side chain fills the whole FFT, and the input only half of it, from this frame on. So the
/// two overlap fully at any delay from -16384 to 49152 frames, and partly well beyond.
#define INPUT_START (3U * POINTS / 8U)
#define INPUT_FRAMES (POINTS / 2U)
#define LOWEST_DELAY (-(int32_t)INPUT_START)

/// The captures are faded, since abrupt edges would correlate with each other.
#define SIDE_FADE_FRAMES 4096U

/// The main lobe's greatest width on either side of the peak.
#define MAX_LOBE 2048U

/// -70 dBFS.
static const float silence = 3.16e-4F;

/// Regularises the PHAT weights: bins this far below the mean magnitude hold little but noise.
static const double phat_floor = 1e-5;

/// Unrelated music reaches about 0.03 of a perfect match.
static const double least_match = 0.12;
static const float most_sidelobe = 0.6F;

/// The peak's curvature over the RMS roughness. Its inverse is the lag's standard error in frames.
static const double least_sharpness = 10.0;

static float fade(uint32_t frames_from_edge)
{
    const float x = plim_min((float)frames_from_edge / SIDE_FADE_FRAMES, 1.0F);
    return x * x * (3.0F - 2.0F * x);
}

static PlimComplex take_frame(const float* const* pair, uint32_t frame, float gain, float* peak)
{
    const PlimComplex value = {pair[0][frame] * gain, pair[1][frame] * gain};
    *peak = plim_max(*peak, plim_max(fabsf(value.re), fabsf(value.im)));
    return value;
}

static void capture(PlimDelaySearch* search, const float* const samples[4], uint32_t frames)
{
    PlimDelayProgress* const progress = &search->progress;
    for (uint32_t i = 0; i < frames && progress->captured_frames < POINTS; ++i) {
        const uint32_t index = progress->captured_frames++;
        const uint32_t inside = index - INPUT_START;
        const float sine = inside < INPUT_FRAMES ? plim_twiddle(&search->twiddles, inside).im : 0;
        search->input[index] = take_frame(samples, i, sine * sine, &progress->input_peak);
        search->side[index] =
            take_frame(samples + 2, i, fade(index) * fade(POINTS - index), &progress->side_peak);
    }
}

static void transform_input(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    plim_fft_forward(&search->twiddles, search->input, first, end);
}

static void transform_side(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    plim_fft_forward(&search->twiddles, search->side, first, end);
}

/// In double, since the squares of very loud audio pass a float's range.
static double magnitude(PlimComplex value)
{
    return sqrt((double)value.re * (double)value.re + (double)value.im * (double)value.im);
}

static void make_cross_spectrum(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    for (uint32_t i = first; i < end; ++i) {
        search->input[i] =
            plim_complex_times(search->input[i], plim_complex_conjugate(search->side[i]));
        search->progress.magnitude_sum += magnitude(search->input[i]);
    }
}

static void weight_phat(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    const double least = phat_floor * search->progress.magnitude_sum / POINTS + 1e-30;
    for (uint32_t i = first; i < end; ++i) {
        const double size = magnitude(search->input[i]);
        const double gain = 1.0 / (size + least);
        search->input[i].re *= (float)gain;
        search->input[i].im *= (float)gain;
        search->progress.weight_sum += size * gain;
    }
}

static void transform_back(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    plim_fft_inverse(&search->twiddles, search->input, first, end);
}

static float correlation(const PlimDelaySearch* search, uint32_t index)
{
    return search->input[index % POINTS].re;
}

/// By magnitude, since a processor may invert the polarity.
static void find_peak(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    PlimDelayProgress* const progress = &search->progress;
    for (uint32_t i = first; i < end; ++i) {
        if (fabsf(correlation(search, i)) > fabsf(correlation(search, progress->peak_lag))) {
            progress->peak_lag = i;
        }
    }
}

/// The main lobe reaches as far as the correlation keeps its sign.
static void find_lobe(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    PlimDelayProgress* const progress = &search->progress;
    const float peak = correlation(search, progress->peak_lag);
    for (uint32_t i = first; i < end; ++i) {
        progress->lobe_before += progress->lobe_before == i &&
                                 correlation(search, progress->peak_lag - i - 1U) * peak > 0.0F;
        progress->lobe_after += progress->lobe_after == i &&
                                correlation(search, progress->peak_lag + i + 1U) * peak > 0.0F;
    }
}

static void scan_sidelobes(PlimDelaySearch* search, uint32_t first, uint32_t end)
{
    PlimDelayProgress* const progress = &search->progress;
    for (uint32_t i = first; i < end; ++i) {
        if (i > progress->lobe_after && i < POINTS - 1U - progress->lobe_before) {
            const float value = correlation(search, progress->peak_lag + i);
            const double step = (double)(correlation(search, progress->peak_lag + i + 1U) - value);
            progress->sidelobe = plim_max(progress->sidelobe, fabsf(value));
            progress->roughness += step * step;
        }
    }
}

static const struct {
    void (*run)(PlimDelaySearch* search, uint32_t first, uint32_t end);
    uint32_t item_count;
} stages[] = {
    {transform_input, PLIM_FFT_BUTTERFLIES},
    {transform_side, PLIM_FFT_BUTTERFLIES},
    {make_cross_spectrum, POINTS},
    {weight_phat, POINTS},
    {transform_back, PLIM_FFT_BUTTERFLIES},
    {find_peak, POINTS},
    {find_lobe, MAX_LOBE},
    {scan_sidelobes, POINTS},
};

#define STAGE_COUNT (sizeof(stages) / sizeof(stages[0]))

static void analyse(PlimDelaySearch* search, uint32_t work)
{
    PlimDelayProgress* const progress = &search->progress;
    while (work > 0 && progress->stage < STAGE_COUNT) {
        const uint32_t left = stages[progress->stage].item_count - progress->items_done;
        const uint32_t part = work < left ? work : left;
        stages[progress->stage].run(search, progress->items_done, progress->items_done + part);
        progress->items_done = part == left ? 0 : progress->items_done + part;
        progress->stage += part == left;
        work -= part;
    }
}

static PlimFindState judge(const PlimDelaySearch* search, uint32_t* delay_frames)
{
    const PlimDelayProgress* const progress = &search->progress;
    const float peak = correlation(search, progress->peak_lag);
    if ((double)fabsf(peak) <= least_match * progress->weight_sum) {
        return PLIM_FIND_UNRELATED;
    }
    if (progress->sidelobe > most_sidelobe * fabsf(peak)) {
        return PLIM_FIND_AMBIGUOUS;
    }
    const float curvature = fabsf(2.0F * peak - correlation(search, progress->peak_lag - 1U) -
                                  correlation(search, progress->peak_lag + 1U));
    if ((double)curvature < least_sharpness * sqrt(progress->roughness / POINTS)) {
        return PLIM_FIND_TOO_DULL;
    }
    const int32_t delay = (int32_t)((progress->peak_lag + INPUT_START) % POINTS) + LOWEST_DELAY;
    if (delay < 0 || delay > (int32_t)PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES) {
        return delay < 0 ? PLIM_FIND_SIDE_CHAIN_LATE : PLIM_FIND_DELAY_TOO_LONG;
    }
    *delay_frames = (uint32_t)delay;
    return PLIM_FIND_DONE;
}

PlimFindState plim_delay_search_add(PlimDelaySearch* search, const float* const samples[4],
                                    uint32_t frames, uint32_t work, uint32_t* delay_frames)
{
    const PlimDelayProgress* const progress = &search->progress;
    if (progress->captured_frames < POINTS) {
        capture(search, samples, frames);
        return PLIM_FIND_LISTENING;
    }
    if (progress->input_peak < silence) {
        return progress->side_peak < silence ? PLIM_FIND_SILENCE : PLIM_FIND_NO_INPUT;
    }
    if (progress->side_peak < silence) {
        return PLIM_FIND_NO_SIDE_CHAIN;
    }
    analyse(search, work);
    return progress->stage < STAGE_COUNT ? PLIM_FIND_LISTENING : judge(search, delay_frames);
}
