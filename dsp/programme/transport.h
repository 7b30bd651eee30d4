// The host's transport: the position that it last reported, advanced by the frames since.
//
// A stall is a run of blocks in which the host reports normal speed but the playhead does not move.
// Ardour does that while it auditions a file, and while it is busy during playback: it runs the
// plugins on digital silence and reports the same frame in each block. A stall is neither a start
// nor a stop, and is not programme. Only the next block's position tells a stall from a start on
// silence, so the caller defers such a block: see plim_transport_defers().
#ifndef PLIM_DSP_PROGRAMME_TRANSPORT_H
#define PLIM_DSP_PROGRAMME_TRANSPORT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/// Positions and speeds are held within these, so that nothing overflows.
#define PLIM_MAX_FRAME 1e14
#define PLIM_MAX_SPEED 1e3

/// The longest block that is deferred, which is also Ardour's longest.
#define PLIM_MAX_DEFERRED_FRAMES 8192U

/// One message from the host. All zero is no message.
typedef struct {
    bool has_frame;
    bool has_speed;
    bool is_stall; ///< From plim_transport_is_stall(). The other fields are then ignored
    int64_t frame;
    float speed;
} PlimPosition;

/// All zero is a host that has said nothing.
typedef struct {
    bool has_frame;
    bool is_stalled; ///< `frame` and `speed` are those from before the stall
    bool was_silent; ///< The last block was digital silence at normal speed
    double frame;    ///< Whole and exact at normal speed
    double speed;
} PlimTransport;

static inline double plim_transport_limit(double value, double limit)
{
    return fabs(value) <= limit ? value : copysign(limit, value);
}

static inline bool plim_transport_rolls(const PlimTransport* transport)
{
    return transport->speed != 0.0;
}

/// Whether the playhead moves at normal speed.
static inline bool plim_transport_plays(const PlimTransport* transport)
{
    return transport->speed == 1.0 && !transport->is_stalled;
}

static inline void plim_transport_advance(PlimTransport* transport, uint32_t frames)
{
    if (!transport->is_stalled) {
        transport->frame =
            plim_transport_limit(transport->frame + transport->speed * frames, PLIM_MAX_FRAME);
    }
}

/// Takes a message whose speed is not NaN. Returns whether playback is broken here: by a jump, or
/// by the start or end of a stall.
bool plim_transport_update(PlimTransport* transport, const PlimPosition* position);

/// Takes every block, before its `position` at frame 0 is applied. Returns whether the block may be
/// a stall. The caller then keeps back both the position and the frames, which are all zero, until
/// it can ask plim_transport_is_stall(). A null input is silence.
bool plim_transport_defers(PlimTransport* transport, const PlimPosition* position,
                           const float* const* inputs, uint32_t input_count, uint32_t frames);

/// Whether `frames` that began with `position`, which has not been applied yet, were a stall.
/// `next` is the position at the start of the block after them.
bool plim_transport_is_stall(const PlimTransport* transport, const PlimPosition* position,
                             uint32_t frames, const PlimPosition* next);

#endif
