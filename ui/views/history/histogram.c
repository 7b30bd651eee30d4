#include "ui/views/common/loudness.h"

static float bin_floor_lufs(uint32_t bin)
{
    return PLIM_HISTOGRAM_LOW_LUFS + (float)bin * PLIM_HISTOGRAM_BIN_LU;
}

static uint32_t find_fullest_bin(const PlimHistogram* histogram)
{
    uint32_t fullest = 0;
    for (uint32_t bin = 1; bin < PLIM_HISTOGRAM_BINS; ++bin) {
        fullest = histogram->counts[bin] > histogram->counts[fullest] ? bin : fullest;
    }
    return fullest;
}

static void draw_bins(PlimScene* scene, PlimRect field, const PlimScale* scale,
                      const PlimViewData* data)
{
    const uint32_t* const counts = data->histogram->counts;
    const double most = fmax(counts[find_fullest_bin(data->histogram)], 1);
    for (uint32_t bin = 0; bin < PLIM_HISTOGRAM_BINS; ++bin) {
        const float low_lufs = bin_floor_lufs(bin);
        const float high_lufs = bin_floor_lufs(bin + 1);
        const double top = plim_scale_y(scale, field, high_lufs);
        const double width = counts[bin] ? fmax(field.width * counts[bin] / most, 1) : 0;
        const bool is_in_range =
            high_lufs > data->figures->range_low_lufs && low_lufs <= data->figures->range_high_lufs;
        plim_scene_fill(scene,
                        (PlimRect){field.x, top, fmin(width, field.width),
                                   plim_scale_y(scale, field, low_lufs) - top},
                        PLIM_COLOUR_ACCENT, is_in_range ? 0.85 : 0.35);
    }
}

static void draw_bracket(PlimScene* scene, PlimRect strip, const PlimScale* scale,
                         const PlimReadings* figures)
{
    const double top = plim_scale_y(scale, strip, figures->range_high_lufs);
    const double bottom = plim_scale_y(scale, strip, figures->range_low_lufs);
    const double thickness = figures->range_high_lufs > scale->low ? 1 : 0;
    plim_scene_across(scene, strip, top, thickness, PLIM_COLOUR_TEXT, 1);
    plim_scene_across(scene, strip, bottom, thickness, PLIM_COLOUR_TEXT, 1);
    plim_scene_down(scene, (PlimRect){strip.x, top, strip.width, bottom - top},
                    plim_rect_right(strip) - 1, thickness, PLIM_COLOUR_TEXT, 1);
}

void plim_histogram_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimScale scale = plim_loudness_scale(data);
    PlimRect field = plim_rect_inset(plim_loudness_field(rect), 3, 0);
    if (plim_rect_is_empty(field)) {
        return;
    }
    plim_loudness_draw_grid(scene, field, &scale, data);
    const bool has_range = data->figures->range_high_lufs > PLIM_FLOOR_DB;
    plim_scene_text(
        scene, plim_loudness_footer(field),
        plim_text_plain(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_CENTRE),
        has_range ? plim_format("%s LU", plim_format_number(data->figures->range_lu, 1).text).text
                  : "Range");
    PlimRect strip = plim_rect_cut_right(&field, 12);
    draw_bins(scene, field, &scale, data);
    plim_rect_cut_right(&strip, 4);
    draw_bracket(scene, plim_rect_cut_right(&strip, 5), &scale, data->figures);
}

PlimSpoken plim_histogram_speak(const PlimViewData* data)
{
    const uint32_t fullest = find_fullest_bin(data->histogram);
    const float lufs = data->histogram->counts[fullest] ? bin_floor_lufs(fullest) : PLIM_FLOOR_DB;
    return (PlimSpoken){(double)plim_loudness_convert(data, lufs),
                        plim_format("Most often at %s %s", plim_loudness_format(data, lufs).text,
                                    plim_loudness_unit(data))};
}
