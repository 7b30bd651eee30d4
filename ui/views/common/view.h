// What every view has in common: it adds the marks for some plain data to a scene, inside a
// rectangle of any size, and keeps nothing.
#ifndef PLIM_UI_VIEWS_COMMON_VIEW_H
#define PLIM_UI_VIEWS_COMMON_VIEW_H

#include "dsp/base/layout.h"
#include "dsp/base/readings.h"
#include "dsp/base/settings.h"
#include "dsp/history/store.h"
#include "dsp/history/trace.h"
#include "presets/presets.h"
#include "protocol/track_messages.h"
#include "ui/draw/format.h"
#include "ui/draw/scene.h"
#include "ui/views/common/choices.h"

#include <stdbool.h>
#include <stdint.h>

/// Where slots lie in the history's plot. Columns of device pixels are counted from slot 0, so a
/// plot that scrolls keeps its pixels.
typedef struct {
    int64_t first_column;
    double slots_per_column;
} PlimTimeAxis;

#define PLIM_MAX_GAPS 32U

/// The measured time that has no spectrum. The last span takes in any more than there is room for.
typedef struct {
    uint32_t count;
    PlimSpan spans[PLIM_MAX_GAPS];
} PlimGaps;

typedef struct {
    const PlimStore* store;
    PlimTimeAxis axis;
    PlimPicture curves;
    bool is_loading; ///< Parts of the store are still on their way
    bool has_cursor;
    int64_t cursor;     ///< The slot under the pointer
    PlimSpan selection; ///< Empty for none
    PlimSpanFigures selection_figures;
    PlimGaps gaps;
} PlimHistoryData;

typedef struct PlimMixData PlimMixData;
typedef struct PlimTracksData PlimTracksData;

/// The ends of a loudness scale. Both are 0 until it has been fitted.
typedef struct {
    float low_lufs;
    float high_lufs;
} PlimLoudnessFit;

/// A place that a mix may be going to.
typedef struct {
    const char* name;
    float target_lufs;
} PlimDestination;

#define PLIM_DESTINATION_COUNT 3U

typedef struct {
    const PlimLayout* layout;
    bool has_side_chain;
    bool hides_side_chain; ///< The monitor plugin's side chain is optional, and has been silent
    bool hides_target;     ///< None was asked for
    bool is_altered;       ///< The monitor plugin puts out something other than its input
    bool is_idle;          ///< The plugin sends nothing
    bool is_track;         ///< The plugin is a Track
    bool is_replicated;    ///< The host runs a copy of it for each channel of a wider track
    const PlimReadings* readings; ///< For what moves
    const PlimReadings* figures;  ///< For what is read: the same, renewed less often
    const PlimHistogram* histogram;
    PlimSideChainState side_chain_state;
    PlimSettings settings;
    PlimChoices choices;
    PlimLoudnessFit fit;
    PlimDestination destinations[PLIM_DESTINATION_COUNT]; ///< Offered while there is no target
    const PlimPreset* service; ///< The streaming service whose level the target is, or null
    PlimHistoryData history;
    PlimPicture scope;
    const PlimMixData* mix;
    const PlimTracksData* tracks;
    const PlimTrackTable* owners; ///< The Tracks over the time of the Mix page's mean, or null
} PlimViewData;

static inline bool plim_view_shows_side_chain(const PlimViewData* data)
{
    return data->has_side_chain && !data->hides_side_chain;
}

static inline bool plim_view_shows_mix(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_PAGE] == PLIM_PAGE_MIX;
}

static inline bool plim_view_shows_tracks(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_PAGE] == PLIM_PAGE_TRACKS;
}

typedef void PlimViewDraw(PlimScene* scene, PlimRect rect, const PlimViewData* data);

/// A view in words, for a screen reader.
typedef struct {
    double value; ///< Its main number, or 0 when it has none
    PlimText words;
} PlimSpoken;

typedef PlimSpoken PlimViewSpeak(const PlimViewData* data);

#endif
