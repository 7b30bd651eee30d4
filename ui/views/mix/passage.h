// A passage as it is compared with another: its mean spectrum and its figures, and for a
// reference also how its spectrum varies. The work grows with the passage's length.
#ifndef PLIM_UI_VIEWS_MIX_PASSAGE_H
#define PLIM_UI_VIEWS_MIX_PASSAGE_H

#include "dsp/base/bands.h"
#include "dsp/delivery/balance.h"
#include "dsp/history/trace.h"
#include "protocol/track_messages.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define PLIM_MAX_REFERENCES 4U
#define PLIM_REFERENCE_NAME_BYTES 96U

typedef struct {
    /// The mean of the time that has a spectrum and is not silent, so that the host's stops do not
    /// lower it. All zero if there is no such time.
    PlimBands bands;
    float integrated_lufs;
    float range_lu; ///< Negative when there is none
    float true_peak_dbtp;
} PlimPassage;

/// A song to compare with.
typedef struct {
    char name[PLIM_REFERENCE_NAME_BYTES]; ///< UTF-8, and then zeros
    PlimPassage passage;
    float below_db[PLIM_BAND_COUNT]; ///< How far each band usually falls under its mean,
    float above_db[PLIM_BAND_COUNT]; ///< and rises over it
    /// Not 0 when only the sum of its channels is known. The bands then hold that as if it were
    /// mono, which says nothing of its mid and side.
    uint32_t lacks_stereo;
} PlimReference;

typedef struct {
    uint32_t count;
    PlimReference items[PLIM_MAX_REFERENCES];
} PlimReferences;

/// Compares passages or references, neither of which has padding.
static inline bool plim_bytes_are_equal(const void* a, const void* b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

/// Whether it has a spectrum to compare.
static inline bool plim_passage_is_known(const PlimPassage* passage)
{
    return plim_bands_lufs(&passage->bands) > PLIM_FLOOR_DB;
}

static inline PlimBalance plim_passage_balance(const PlimPassage* passage)
{
    return (PlimBalance){.bands = passage->bands, .band_count = PLIM_BAND_COUNT};
}

/// Whether a slot is above the absolute gate of loudness.
bool plim_slot_sounds(const PlimStore* store, int64_t index);

/// Sets the bands to those of a span.
void plim_passage_measure(PlimPassage* passage, const PlimStore* store, PlimSpan span);

void plim_passage_set_figures(PlimPassage* passage, const PlimSpanFigures* figures);

/// A programme's figures in the form of a span's.
PlimSpanFigures plim_programme_figures(const PlimReadings* readings);

/// A reference from a passage that is known, which is `span` of `store`. `name` is UTF-8 of any
/// length.
PlimReference plim_reference_make(const char* name, const PlimPassage* passage,
                                  const PlimStore* store, PlimSpan span);

/// A reference from a row that has stored some sound. It has no spread, range or true peak. A mono
/// Track is taken as heard from two speakers.
PlimReference plim_reference_of_track(const char* name, const PlimTrackRow* row);

#endif
