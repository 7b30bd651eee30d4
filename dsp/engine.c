#include "dsp/engine.h"

#include "dsp/base/memory.h"
#include "dsp/engine_state.h"

#include <assert.h>
#include <stdlib.h>

static PlimEngineStatus check_config(const PlimEngineConfig* config)
{
    if (plim_engine_whole_rate(config->rate_hz) == 0) {
        return PLIM_ENGINE_BAD_RATE;
    }
    const uint32_t channel_count = config->layout.channel_count;
    if (channel_count < 1 || channel_count > PLIM_MAX_CHANNELS ||
        (config->has_side_chain && channel_count != PLIM_SIDE_CHAIN_CHANNELS)) {
        return PLIM_ENGINE_BAD_CHANNELS;
    }
    return PLIM_ENGINE_OK;
}

static bool build(PlimEngine* engine, const PlimEngineConfig* config, const PlimKernels* kernels,
                  uint32_t track_slots)
{
    const uint32_t rate_hz = plim_engine_whole_rate(config->rate_hz);
    PlimChannelMap* const channel_map = &engine->channel_map;
    channel_map->channel_count = config->layout.channel_count;
    channel_map->input_count =
        channel_map->channel_count + (config->has_side_chain ? PLIM_SIDE_CHAIN_CHANNELS : 0);
    plim_layout_find_pair(&config->layout, &channel_map->left, &channel_map->right);
    engine->layout = config->layout;
    engine->readings.channel_count = channel_map->channel_count;
    for (uint32_t i = 0; i < PLIM_SIDE_CHAIN_CHANNELS; ++i) {
        engine->readings.side_chain[i] =
            (PlimSideChainReadings){PLIM_FLOOR_DB, PLIM_FLOOR_DB, PLIM_FLOOR_DB, PLIM_FLOOR_DB, 0};
    }
    if (config->has_side_chain) {
        engine->gain_reduction = plim_memory_new(sizeof(PlimGainReduction));
        engine->finder = plim_finder_new();
        if (!engine->gain_reduction || !engine->finder) {
            return false;
        }
        plim_gain_reduction_init(engine->gain_reduction, rate_hz);
    }
    // Both with room for any rate that may follow.
    engine->analyser = plim_analyser_new(kernels, &config->layout, config->has_side_chain);
    if (!engine->analyser ||
        !plim_intake_init(&engine->intake, kernels, channel_map, PLIM_MAX_RATE_HZ)) {
        return false;
    }
    engine->is_track = engine->has_steep_bands = track_slots > 0;
    plim_engine_design_filters(engine, rate_hz);
    if (!plim_live_init(&engine->live, channel_map, rate_hz) ||
        (engine->is_track && !plim_recent_init(&engine->recent))) {
        return false;
    }
    return plim_programme_init(
        &engine->programme, channel_map, rate_hz,
        engine->is_track ? plim_page_pool_new_for_track(channel_map->channel_count, track_slots)
                         : plim_page_pool_new(channel_map->channel_count));
}

/// `track_slots` is 0 for a meter.
static PlimEngineStatus new_engine(const PlimEngineConfig* config, const PlimSettings* settings,
                                   uint32_t track_slots, PlimEngine** engine)
{
    *engine = NULL;
    const PlimEngineStatus status = check_config(config);
    if (status != PLIM_ENGINE_OK) {
        return status;
    }
    const PlimKernels* const kernels = plim_kernels_find(getenv("PLIMSOLL_KERNELS"));
    if (!kernels) {
        return PLIM_ENGINE_BAD_KERNELS;
    }
    PlimEngine* const result = plim_memory_new(sizeof(*result));
    if (!result || !build(result, config, kernels, track_slots)) {
        plim_engine_free(result);
        return PLIM_ENGINE_NO_MEMORY;
    }
    plim_engine_configure(result, settings);
    *engine = result;
    return PLIM_ENGINE_OK;
}

PlimEngineStatus plim_engine_new(const PlimEngineConfig* config, const PlimSettings* settings,
                                 PlimEngine** engine)
{
    return new_engine(config, settings, 0, engine);
}

PlimEngineStatus plim_engine_new_track(const PlimEngineConfig* config, const PlimSettings* settings,
                                       uint32_t span_slots, PlimEngine** engine)
{
    assert(span_slots > 0 && span_slots <= PLIM_STORE_SLOTS && !config->has_side_chain);
    return new_engine(config, settings, span_slots, engine);
}

void plim_engine_free(PlimEngine* engine)
{
    if (engine) {
        plim_programme_destroy(&engine->programme);
        plim_recent_destroy(&engine->recent);
        plim_live_destroy(&engine->live);
        plim_intake_destroy(&engine->intake);
        plim_analyser_free(engine->analyser);
        free(engine->finder);
        free(engine->gain_reduction);
        free(engine);
    }
}

const char* plim_engine_status_text(PlimEngineStatus status)
{
    static const char* const texts[] = {
        [PLIM_ENGINE_OK] = "all is well",
        [PLIM_ENGINE_BAD_RATE] = "the sample rate must be from 8 to 384 kHz",
        [PLIM_ENGINE_BAD_CHANNELS] = "there must be from 1 to 24 channels",
        [PLIM_ENGINE_BAD_KERNELS] = "PLIMSOLL_KERNELS names no level that this processor has",
        [PLIM_ENGINE_NO_MEMORY] = "there is not enough memory",
    };
    return texts[status];
}
