#include "dsp/meters/gain_reduction.h"

#include "dsp/base/level.h"

#include <stddef.h>
#include <string.h>

/// Below this the side chain is too quiet to judge by.
static const float gate_dbfs = -70.0F;

void plim_gain_reduction_init(PlimGainReduction* meter, uint32_t rate_hz)
{
    memset(meter, 0, offsetof(PlimGainReduction, line));
    meter->window_frames = (rate_hz + 500) / 1000;
    const double windows_per_s = (double)rate_hz / meter->window_frames;
    meter->attack = (float)plim_smoothing(0.008, windows_per_s);
    meter->release = (float)plim_smoothing(0.12, windows_per_s);
}

void plim_gain_reduction_forget(PlimGainReduction* meter)
{
    meter->level_db = 0.0F;
    meter->maximum_db = 0.0F;
    meter->side_chain_energy = 0.0F;
    meter->line_frames = 0;
}

static void begin_window(PlimGainReduction* meter)
{
    meter->frames = 0;
    meter->input_energy = 0.0F;
    meter->side_chain_energy = 0.0F;
}

void plim_gain_reduction_configure(PlimGainReduction* meter, const PlimSettings* before,
                                   const PlimSettings* after)
{
    if (after->side_chain_delay_frames != before->side_chain_delay_frames) {
        meter->level_db = 0.0F;
        meter->maximum_db = 0.0F;
        begin_window(meter);
    } else if (after->makeup_db != before->makeup_db) {
        // A rise is left to the attack, since the level stops at 0 and may stand for less.
        const float fall_db = plim_max(before->makeup_db - after->makeup_db, 0.0F);
        meter->level_db = plim_max(meter->level_db - fall_db, 0.0F);
        meter->maximum_db = meter->level_db;
    }
}

static void end_window(PlimGainReduction* meter, float makeup_db)
{
    const float sample_count = 2.0F * (float)meter->window_frames;
    const float side_chain_dbfs = plim_power_db(meter->side_chain_energy / sample_count);
    const float input_dbfs = plim_power_db(meter->input_energy / sample_count);
    const float target_db = meter->is_suspended || side_chain_dbfs < gate_dbfs
                                ? 0.0F
                                : plim_max(side_chain_dbfs - input_dbfs + makeup_db, 0.0F);
    const float smoothing = target_db > meter->level_db ? meter->attack : meter->release;
    meter->level_db += smoothing * (target_db - meter->level_db);
    meter->maximum_db = plim_max(meter->maximum_db, meter->level_db);
    meter->crest_db = plim_max(meter->crest_db, meter->level_db);
    begin_window(meter);
}

static void add_frames(PlimGainReduction* meter, uint32_t delay, const float* const samples[4],
                       uint32_t first, uint32_t end)
{
    float input_energy = meter->input_energy;
    float side_chain_energy = meter->side_chain_energy;
    uint32_t cursor = meter->cursor;
    uint32_t written = meter->line_frames;
    for (uint32_t i = first; i < end; ++i, ++cursor, ++written) {
        input_energy += samples[0][i] * samples[0][i] + samples[1][i] * samples[1][i];
        meter->line[cursor % PLIM_SIDE_CHAIN_LINE_FRAMES] =
            samples[2][i] * samples[2][i] + samples[3][i] * samples[3][i];
        if (written >= delay) {
            side_chain_energy += meter->line[(cursor - delay) % PLIM_SIDE_CHAIN_LINE_FRAMES];
        }
    }
    meter->input_energy = input_energy;
    meter->side_chain_energy = side_chain_energy;
    meter->cursor = cursor;
    meter->line_frames =
        written < PLIM_SIDE_CHAIN_LINE_FRAMES ? written : PLIM_SIDE_CHAIN_LINE_FRAMES;
    meter->frames += end - first;
}

void plim_gain_reduction_process(PlimGainReduction* meter, const PlimSettings* settings,
                                 const float* const samples[4], uint32_t frames)
{
    for (uint32_t first = 0; first < frames;) {
        const uint32_t room = meter->window_frames - meter->frames;
        const uint32_t end = frames - first < room ? frames : first + room;
        add_frames(meter, settings->side_chain_delay_frames, samples, first, end);
        if (meter->frames == meter->window_frames) {
            end_window(meter, settings->makeup_db);
        }
        first = end;
    }
}
