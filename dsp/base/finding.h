// The state and the result of Find, the search for a processor's latency and make-up gain.
#ifndef PLIM_DSP_BASE_FINDING_H
#define PLIM_DSP_BASE_FINDING_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_MAX_MAKEUP_DB 40.0F

typedef enum {
    PLIM_FIND_IDLE,
    PLIM_FIND_LISTENING,
    PLIM_FIND_DONE,
    // Only the delay is known
    PLIM_FIND_ALWAYS_REDUCING,
    PLIM_FIND_GAIN_TOO_LARGE,
    // Neither the delay nor the gain is known
    PLIM_FIND_SILENCE,
    PLIM_FIND_NO_INPUT,
    PLIM_FIND_NO_SIDE_CHAIN,
    PLIM_FIND_UNRELATED,
    PLIM_FIND_AMBIGUOUS,
    PLIM_FIND_TOO_DULL,
    PLIM_FIND_SIDE_CHAIN_LATE,
    PLIM_FIND_DELAY_TOO_LONG,
    PLIM_FIND_ALTERED,
    PLIM_FIND_INTERRUPTED,
    PLIM_FIND_SIDE_CHAIN_CHANNEL_SILENT,
    PLIM_FIND_INPUT_CHANNEL_SILENT,
    PLIM_FIND_STATE_COUNT,
} PlimFindState;

/// The delay and the gain are 0 unless the state says that they are known.
typedef struct {
    uint32_t request; ///< The number that the search was started with
    uint32_t state;   ///< A PlimFindState
    uint32_t delay_frames;
    float makeup_db;
} PlimFinding;

static inline bool plim_find_has_delay(uint32_t state)
{
    return state >= PLIM_FIND_DONE && state <= PLIM_FIND_GAIN_TOO_LARGE;
}

static inline bool plim_find_has_makeup(uint32_t state)
{
    return state == PLIM_FIND_DONE;
}

/// For the user, in whole sentences: what happened, and what to do about it.
const char* plim_find_state_text(uint32_t state);

#endif
