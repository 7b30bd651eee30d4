#include "ui/window/model/saved_view.h"

#include "ui/window/model/reference_text.h"
#include "ui/window/model/view_text.h"

#include <string.h>

/// Dragging the window's corner sends no more than one text in this time.
#define DELAY_MS 200U

void plim_saved_view_init(PlimSavedView* saved, PlimModel* model)
{
    *saved = (PlimSavedView){
        .model = model, .initial = model->data.choices, .kept = model->data.choices};
}

static bool is_size(size_t id)
{
    return id == PLIM_CHOICE_WIDTH || id == PLIM_CHOICE_HEIGHT;
}

static bool has_new_references(const PlimSavedView* saved)
{
    return !plim_bytes_are_equal(&saved->kept_references, &saved->model->mix.data.references,
                                 sizeof(PlimReferences));
}

static void receive_references(PlimSavedView* saved, const PlimViewText* view)
{
    PlimReferences* const ours = &saved->model->mix.data.references;
    const bool is_users = has_new_references(saved);
    plim_reference_text_read(view->text, &saved->kept_references);
    if (!is_users) {
        *ours = saved->kept_references;
    }
    // One that was added before the project's own had come does not replace them.
    for (uint32_t i = 0; is_users && !saved->has_received && i < saved->kept_references.count &&
                         ours->count < PLIM_MAX_REFERENCES;
         ++i) {
        ours->items[ours->count++] = saved->kept_references.items[i];
    }
}

bool plim_saved_view_receive(PlimSavedView* saved, const PlimViewText* view)
{
    PlimChoices theirs = saved->initial;
    if (view->text[0]) {
        // Version 1.0 saved no page, and had only this one.
        theirs.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_LOUDNESS;
    }
    plim_view_text_read(view->text, &theirs);
    if (saved->model->variant->is_track) {
        theirs.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_TRACKS;
    }
    receive_references(saved, view);

    bool is_resized = false;
    int32_t* const ours = saved->model->data.choices.values;
    for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
        // The size that the window opened with was the host's doing, and not the user's.
        const bool is_users =
            ours[id] != saved->kept.values[id] && (saved->has_received || !is_size(id));
        if (!is_users && ours[id] != theirs.values[id] && (theirs.values[id] > 0 || !is_size(id))) {
            ours[id] = theirs.values[id];
            is_resized = is_resized || is_size(id);
        }
        if (!is_users) {
            theirs.values[id] = ours[id];
        }
    }
    saved->kept = theirs;
    saved->has_received = true;
    return is_resized;
}

static bool has_changes(const PlimSavedView* saved)
{
    return saved->has_received &&
           (has_new_references(saved) ||
            memcmp(&saved->kept, &saved->model->data.choices, sizeof saved->kept) != 0);
}

static gboolean on_timer(gpointer handle)
{
    PlimSavedView* const saved = handle;
    saved->timer = 0;
    plim_saved_view_flush(saved);
    return G_SOURCE_REMOVE;
}

void plim_saved_view_schedule(PlimSavedView* saved)
{
    if (!saved->timer && has_changes(saved)) {
        saved->timer = g_timeout_add(DELAY_MS, on_timer, saved);
    }
}

void plim_saved_view_flush(PlimSavedView* saved)
{
    g_clear_handle_id(&saved->timer, g_source_remove);
    if (has_changes(saved)) {
        saved->kept = saved->model->data.choices;
        saved->kept_references = saved->model->mix.data.references;
        PlimMessage message = {.kind = PLIM_MESSAGE_VIEW,
                               .view = plim_view_text_write(&saved->kept)};
        plim_reference_text_append(&message.view, &saved->kept_references);
        plim_view_text_finish(&message.view);
        plim_model_send(saved->model, &message);
    }
}
