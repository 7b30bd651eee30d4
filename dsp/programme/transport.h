// The host's transport, as far as it has told it, carried on between its messages.
#ifndef PLIM_DSP_PROGRAMME_TRANSPORT_H
#define PLIM_DSP_PROGRAMME_TRANSPORT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/// Positions and speeds are held within these, so that nothing overflows.
#define PLIM_MAX_FRAME 1e14
#define PLIM_MAX_SPEED 1e3

/// The host's transport, as far as one message tells it.
typedef struct {
    bool has_frame;
    bool has_speed;
    int64_t frame;
    float speed;
} PlimPosition;

/// All zero is a host that has said nothing.
typedef struct {
    bool has_frame;
    double frame; ///< Whole and exact at normal speed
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

static inline bool plim_transport_plays(const PlimTransport* transport)
{
    return transport->speed == 1.0;
}

static inline void plim_transport_advance(PlimTransport* transport, uint32_t frames)
{
    transport->frame =
        plim_transport_limit(transport->frame + transport->speed * frames, PLIM_MAX_FRAME);
}

/// Takes a message whose speed is not NaN, and returns whether the playhead jumped.
static inline bool plim_transport_update(PlimTransport* transport, const PlimPosition* position)
{
    const double frame = plim_transport_limit((double)position->frame, PLIM_MAX_FRAME);
    // A host that keeps its position in seconds may round it a frame either way as it plays.
    const bool is_rounding = transport->has_frame && plim_transport_plays(transport) &&
                             fabs(frame - transport->frame) <= 1.0;
    const bool jumps = position->has_frame && !is_rounding;
    if (jumps) {
        transport->has_frame = true;
        transport->frame = frame;
    }
    if (position->has_speed) {
        transport->speed = plim_transport_limit((double)position->speed, PLIM_MAX_SPEED);
    }
    return jumps;
}

#endif
