#include "ui/window/model/saved_view.h"

#include "ui/window/model/view_text.h"

#include <string.h>

/// Dragging the window's corner sends no more than one text in this time.
#define DELAY_MS 200U

void plim_saved_view_init(PlimSavedView* saved, PlimModel* model)
{
    *saved = (PlimSavedView){model, false, model->data.choices, model->data.choices, 0};
}

static bool is_size(size_t id)
{
    return id == PLIM_CHOICE_WIDTH || id == PLIM_CHOICE_HEIGHT;
}

bool plim_saved_view_receive(PlimSavedView* saved, const PlimViewText* view)
{
    PlimChoices theirs = saved->initial;
    plim_view_text_read(view->text, &theirs);

    bool is_resized = false;
    int32_t* const ours = saved->model->data.choices.values;
    for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
        // The size that the window opened with was the host's doing, and not the user's.
        const bool is_users =
            ours[id] != saved->kept.values[id] && (saved->is_greeted || !is_size(id));
        if (!is_users && ours[id] != theirs.values[id] && (theirs.values[id] > 0 || !is_size(id))) {
            ours[id] = theirs.values[id];
            is_resized = is_resized || is_size(id);
        }
        if (!is_users) {
            theirs.values[id] = ours[id];
        }
    }
    saved->kept = theirs;
    saved->is_greeted = true;
    return is_resized;
}

static bool has_news(const PlimSavedView* saved)
{
    return saved->is_greeted &&
           memcmp(&saved->kept, &saved->model->data.choices, sizeof saved->kept) != 0;
}

static gboolean on_timer(gpointer handle)
{
    PlimSavedView* const saved = handle;
    saved->timer = 0;
    plim_saved_view_flush(saved);
    return G_SOURCE_REMOVE;
}

void plim_saved_view_touch(PlimSavedView* saved)
{
    if (!saved->timer && has_news(saved)) {
        saved->timer = g_timeout_add(DELAY_MS, on_timer, saved);
    }
}

void plim_saved_view_flush(PlimSavedView* saved)
{
    g_clear_handle_id(&saved->timer, g_source_remove);
    if (has_news(saved)) {
        saved->kept = saved->model->data.choices;
        plim_model_send(saved->model, &(PlimMessage){.kind = PLIM_MESSAGE_VIEW,
                                                     .view = plim_view_text_write(&saved->kept)});
    }
}
