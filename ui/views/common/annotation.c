#include "ui/views/common/annotation.h"

void plim_keys_draw(PlimScene* scene, PlimRect line, const char* title, const PlimKey* keys,
                    size_t count)
{
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    plim_scene_word(scene, &line, plim_text_caption(), title, 16);
    for (const PlimKey* key = keys; key < keys + count; ++key) {
        if (key->applies && 15 + plim_scene_measure(scene, style, key->name) <= line.width) {
            plim_scene_across(scene, plim_rect_cut_left(&line, 10), line.y + line.height / 2,
                              key->height, key->colour, key->opacity);
            plim_rect_cut_left(&line, 5);
            plim_scene_word(scene, &line, style, key->name, 12);
        }
    }
}

void plim_readout_draw(PlimScene* scene, PlimRect plot, double x, const PlimReadout* readout)
{
    const double line_height = 16;
    const PlimRect room = plim_rect_inset(plot, 4, 4);
    const size_t count =
        (size_t)plim_clamp((room.height - 12) / line_height - 1, 0, (double)readout->count);
    PlimRect box = {0, 0, fmin(166, room.width), (double)(count + 1) * line_height + 12};
    if (count == 0) {
        return;
    }
    box.x = x + 10 + box.width <= plim_rect_right(room) ? x + 10 : fmax(x - 10 - box.width, room.x);
    box.y = plim_rect_bottom(room) - box.height;
    plim_scene_plate(scene, box, PLIM_COLOUR_RAISED, 0.96);
    box = plim_rect_inset(box, 9, 6);
    plim_scene_text(scene, plim_rect_cut_top(&box, line_height),
                    plim_text_strong(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT), readout->title.text);
    for (const PlimReadoutLine* entry = readout->lines; entry < readout->lines + count; ++entry) {
        PlimRect line = plim_rect_cut_top(&box, line_height);
        const PlimTextStyle style = plim_text_strong(11, entry->colour, PLIM_ALIGN_RIGHT);
        // A long name gives way to its value.
        const PlimRect place =
            plim_rect_cut_right(&line, plim_scene_measure(scene, style, entry->value.text) + 4);
        plim_scene_text(scene, line, plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT),
                        entry->name.text);
        plim_scene_text(scene, place, style, entry->value.text);
    }
}

PlimText plim_readout_speak(const PlimReadout* readout)
{
    PlimText words = readout->title;
    for (size_t i = 0; i < readout->count; ++i) {
        words = plim_format("%s, %s %s", words.text, readout->lines[i].name.text,
                            readout->lines[i].value.text);
    }
    return words;
}
