#include "ui/views/tracks/guide.h"

typedef struct {
    const char* title;
    const char* paragraphs[3]; ///< Those at the end may be null
} Guide;

static Guide choose_guide(const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    if (tracks->status_flags & PLIM_TRACKS_NO_WORKER) {
        return (Guide){"This host cannot compare tracks",
                       {"It lends plugins no worker thread, which Plimsoll needs to sum the "
                        "Tracks. The command plimsoll --tracks compares exported stems."}};
    }
    if (tracks->status_flags & PLIM_TRACKS_NO_MEMORY) {
        return (Guide){"Not enough memory",
                       {"The Tracks cannot be compared now. Plimsoll keeps trying."}};
    }
    if (tracks->table->head.serial == 0 || data->is_track) {
        return (Guide){"Waiting for the Tracks",
                       {data->is_idle ? "The host is not running this window's plugin."
                                      : "They show once the host has run them for a moment."}};
    }
    return (Guide){
        "No Tracks yet",
        {"Add the plugin “Plimsoll Track” after the fader of each track, and play. There is "
         "nothing to set.",
         "In Ardour, the action “Plimsoll: Add Tracks” does that for all tracks at once.",
         "This page then shows each track's loudness, and what covers it."}};
}

void plim_track_guide_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const Guide guide = choose_guide(data);
    const bool is_roomy = rect.width >= 300 && rect.height >= 240;
    PlimRect room = plim_rect_inset(rect, fmax((rect.width - 470) / 2, 10), 8);
    if (room.height < 30) {
        return;
    }
    plim_rect_cut_top(&room, is_roomy ? round((room.height - 190) * 0.4) : 0);
    plim_scene_text(scene, plim_rect_cut_top(&room, is_roomy ? 40 : 22),
                    plim_text_strong(is_roomy ? 20 : 12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT),
                    guide.title);
    for (size_t i = 0; i < G_N_ELEMENTS(guide.paragraphs) && guide.paragraphs[i]; ++i) {
        const PlimTextStyle style = plim_text_plain(
            is_roomy ? 13 : 11, i < 2 ? PLIM_COLOUR_MUTED : PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
        plim_rect_cut_top(&room,
                          plim_scene_paragraph(scene, room, style, guide.paragraphs[i]) + 10);
    }
}

PlimSpoken plim_track_guide_speak(const PlimViewData* data)
{
    const Guide guide = choose_guide(data);
    PlimText words = plim_format("%s.", guide.title);
    for (size_t i = 0; i < G_N_ELEMENTS(guide.paragraphs) && guide.paragraphs[i]; ++i) {
        words = plim_format("%s %s", words.text, guide.paragraphs[i]);
    }
    return (PlimSpoken){0, words};
}
