// Puts the analyser's bands into the programme's store, a second at a time, and keeps their mean.
//
// A stored second cannot be taken apart, so where a replay covers only some of its slots:
//
// - If they hold the same audio again, the second stays as it is.
// - If not, it is erased as soon as the first such slot is stored. It then gets the slots that were
//   replayed, and the others have no spectrum until they are played too.
//
// The same goes for a second at the very start or end of a replay, where the bass is less exact.
// So no stored spectrum is of audio that the timeline no longer holds.
#ifndef PLIM_DSP_PROGRAMME_BAND_RECORDER_H
#define PLIM_DSP_PROGRAMME_BAND_RECORDER_H

#include "dsp/history/mean_bands.h"
#include "dsp/programme/ledger.h"
#include "dsp/programme/timeline_totals.h"

#include <stdbool.h>
#include <stdint.h>

/// What a pass has done to a slot of the timeline.
typedef enum {
    PLIM_SLOT_KEPT,     ///< Nothing, or raised its peaks
    PLIM_SLOT_EXTENDED, ///< Measured time that was not measured before
    PLIM_SLOT_REPEATED, ///< Replaced it with what seems to be the same audio
    PLIM_SLOT_CHANGED,
} PlimSlotChange;

typedef struct {
    uint16_t slot_bits;
    PlimBandSum sum;
} PlimSecondPart;

typedef struct {
    PlimLedger* ledger;
    PlimStore* store;
    PlimTotals* totals; ///< Null unless the store is the timeline
    bool is_on;         ///< The analyser runs
    int64_t last_index; ///< The last slot that bands came for
    int64_t due_index;  ///< From this slot on, the bands are not in the store yet
    bool has_news;
    PlimSecondPart again; ///< Of `last_index`'s second: this pass's slots that the store has too,
    PlimSecondPart fresh; ///< and those that it lacks
    uint16_t inner_bits;  ///< Those of `again` that lie well inside the pass
    PlimBandSlot unused;  ///< The last that came for a slot that was kept
    PlimBandSum whole;    ///< All of a running measurement,
    double missing_s;     ///< and its time without the analyser
    uint8_t changes[PLIM_BAND_LAG_SLOTS]; ///< PlimSlotChanges, in a ring by slot number
} PlimBandRecorder;

/// Starts afresh on a store. `totals` are a timeline's, or null.
void plim_band_recorder_choose(PlimBandRecorder* recorder, PlimStore* store, PlimTotals* totals);

/// Call when a pass begins that does not go on from the last.
void plim_band_recorder_begin_pass(PlimBandRecorder* recorder);

/// Call before a pass stores a slot of the timeline.
void plim_band_recorder_note(PlimBandRecorder* recorder, int64_t index, PlimSlotChange change);

/// What was last noted of a recent slot.
static inline PlimSlotChange plim_band_recorder_change(const PlimBandRecorder* recorder,
                                                       int64_t index)
{
    return (PlimSlotChange)recorder->changes[(uint64_t)index % PLIM_BAND_LAG_SLOTS];
}

/// Takes the bands of a slot that has been stored, or of part of one. It `is_inner` when the start
/// and the end of the pass were too far away to touch it.
void plim_band_recorder_add(PlimBandRecorder* recorder, const PlimBandSlot* slot, bool is_inner);

/// Stores the second under way as far as it goes.
void plim_band_recorder_flush(PlimBandRecorder* recorder);

/// `awaited` are the slots whose bands are on their way, and so not missing.
PlimMeanBands plim_band_recorder_mean(const PlimBandRecorder* recorder, PlimSpan awaited);

#endif
