#include "dsp/delivery/pause_noise.h"

#include "dsp/base/level.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/// Noise is measured in windows of 200 ms, one for each block. A pause of 0.3 s holds two or more.
#define WINDOW_BLOCKS 4U

/// Speech stays above the threshold for this many blocks in a row, which a click does not.
#define SPEECH_BLOCKS 3U

/// The past that is kept. Of a longer pause only this much is looked at.
#define KEPT_BLOCKS (10U * PLIM_PAUSE_BLOCKS_PER_S)

/// A pause weighs as its length, up to 2 s, so that one long gap does not outweigh all the others.
#define MOST_WEIGHT (2U * PLIM_PAUSE_BLOCKS_PER_S)

#define DETECTOR_COUNT 46U
static const double lowest_threshold_db = -80;
static const double threshold_step_db = 2;

/// The threshold lies this far below the speech.
static const double speech_margin_db = 12;

/// Histograms have bins of 1 dB from here up. Anything lower is digital silence, which a lossy
/// decoder does not always give back as zeros.
#define BIN_COUNT 130U
static const float silence_db = -110;

/// Noise is steady: the blocks of a window lie within 8 dB, unlike those of a word's decay.
static const float steady_ratio = 6.3F;

/// A pause's noise is in the windows within 5 dB of its quietest. Louder ones hold a breath.
static const float floor_ratio = 3.16F;

/// The typical pause is the one at this percentile. Pauses far above it are taken for soft speech,
/// and those far below it for inserted silence.
static const double typical_share = 0.8;
#define BINS_ABOVE_TYPICAL 6U
#define BINS_BELOW_TYPICAL 25U

/// In place of a window's power, for one that is not steady. A silent one has 0.
static const float no_window = INFINITY;

typedef struct {
    double power_sum;
    uint64_t weight;
} Bin;

typedef struct {
    Bin bins[BIN_COUNT];
} Histogram;

typedef struct {
    float threshold;
    bool has_speech;
    uint64_t first_speech_block;
    uint32_t quiet_count; ///< Windows since the latest speech, up to KEPT_BLOCKS
    float head_power;     ///< The last steady window before the first speech
    float tail_power;     ///< The first steady window after the latest speech
    uint64_t silent_weight;
    Histogram pauses;
} Detector;

struct PlimPauseMeter {
    uint64_t block_count;
    float blocks[KEPT_BLOCKS];  ///< The latest powers, the newest last
    float windows[KEPT_BLOCKS]; ///< A ring, by the number of each window's last block
    Histogram levels;           ///< Of all blocks that are not silent
    Detector detectors[DETECTOR_COUNT];
};

PlimPauseMeter* plim_pause_meter_new(void)
{
    PlimPauseMeter* const meter = calloc(1, sizeof(*meter));
    for (uint32_t i = 0; meter && i < DETECTOR_COUNT; ++i) {
        Detector* const detector = &meter->detectors[i];
        detector->threshold = (float)pow(10, (lowest_threshold_db + i * threshold_step_db) / 10);
        detector->head_power = no_window;
        detector->tail_power = no_window;
    }
    return meter;
}

static bool is_silent(float power)
{
    return plim_decibels(power) < silence_db;
}

static uint32_t find_bin(float power)
{
    return (uint32_t)plim_min(plim_max(plim_decibels(power) - silence_db, 0), BIN_COUNT - 1);
}

static void add_to_histogram(Histogram* histogram, float power, uint32_t weight)
{
    Bin* const bin = &histogram->bins[find_bin(power)];
    bin->power_sum += (double)power * weight;
    bin->weight += weight;
}

static Bin sum_bins(const Histogram* histogram, uint32_t first, uint32_t end)
{
    Bin sum = {0};
    for (uint32_t i = first; i < end && i < BIN_COUNT; ++i) {
        sum.power_sum += histogram->bins[i].power_sum;
        sum.weight += histogram->bins[i].weight;
    }
    return sum;
}

static float mean_power(Bin bin)
{
    return bin.weight > 0 ? (float)(bin.power_sum / (double)bin.weight) : 0;
}

static float lowest_of(const float* powers, uint32_t count)
{
    float lowest = powers[0];
    for (uint32_t i = 1; i < count; ++i) {
        lowest = plim_min(lowest, powers[i]);
    }
    return lowest;
}

static float measure_window(const float blocks[WINDOW_BLOCKS])
{
    float sum = 0;
    float highest = 0;
    for (uint32_t i = 0; i < WINDOW_BLOCKS; ++i) {
        sum += blocks[i];
        highest = plim_max(highest, blocks[i]);
    }
    if (is_silent(highest)) {
        return 0;
    }
    return highest <= steady_ratio * lowest_of(blocks, WINDOW_BLOCKS) ? sum / WINDOW_BLOCKS
                                                                      : no_window;
}

/// `age` is 1 for the window before the one that is being added.
static float past_window(const PlimPauseMeter* meter, uint32_t age)
{
    return meter->windows[(meter->block_count - age) % (uint64_t)KEPT_BLOCKS];
}

static uint32_t weigh_pause(uint32_t window_count)
{
    return window_count < MOST_WEIGHT ? window_count + 1 : MOST_WEIGHT;
}

/// A soft syllable can be as steady as noise. But it lasts under a second, lies within 10 dB
/// of the threshold, and is not the floor: the audio just before it has been quieter.
static bool is_soft_speech(const PlimPauseMeter* meter, const Detector* detector, Bin noise)
{
    const float power = mean_power(noise);
    if (noise.weight + WINDOW_BLOCKS > PLIM_PAUSE_BLOCKS_PER_S ||
        power < detector->threshold / 10) {
        return false;
    }
    // Single blocks of noise vary far more than windows: 12 dB against 2.5.
    const float least_block = power / 16;
    const float least_window = power / 1.8F;
    // Padding is no evidence, so the search ends just before the first speech.
    const uint64_t age_limit = meter->block_count - detector->first_speech_block + WINDOW_BLOCKS;
    for (uint32_t age = 1; age < KEPT_BLOCKS && age <= age_limit && age <= meter->block_count;
         ++age) {
        if (meter->blocks[KEPT_BLOCKS - 1 - age] < least_block ||
            past_window(meter, age) < least_window) {
            return true;
        }
    }
    return false;
}

static void end_pause(const PlimPauseMeter* meter, Detector* detector)
{
    uint32_t silent_count = 0;
    float lowest = detector->threshold;
    for (uint32_t age = 1; age <= detector->quiet_count; ++age) {
        const float power = past_window(meter, age);
        silent_count += power == 0;
        lowest = power > 0 ? plim_min(lowest, power) : lowest;
    }
    const float limit = plim_min(lowest * floor_ratio, detector->threshold);
    Bin noise = {0};
    for (uint32_t age = 1; age <= detector->quiet_count; ++age) {
        const float power = past_window(meter, age);
        if (power > 0 && power < limit) {
            noise.power_sum += (double)power;
            ++noise.weight;
        }
    }
    if (silent_count > noise.weight) {
        detector->silent_weight += weigh_pause(silent_count);
    } else if (noise.weight > 0 && !is_soft_speech(meter, detector, noise)) {
        add_to_histogram(&detector->pauses, mean_power(noise), weigh_pause((uint32_t)noise.weight));
    }
}

static void take_speech(const PlimPauseMeter* meter, Detector* detector)
{
    // Without a steady window there was no pause, only a gap between words.
    if (detector->tail_power < detector->threshold) {
        end_pause(meter, detector);
    }
    detector->first_speech_block =
        detector->has_speech ? detector->first_speech_block : meter->block_count;
    detector->has_speech = true;
    detector->quiet_count = 0;
    detector->tail_power = no_window;
}

static void take_quiet(Detector* detector, float window)
{
    detector->quiet_count += detector->quiet_count < KEPT_BLOCKS;
    if (window >= detector->threshold) {
        return;
    }
    if (!detector->has_speech) {
        detector->head_power = window;
    } else if (detector->tail_power >= detector->threshold) {
        detector->tail_power = window;
    }
}

void plim_pause_meter_add(PlimPauseMeter* meter, double power)
{
    float* const blocks = meter->blocks;
    memmove(blocks, blocks + 1, (KEPT_BLOCKS - 1) * sizeof blocks[0]);
    blocks[KEPT_BLOCKS - 1] = (float)power;
    if (!is_silent((float)power)) {
        add_to_histogram(&meter->levels, (float)power, 1);
    }
    const float window = meter->block_count + 1 >= WINDOW_BLOCKS
                             ? measure_window(&blocks[KEPT_BLOCKS - WINDOW_BLOCKS])
                             : no_window;
    const float sustained = lowest_of(&blocks[KEPT_BLOCKS - SPEECH_BLOCKS], SPEECH_BLOCKS);
    for (uint32_t i = 0; i < DETECTOR_COUNT; ++i) {
        Detector* const detector = &meter->detectors[i];
        if (sustained >= detector->threshold) {
            take_speech(meter, detector);
        } else {
            take_quiet(detector, window);
        }
    }
    meter->windows[meter->block_count++ % (uint64_t)KEPT_BLOCKS] = window;
}

/// The speech's level is the mean of the blocks that are not below the mean of all.
static const Detector* choose_detector(const PlimPauseMeter* meter)
{
    const uint32_t mean_bin = find_bin(mean_power(sum_bins(&meter->levels, 0, BIN_COUNT)));
    const float speech_db =
        plim_decibels(mean_power(sum_bins(&meter->levels, mean_bin, BIN_COUNT)));
    const double place =
        ((double)speech_db - speech_margin_db - lowest_threshold_db) / threshold_step_db;
    return &meter->detectors[lround(fmin(fmax(place, 0), DETECTOR_COUNT - 1))];
}

static float find_typical_noise(const Histogram* pauses, uint64_t weight)
{
    uint32_t typical = 0;
    for (uint64_t below = pauses->bins[0].weight; (double)below < typical_share * (double)weight;) {
        below += pauses->bins[++typical].weight;
    }
    const uint32_t first = typical > BINS_BELOW_TYPICAL ? typical - BINS_BELOW_TYPICAL : 0;
    return mean_power(sum_bins(pauses, first, typical + BINS_ABOVE_TYPICAL + 1));
}

static PlimPauseNoise read_ends(const Detector* detector)
{
    const bool has_head = detector->head_power < detector->threshold;
    const bool has_tail = detector->tail_power < detector->threshold;
    if (!detector->has_speech || (!has_head && !has_tail)) {
        return (PlimPauseNoise){PLIM_PAUSES_NONE, 0};
    }
    const float power =
        plim_max(has_head ? detector->head_power : 0, has_tail ? detector->tail_power : 0);
    return (PlimPauseNoise){power > 0 ? PLIM_PAUSES_NONE : PLIM_PAUSES_SILENT, (double)power};
}

PlimPauseNoise plim_pause_meter_read(const PlimPauseMeter* meter)
{
    const Detector* const detector = choose_detector(meter);
    const uint64_t weight = sum_bins(&detector->pauses, 0, BIN_COUNT).weight;
    if (detector->silent_weight > weight) {
        return (PlimPauseNoise){PLIM_PAUSES_SILENT, 0};
    }
    if (weight == 0) {
        return read_ends(detector);
    }
    return (PlimPauseNoise){PLIM_PAUSES_NOISY,
                            (double)find_typical_noise(&detector->pauses, weight)};
}
