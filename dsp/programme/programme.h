// The programme: what integrated loudness and the history are of. It is either the running
// measurement or the timeline, and this is the switch between them. The timeline is kept while the
// running measurement is in use, so that choosing another mode loses nothing.
#ifndef PLIM_DSP_PROGRAMME_PROGRAMME_H
#define PLIM_DSP_PROGRAMME_PROGRAMME_H

#include "dsp/programme/ledger.h"
#include "dsp/programme/replay_policy.h"
#include "dsp/programme/running.h"
#include "dsp/programme/timeline.h"
#include "dsp/programme/track_recorder.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const PlimChannelMap* channel_map;
    uint32_t rate_hz;
    bool is_timeline;
    bool is_measuring;
    bool missed_audio;   ///< A chunk has gone by since it last measured
    int64_t bands_index; ///< The slot in which the analyser last started
    PlimPagePool* pool;
    PlimRunning running;
    PlimReplayPolicy replay_policy;
    PlimTimeline timeline;
    PlimPass pass; ///< This and the next two belong to whichever of the two is in use
    PlimLedger ledger;
    PlimBandRecorder bands;
    PlimTrackRecorder track_bands; ///< Takes over from `bands` in a Track
} PlimProgramme;

/// Sets up a programme that is all zero, and takes over `pool`. Returns false when that is null, or
/// memory is short.
bool plim_programme_init(PlimProgramme* programme, const PlimChannelMap* channel_map,
                         uint32_t rate_hz, PlimPagePool* pool);
void plim_programme_destroy(PlimProgramme* programme);

/// Starts measuring, at `timeline_frame` if it is the timeline. Returns the frame of the
/// programme that comes next, which the grid has to follow.
int64_t plim_programme_start(PlimProgramme* programme, int64_t timeline_frame);

/// Stops measuring, and stores the slot under way.
void plim_programme_stop(PlimProgramme* programme);

/// While stopped: empties the measurement in use.
void plim_programme_clear(PlimProgramme* programme);

/// While stopped: changes between the timeline and a new running measurement.
void plim_programme_choose(PlimProgramme* programme, bool timeline);

/// While stopped: goes on at another rate.
void plim_programme_set_rate(PlimProgramme* programme, uint32_t rate_hz);

/// While stopped, and not on the audio thread: as plim_engine_begin_load() and _end_load().
PlimStore* plim_programme_begin_load(PlimProgramme* programme);
void plim_programme_end_load(PlimProgramme* programme);

/// Takes every chunk, whether measuring or not.
void plim_programme_add(PlimProgramme* programme, const PlimChunk* chunk, float gain_reduction_db,
                        bool ends_step);

/// Takes the analyser's bands of measured audio, in order. All of a pass's must have come before
/// it stops, and `is_at_stop` marks those that the stop has cut short.
void plim_programme_add_bands(PlimProgramme* programme, const PlimBandSlot* slot, bool is_at_stop);

/// Between chunks, with no bands on their way: says whether they come for the audio from now on.
void plim_programme_expect_bands(PlimProgramme* programme, bool expected);

/// The slots whose bands are still on their way to the store.
PlimSpan plim_programme_awaited_bands(const PlimProgramme* programme);

/// Sets the programme's part of the readings, over the live meters' maxima where it is the
/// timeline, and returns its PlimStatusFlag bits. `pending` has the frames not yet added.
uint32_t plim_programme_read(const PlimProgramme* programme, const PlimChunk* pending,
                             PlimReadings* readings);

/// Whether frames that the running measurement has not had yet raise its peaks.
static inline bool plim_programme_peak_rises(const PlimProgramme* programme,
                                             const PlimChunk* pending)
{
    bool is_topped = false;
    if (programme->is_measuring && !programme->is_timeline) {
        for (uint32_t i = 0; i < programme->channel_map->channel_count; ++i) {
            is_topped |= pending->channels[i].peak > programme->running.channels[i].peak;
        }
    }
    return is_topped;
}

static inline double plim_programme_duration_s(const PlimProgramme* programme,
                                               const PlimChunk* pending)
{
    if (programme->is_timeline) {
        return plim_replay_policy_duration_s(&programme->replay_policy,
                                             programme->is_measuring ? pending : NULL);
    }
    const int64_t frames =
        programme->pass.next_frame + (programme->is_measuring ? pending->frames : 0);
    return (double)frames / programme->rate_hz;
}

#endif
