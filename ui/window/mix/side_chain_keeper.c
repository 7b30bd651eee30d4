#include "ui/window/mix/side_chain_keeper.h"

#include "ui/views/common/side_chain.h"
#include "ui/views/common/track_names.h"
#include "ui/views/tracks/tracks.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/widgets/banner.h"

#define POLL_MS 50U

/// The lowest bands need most of this to have any reading.
static const double least_sound_s = 3;

typedef struct {
    PlimModel* model;
    const PlimReferenceLoader* loader;
    GtkWidget* banner;
    guint timer; ///< 0 unless a table is awaited
} Keeper;

static void stop(Keeper* keeper)
{
    g_clear_handle_id(&keeper->timer, g_source_remove);
    keeper->model->keep_request = (PlimTrackRequest){0};
}

static void refuse(const Keeper* keeper, const char* cause)
{
    plim_banner_show(keeper->banner, PLIM_BANNER_FAILURE,
                     plim_format("Nothing was kept. %s", cause).text);
}

/// Why no table with the side chain's row will come, or null.
static const char* find_obstacle(const PlimViewData* data)
{
    if (!plim_view_has_chosen_track(data)) {
        return "Choose a Track as the side chain first.";
    }
    if (data->side_chain_state == PLIM_SIDE_CHAIN_MISSING) {
        return plim_side_chain_fault(data).detail;
    }
    if (data->is_idle) {
        return "The host is not running the plugin.";
    }
    return data->tracks->status_flags & PLIM_TRACKS_NO_WORKER
               ? "This host lends plugins no worker thread, which Plimsoll needs to sum a Track."
               : NULL;
}

static PlimText name_reference(const PlimTracksData* tracks, uint32_t row)
{
    const PlimTrackTableHead* const head = &tracks->table->head;
    const PlimText name = plim_track_mention(tracks->table, row, 16);
    if (plim_tracks_are_recent(tracks)) {
        return plim_format("10 s of %s", name.text);
    }
    return plim_span_is_empty(head->request.span)
               ? tracks->names[row]
               : plim_format("%s, %s to %s", name.text, plim_format_slot(head->span.first).text,
                             plim_format_slot(head->span.end).text);
}

static void keep_row(const Keeper* keeper, const PlimTracksData* tracks, uint32_t index)
{
    const PlimTrackTableHead* const head = &tracks->table->head;
    const PlimTrackRow* const row = &tracks->table->rows[index];
    const double sound_s = (double)(head->totals.duration_s * row->figures.active_percent / 100);
    const PlimReference reference =
        sound_s >= least_sound_s ? plim_reference_of_track(name_reference(tracks, index).text, row)
                                 : (PlimReference){0};
    if (!plim_passage_is_known(&reference.passage)) {
        refuse(keeper, head->flags & PLIM_TABLE_FAR_APART
                           ? "The Track has too little sound within four hours of the others."
                       : plim_span_is_empty(head->request.span)
                           ? "The Track has stored under 3 s of sound. Play it first."
                           : "The Track has stored under 3 s of sound in the selection.");
        return;
    }
    plim_mix_add_reference(keeper->model, &reference);
    plim_banner_show(keeper->banner, PLIM_BANNER_DONE,
                     plim_format("Kept the spectrum of the %s of sound that the Track has stored. "
                                 "What was played before you chose it can be 3 dB off in a bass "
                                 "band.",
                                 plim_format_time(sound_s, false).text)
                         .text);
}

static gboolean on_timer(gpointer handle)
{
    Keeper* const keeper = handle;
    const PlimModel* const model = keeper->model;
    const PlimTracksData* const tracks = model->data.tracks;
    const char* const obstacle = find_obstacle(&model->data);
    const uint32_t row = plim_tracks_row_of(tracks, model->side_chain.id);
    const bool is_wanted = plim_banner_is_busy(keeper->banner);
    if (is_wanted && !obstacle &&
        !plim_bytes_are_equal(&tracks->table->head.request, &model->keep_request,
                              sizeof model->keep_request)) {
        return G_SOURCE_CONTINUE;
    }
    stop(keeper);
    if (!is_wanted || !plim_reference_loader_has_room(keeper->loader)) {
        gtk_widget_hide(keeper->banner);
    } else if (obstacle || row == PLIM_NO_ROW) {
        refuse(keeper, obstacle ? obstacle : "The Track is not among those of the Tracks page.");
    } else {
        keep_row(keeper, tracks, row);
    }
    return G_SOURCE_REMOVE;
}

static void follow(void* handle)
{
    Keeper* const keeper = handle;
    if (keeper->model->keep_request.flags && !keeper->timer) {
        keeper->timer = g_timeout_add(POLL_MS, on_timer, keeper);
        plim_banner_show(keeper->banner, PLIM_BANNER_PROGRESS, "Summing the Track's spectrum.");
    }
}

void plim_side_chain_keeper_attach(GtkWidget* banner, PlimModel* model,
                                   const PlimReferenceLoader* loader)
{
    Keeper* const keeper = g_new(Keeper, 1);
    *keeper = (Keeper){model, loader, banner, 0};
    g_object_set_data_full(G_OBJECT(banner), "plim-keeper", keeper, g_free);
    g_signal_connect_swapped(banner, "destroy", G_CALLBACK(stop), keeper);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, follow, keeper);
}
