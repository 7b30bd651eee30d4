#include "dsp/programme/transport.h"

#include "dsp/base/level.h"

#include <stddef.h>

/// A host that keeps its position in seconds may round it a frame either way as it plays.
static bool is_near(double frame, double other)
{
    return fabs(frame - other) <= 1.0;
}

bool plim_transport_update(PlimTransport* transport, const PlimPosition* position)
{
    if (position->is_stall) {
        const bool begins = !transport->is_stalled;
        transport->is_stalled = true;
        return begins;
    }
    const double frame = plim_transport_limit((double)position->frame, PLIM_MAX_FRAME);
    const bool continues =
        transport->has_frame && plim_transport_plays(transport) && is_near(frame, transport->frame);
    const bool jumps = position->has_frame && !continues;
    if (jumps) {
        transport->has_frame = true;
        transport->is_stalled = false;
        transport->frame = frame;
    }
    if (position->has_speed) {
        transport->speed = plim_transport_limit((double)position->speed, PLIM_MAX_SPEED);
    }
    return jumps;
}

/// Has no branch, so that the compiler can use vectors.
static bool are_zero(const float* samples, size_t count)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < count; ++i) {
        bits |= plim_float_bits(samples[i]);
    }
    return (bits & INT32_MAX) == 0;
}

static bool is_digital_silence(const float* const* inputs, uint32_t input_count, uint32_t frames)
{
    for (uint32_t input = 0; input < input_count; ++input) {
        // The first sample settles it for nearly all other audio.
        if (inputs[input] && !(are_zero(inputs[input], 1) && are_zero(inputs[input], frames))) {
            return false;
        }
    }
    return true;
}

bool plim_transport_defers(PlimTransport* transport, const PlimPosition* position,
                           const float* const* inputs, uint32_t input_count, uint32_t frames)
{
    if (frames == 0) {
        return false;
    }
    PlimTransport claimed = *transport;
    const bool jumps = plim_transport_update(&claimed, position);
    const bool follows_silence = transport->was_silent && !jumps;
    transport->was_silent = claimed.has_frame && plim_transport_plays(&claimed) &&
                            is_digital_silence(inputs, input_count, frames);
    // Only the first block of a silent passage waits, so that its readings do not lag throughout.
    return transport->was_silent && !follows_silence && frames <= PLIM_MAX_DEFERRED_FRAMES;
}

bool plim_transport_is_stall(const PlimTransport* transport, const PlimPosition* position,
                             uint32_t frames, const PlimPosition* next)
{
    PlimTransport claimed = *transport;
    const bool jumps = plim_transport_update(&claimed, position);
    if (!plim_transport_plays(&claimed) || !next->has_frame || !next->has_speed) {
        return false;
    }
    const double next_frame = (double)next->frame;
    if (is_near(next_frame, claimed.frame + frames)) {
        return false;
    }
    // A stall of one block, and the last block of any, need not be followed by the same frame.
    return jumps || next_frame == claimed.frame;
}
