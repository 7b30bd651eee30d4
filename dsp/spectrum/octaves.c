#include "dsp/spectrum/octaves.h"

#include <assert.h>
#include <string.h>

/// Where octave 0 starts: far enough on that the silence before it has positions in every octave.
#define ORIGIN ((int64_t)(2U * PLIM_TRANSFORM_SIZE) << PLIM_MAX_OCTAVES)

#define ALIGNED_SAMPLES ((uint32_t)(PLIM_ALIGNMENT / sizeof(float)))

/// What an octave holds after its oldest samples are dropped, at most.
#define KEPT (PLIM_TRANSFORM_SIZE + ALIGNED_SAMPLES)

/// How far past an octave's end the halving may read or write.
#define OVERRUN ((int64_t)2 * PLIM_HALVING_GROUP)

/// Silence this long takes the halving filter's whole answer to the next octave. With what comes
/// from the octave above, an octave then grows by less than twice this.
#define RING (2U * PLIM_HALVING_TAPS)
#define PADDING (2U * RING + PLIM_TRANSFORM_SIZE)

/// Frames are gathered until one more piece might not fit in this, which halves the calls.
#define GATHERED (2U * PLIM_OCTAVES_PIECE)

static_assert(KEPT + PADDING + OVERRUN <= PLIM_OCTAVE_ROOM, "an octave has room to ring out");
static_assert(KEPT + GATHERED + OVERRUN <= PLIM_OCTAVE_ROOM, "and to gather");
static_assert(GATHERED / 2 + PLIM_HALVING_GROUP <= PLIM_HALVING_MOST,
              "one call halves all that is new");

/// The end of all that can be made from an octave with this end.
static int64_t halved_end(int64_t end)
{
    return (end - PLIM_HALVING_REACH + 1) / 2;
}

/// The oldest position still needed. It is aligned, and so then are most transforms.
static int64_t first_kept(int64_t end)
{
    return (end - (int64_t)PLIM_TRANSFORM_SIZE) / ALIGNED_SAMPLES * ALIGNED_SAMPLES;
}

static float* sample_at(PlimOctaves* octaves, uint32_t octave, uint32_t side, int64_t position)
{
    return octaves->octaves[octave].samples[side] + (position - octaves->firsts[octave]);
}

void plim_octaves_clear(PlimOctaves* octaves)
{
    octaves->gathered_frames = 0;
    for (uint32_t i = 0; i < octaves->count; ++i) {
        octaves->ends[i] = i == 0 ? ORIGIN : halved_end(octaves->ends[i - 1]);
        octaves->firsts[i] = first_kept(octaves->ends[i]);
        for (uint32_t side = 0; side < 2; ++side) {
            memset(octaves->octaves[i].samples[side], 0, KEPT * sizeof(float));
        }
    }
}

static void make_room(PlimOctaves* octaves, uint32_t octave, uint32_t count)
{
    const int64_t end = octaves->ends[octave];
    if (end - octaves->firsts[octave] + count + OVERRUN <= PLIM_OCTAVE_ROOM) {
        return;
    }
    const int64_t first = first_kept(end);
    for (uint32_t side = 0; side < 2; ++side) {
        memmove(octaves->octaves[octave].samples[side], sample_at(octaves, octave, side, first),
                (size_t)(end - first) * sizeof(float));
    }
    octaves->firsts[octave] = first;
}

/// Makes `count` more samples of an octave from the one above.
static void halve(PlimOctaves* octaves, uint32_t octave, uint32_t count)
{
    make_room(octaves, octave, count);
    const int64_t end = octaves->ends[octave];
    assert(count <= PLIM_HALVING_MOST &&
           2 * end - PLIM_HALVING_TAPS >= octaves->firsts[octave - 1]);
    const float* const sources[2] = {sample_at(octaves, octave - 1, 0, 2 * end),
                                     sample_at(octaves, octave - 1, 1, 2 * end)};
    float* const targets[2] = {sample_at(octaves, octave, 0, end),
                               sample_at(octaves, octave, 1, end)};
    octaves->kernels->halve(octaves->tables, sources, targets, count);
    octaves->ends[octave] += count;
}

static uint32_t count_waiting(const PlimOctaves* octaves, uint32_t octave)
{
    return (uint32_t)(halved_end(octaves->ends[octave - 1]) - octaves->ends[octave]);
}

void plim_octaves_open(PlimOctaves* octaves, float* pair[2])
{
    if (octaves->gathered_frames == 0) {
        make_room(octaves, 0, GATHERED);
    }
    for (uint32_t side = 0; side < 2; ++side) {
        pair[side] = sample_at(octaves, 0, side, octaves->ends[0]);
    }
}

// Each octave grows only once, since making room again would drop what transforms still need.
bool plim_octaves_add(PlimOctaves* octaves, uint32_t frames, uint32_t due_count)
{
    octaves->ends[0] += frames;
    octaves->gathered_frames += frames;
    if (due_count == 0 && octaves->gathered_frames + PLIM_OCTAVES_PIECE <= GATHERED) {
        return false;
    }
    octaves->gathered_frames = 0;
    for (uint32_t octave = 1; octave < octaves->count; ++octave) {
        const uint32_t waiting = count_waiting(octaves, octave);
        const uint32_t count =
            octave < due_count ? waiting : waiting - waiting % PLIM_HALVING_GROUP;
        if (count > 0) {
            halve(octaves, octave, count);
        }
    }
    return true;
}

void plim_octaves_pad(PlimOctaves* octaves)
{
    for (uint32_t octave = 0; octave < octaves->count; ++octave) {
        make_room(octaves, octave, PADDING);
        for (uint32_t side = 0; side < 2; ++side) {
            memset(sample_at(octaves, octave, side, octaves->ends[octave]), 0,
                   PADDING * sizeof(float));
        }
    }
}

void plim_octaves_ring_out(PlimOctaves* octaves)
{
    plim_octaves_pad(octaves);
    for (uint32_t octave = 1; octave < octaves->count; ++octave) {
        octaves->ends[octave - 1] += (int64_t)RING;
        halve(octaves, octave, count_waiting(octaves, octave));
    }
}

void plim_octaves_transform(const PlimOctaves* octaves, uint32_t octave, int64_t end,
                            const PlimTaper* taper, PlimBins* bins, PlimBins* more_bins)
{
    const PlimOctaveSamples* const pair = &octaves->octaves[octave];
    const int64_t first = end - (int64_t)PLIM_TRANSFORM_SIZE - octaves->firsts[octave];
    assert(first >= 0);
    octaves->kernels->transform(octaves->tables, taper, pair->samples[0] + first,
                                pair->samples[1] + first, bins, more_bins);
}
