// What the running measurement and the timeline have in common, and use in turn: the gating, its
// figures, and a log of the slots that were written, for those who copy the history.
#ifndef PLIM_DSP_PROGRAMME_LEDGER_H
#define PLIM_DSP_PROGRAMME_LEDGER_H

#include "dsp/history/gating.h"

#include <stdint.h>

/// A ledger remembers this many writes.
#define PLIM_LEDGER_WRITES 256U

typedef struct {
    PlimGating* gating;
    PlimGatedLoudness figures;
    uint32_t epoch;
    uint32_t write_count;
    int64_t written_slots[PLIM_LEDGER_WRITES];
} PlimLedger;

static inline void plim_ledger_clear(PlimLedger* ledger)
{
    plim_gating_clear(ledger->gating);
    ledger->figures = plim_gating_read(ledger->gating);
    ++ledger->epoch;
}

static inline void plim_ledger_log(PlimLedger* ledger, int64_t index)
{
    ledger->written_slots[ledger->write_count++ % PLIM_LEDGER_WRITES] = index;
}

#endif
