// What any instance does about the Tracks: it answers its window's queries, follows the one that is
// its side chain, and takes its turn at the margins for the mixer strips. It has the host's worker
// do the sums. Fit for the audio thread.
#ifndef PLIM_PLUGIN_TRACKS_SERVICE_H
#define PLIM_PLUGIN_TRACKS_SERVICE_H

#include "dsp/engine.h"
#include "plugin/atoms/atom_writer.h"
#include "plugin/tracks/job.h"
#include "plugin/tracks/presence.h"
#include "plugin/tracks/side_chain.h"
#include "plugin/tracks/table_sender.h"

#include <lv2/worker/worker.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    // Set once, in a service that is all zero
    const LV2_Worker_Schedule* worker; ///< Null when the host has none
    uint32_t own_id;                   ///< 0 unless the instance is a Track
    bool has_strip;                    ///< It is a Track, and the host draws it in a mixer strip
    PlimSideChain* side_chain;         ///< Null in a plugin that has none

    PlimPresence presence;
    PlimTrackQuery query;
    uint32_t query_ticks; ///< Until the query lapses unless it is repeated; 0 when there is none
    bool request_is_new;
    bool owes_status;
    uint32_t status_flags;
    PlimSideChainStatus side_chain_status;
    bool has_news;        ///< Of the side chain, for the host to save
    bool is_paused;       ///< The table under way has taken more than one step,
    float progress;       ///< and has got this far
    uint64_t signature;   ///< Of the Tracks and the mix, as the last table began
    uint32_t table_flags; ///< That table's
    bool has_table;       ///< The job's result is that table
    uint64_t rest_end_ms; ///< No table is made unasked before this
    uint64_t resend_ms;   ///< A window that still lacks the table after this has lost some of it
    uint64_t scheduled_ms;
    bool job_is_table;
    bool job_ran_inline; ///< The host did the work on the audio thread, as in an export
    PlimTableSender sender;
    PlimJob job;
} PlimTrackService;

/// One block, as the service needs it.
typedef struct {
    const PlimEngine* engine;
    const PlimReadings* readings;
    uint32_t frames;
    uint32_t rate_hz;
    bool is_tick; ///< From plim_presence_add()
    PlimAtomWriter* writer;
    PlimMessage* scratch;
} PlimServiceBlock;

/// Takes a window's query, edit or unwatch, and ignores any other message.
void plim_track_service_handle_request(PlimTrackService* service, const PlimMessage* request);

/// At the end of each block.
void plim_track_service_run(PlimTrackService* service, const PlimServiceBlock* block);

#endif
