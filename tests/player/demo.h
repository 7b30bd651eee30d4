// A synthesised piece that gives every meter something to show: a quiet opening, a verse, a break
// and a loud chorus, wide pads over a centred bass, and a limiter at the end of the chain.
#ifndef PLIM_TESTS_PLAYER_DEMO_H
#define PLIM_TESTS_PLAYER_DEMO_H

#include "dsp/base/layout.h"

#include <stdint.h>

#define PLIM_DEMO_RATE_HZ 48000U

/// It then begins again.
#define PLIM_DEMO_FRAMES (UINT64_C(64) * PLIM_DEMO_RATE_HZ)

/// It is mastered for streaming.
#define PLIM_DEMO_TARGET_LUFS (-14.0)
#define PLIM_DEMO_TOLERANCE_LU 1.0

typedef enum {
    PLIM_DEMO_KICK,
    PLIM_DEMO_SNARE,
    PLIM_DEMO_HAT,
    PLIM_DEMO_BASS,
    PLIM_DEMO_PAD,
    PLIM_DEMO_PLUCK,
    PLIM_DEMO_PART_COUNT,
} PlimDemoPart;

extern const char* const plim_demo_part_names[PLIM_DEMO_PART_COUNT];

/// All zero at the start.
typedef struct {
    uint64_t frame;
    uint32_t noise_state;
    double last_noise;
    double envelope;                      ///< The limiter's
    float parts[PLIM_DEMO_PART_COUNT][2]; ///< Of the last frame, in stereo and before the limiter
} PlimDemo;

/// The next frame, for the layout's speakers, and as it was before the limiter.
void plim_demo_next(PlimDemo* demo, const PlimLayout* layout, float* limited, float* unlimited);

#endif
