#include "files/base/decoder.h"

#include "dsp/engine.h"
#include "files/base/error.h"

#include <string.h>

bool plim_stream_info_init(PlimStreamInfo* info, uint32_t rate_hz, uint32_t channel_count,
                           PlimLayout stated, PlimChannelOrder order, GError** error)
{
    if (rate_hz < PLIM_MIN_RATE_HZ || rate_hz > PLIM_MAX_RATE_HZ) {
        return plim_fail(error, "has a rate of %u Hz, but %s", rate_hz,
                         plim_engine_status_text(PLIM_ENGINE_BAD_RATE));
    }
    if (channel_count < 1 || channel_count > PLIM_MAX_FILE_CHANNELS) {
        return plim_fail(error, "has %u channels, but the most that can be read is %u",
                         channel_count, PLIM_MAX_FILE_CHANNELS);
    }
    *info = (PlimStreamInfo){rate_hz, channel_count, stated, false, stated};
    info->layout_is_guess =
        !plim_speakers_complete(&info->layout, MIN(channel_count, PLIM_MAX_CHANNELS), order);
    return true;
}

uint32_t plim_decoder_give_silence(const PlimDecoder* decoder, uint64_t* frames_left,
                                   float* const* channels)
{
    const uint32_t frames = (uint32_t)MIN(*frames_left, PLIM_BLOCK_FRAMES);
    for (uint32_t channel = 0; channel < decoder->info.channel_count; ++channel) {
        memset(channels[channel], 0, frames * sizeof(float));
    }
    *frames_left -= frames;
    return frames;
}

bool plim_input_fail_stream(const PlimInput* input, uint32_t stream_count, GError** error)
{
    return stream_count ? plim_fail(error, "has no audio stream %u: it has %u, counted from 1",
                                    input->stream, stream_count)
                        : plim_fail(error, "has no audio stream");
}

bool plim_input_fail_empty(const PlimInput* input, GError** error)
{
    return plim_fail(error, input->warnings->lost_audio
                                ? "is cut off or damaged before its first sample"
                                : "is empty: it has a header, but no audio");
}
