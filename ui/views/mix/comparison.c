#include "ui/views/mix/comparison.h"

#include "ui/views/common/loudness.h"
#include "ui/views/mix/mix.h"

#define ROW_COUNT 4U
#define RANGE_ROW 1U

static const struct {
    const char* name;
    const char* unit;
} rows[ROW_COUNT] = {{"Loudness", "LUFS"}, {"Range", "LU"}, {"PLR", "LU"}, {"True peak", "dBTP"}};

static PlimText format_figure(const PlimPassage* passage, size_t row)
{
    const bool has_ratio = fminf(passage->integrated_lufs, passage->true_peak_dbtp) > PLIM_FLOOR_DB;
    const PlimText none = {PLIM_NO_READING};
    const PlimText figures[ROW_COUNT] = {
        plim_format_level(passage->integrated_lufs),
        passage->range_lu >= 0 ? plim_format_number(passage->range_lu, 1) : none,
        has_ratio ? plim_format_number(passage->true_peak_dbtp - passage->integrated_lufs, 1)
                  : none,
        plim_format_level(passage->true_peak_dbtp),
    };
    return figures[row];
}

/// A selection's range and a reference's are final, however short.
static bool is_unsettled(const PlimViewData* data, size_t row)
{
    return row == RANGE_ROW && !plim_mix_has_selection(data) &&
           plim_range_is_unsettled(data->figures);
}

static void draw_row(PlimScene* scene, PlimRect line, PlimTextStyle style, PlimColour our_colour,
                     const char* ours, const char* theirs)
{
    plim_scene_text(scene, plim_rect_cut_right(&line, line.width / 2), style, theirs);
    style.colour = our_colour;
    plim_scene_text(scene, line, style, ours);
}

void plim_comparison_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimReference* const reference = plim_mix_reference(data);
    if (!reference || rect.height < PLIM_COMPARISON_HEIGHT - 2 || rect.width < 180) {
        return;
    }
    rect = plim_rect_inset(rect, 10, 2);
    plim_scene_text(scene, plim_rect_cut_top(&rect, 26), plim_text_caption(), reference->name);
    PlimRect names = plim_rect_cut_left(&rect, rect.width * 0.44);
    plim_rect_cut_top(&names, 16);
    draw_row(scene, plim_rect_cut_top(&rect, 16),
             plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT), PLIM_COLOUR_FAINT,
             plim_mix_has_selection(data) ? "Selection" : "Mix",
             rect.width >= 112 ? "Reference" : "Ref.");
    for (size_t row = 0; row < ROW_COUNT; ++row) {
        PlimRect name = plim_rect_cut_top(&names, 19);
        if (is_unsettled(data, row)) {
            const PlimRect line = {name.x, name.y, name.width + rect.width, name.height};
            plim_scene_spot(scene, (PlimSpot){line, "The range is unsettled in the first minute.",
                                              PLIM_MAXIMUM_COUNT, 0});
        }
        plim_scene_word(scene, &name, plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT),
                        rows[row].name, 5);
        plim_scene_text(scene, name, plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                        rows[row].unit);
        draw_row(scene, plim_rect_cut_top(&rect, 19),
                 plim_text_strong(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_RIGHT),
                 is_unsettled(data, row) ? PLIM_COLOUR_FAINT : PLIM_COLOUR_TEXT,
                 plim_format("%s%s", is_unsettled(data, row) ? "≈ " : "",
                             format_figure(&data->mix->passage, row).text)
                     .text,
                 format_figure(&reference->passage, row).text);
    }
}

PlimSpoken plim_comparison_speak(const PlimViewData* data)
{
    const PlimReference* const reference = plim_mix_reference(data);
    if (!reference) {
        return (PlimSpoken){0, {"No reference"}};
    }
    PlimText words = {""};
    for (size_t row = 0; row < ROW_COUNT; ++row) {
        words = plim_format("%s%s %s%s against %s %s. ", words.text, rows[row].name,
                            format_figure(&data->mix->passage, row).text,
                            is_unsettled(data, row) ? ", unsettled," : "",
                            format_figure(&reference->passage, row).text, rows[row].unit);
    }
    return (PlimSpoken){(double)reference->passage.integrated_lufs,
                        plim_format("%s%s", words.text, reference->name)};
}
