#include "ui/views/mix/frequency.h"

#include "dsp/base/level.h"

static const double margin_width = 38;
static const int32_t marks_hz[] = {20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000};

double plim_frequency_at(double place)
{
    return plim_band_place_hz(place * PLIM_BAND_COUNT - 0.5);
}

double plim_frequency_place(double hz)
{
    return log(hz / plim_frequency_at(0)) / log(plim_frequency_at(1) / plim_frequency_at(0));
}

uint32_t plim_frequency_part(double place, uint32_t count)
{
    return (uint32_t)plim_clamp(place * count, 0, count - 1);
}

PlimText plim_frequency_format(double hz)
{
    const bool is_high = hz >= 999.5;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.3g", is_high ? hz / 1000 : hz);
    return plim_format("%s %s", digits, is_high ? "kHz" : "Hz");
}

PlimText plim_frequency_note(double hz)
{
    static const char* const names[] = {"C",  "C♯", "D",  "D♯", "E",  "F",
                                        "F♯", "G",  "G♯", "A",  "A♯", "B"};
    const double key = 69 + 12 * log2(hz / 440);
    const long nearest = lround(key);
    const float cents = (float)(100 * (key - (double)nearest));
    return plim_format("%s%ld%s%s", names[nearest % 12], nearest / 12 - 1,
                       fabsf(cents) < 0.5F ? "" : " ",
                       fabsf(cents) < 0.5F ? "" : plim_format_signed(cents, 0).text);
}

PlimRect plim_frequency_plot(PlimRect rect)
{
    plim_rect_cut_left(&rect, margin_width);
    plim_rect_cut_right(&rect, 6);
    return rect;
}

PlimRect plim_frequency_margin(PlimRect plot)
{
    return (PlimRect){plot.x - margin_width + 1, plot.y, margin_width - 6, plot.height};
}

/// The slope at a value that keeps the curve between it and its neighbours.
static float find_slope(const float* values, uint32_t count, uint32_t index)
{
    const float before = index > 0 ? values[index] - values[index - 1] : values[1] - values[0];
    const float after = index + 1 < count ? values[index + 1] - values[index] : before;
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

void plim_frequency_trace(const float* values, uint32_t count, float* heights, int32_t width_px)
{
    const float step = (float)count / (float)width_px;
    float slopes[PLIM_CURVE_POINTS];
    g_assert(count >= 2 && count <= G_N_ELEMENTS(slopes));
    for (uint32_t i = 0; i < count; ++i) {
        slopes[i] = find_slope(values, count, i);
    }
    for (int32_t x = 0; x < width_px; ++x) {
        const float position = ((float)x + 0.5F) * step - 0.5F;
        const uint32_t index = MIN((uint32_t)plim_max(position, 0), count - 2);
        const float t = position - (float)index;
        const float rise = values[index + 1] - values[index];
        const float start = slopes[index] - rise;
        const float end = slopes[index + 1] - rise;
        // Past the first and the last value it goes straight on.
        const float bend = t > 0 && t < 1 ? (1 - t) * (start * (1 - t) - end * t) : 0;
        heights[x] = values[index] + t * (rise + bend);
    }
    // Where the values are close together, a column may miss the peak between its neighbours.
    for (uint32_t i = 1; i + 1 < count && step > 0.2F; ++i) {
        float* const height = &heights[MIN((int32_t)(((float)i + 0.5F) / step), width_px - 1)];
        *height = values[i] < plim_min(values[i - 1], values[i + 1]) ? plim_min(*height, values[i])
                                                                     : *height;
    }
}

void plim_frequency_begin_plot(PlimRaster* raster, const PlimLook* look, const PlimArea areas[2])
{
    const int32_t thickness_px = (int32_t)look->scale;
    PlimGridLine* const lines = g_new(PlimGridLine, (size_t)thickness_px * 4 * 9);
    uint32_t count = 0;
    for (int32_t decade = 10; decade <= 10000; decade *= 10) {
        for (int32_t digit = 1; digit < 10; ++digit) {
            const int32_t left_px =
                (int32_t)(plim_frequency_place(decade * digit) * raster->width_px);
            const bool is_named = digit == 1 || digit == 2 || digit == 5;
            const PlimInk ink = {look->palette->rgb[PLIM_COLOUR_FAINT], is_named ? 0.15F : 0.055F};
            for (int32_t x_px = MAX(left_px, 0);
                 x_px < MIN(left_px + thickness_px, raster->width_px); ++x_px) {
                lines[count++] = (PlimGridLine){x_px, ink};
            }
        }
    }
    plim_raster_begin(raster, look->palette->rgb[PLIM_COLOUR_WELL], areas, lines, count);
    g_free(lines);
}

void plim_frequency_draw_ticks(PlimScene* scene, PlimRect strip)
{
    for (size_t i = 0; i < G_N_ELEMENTS(marks_hz); ++i) {
        plim_scene_down(scene, strip, strip.x + plim_frequency_place(marks_hz[i]) * strip.width, 1,
                        PLIM_COLOUR_FAINT, 1);
    }
}

void plim_frequency_draw_ends(PlimScene* scene, PlimRect plot, float reach)
{
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT);
    PlimRect margin = plim_frequency_margin(plot);
    plim_scene_text(scene, margin, style, plot.height >= 38 ? "0" : "");
    plim_scene_text(scene, plim_rect_cut_top(&margin, 12), style,
                    plim_format_signed(reach, 0).text);
    plim_scene_text(scene, plim_rect_cut_bottom(&margin, 12), style,
                    plim_format_signed(-reach, 0).text);
}

void plim_frequency_draw_cursor(PlimScene* scene, PlimRect plot, const PlimMixData* mix)
{
    if (mix->has_cursor) {
        plim_scene_down(scene, plot, plot.x + mix->cursor * (plot.width - 1), 1, PLIM_COLOUR_MUTED,
                        0.8);
    }
}

void plim_frequency_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    (void)data;
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_CENTRE);
    const PlimRect plot = plim_frequency_plot(rect);
    if (plot.width < 90 || rect.height < 14) {
        return;
    }
    plim_scene_text(scene, (PlimRect){rect.x + 10, plot.y, 22, plot.height},
                    plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT), "Hz");
    for (size_t i = 0; i < G_N_ELEMENTS(marks_hz); ++i) {
        const int32_t hz = marks_hz[i];
        if (plot.width >= 280 || i % 3 == 2) {
            const double x = plot.x + plim_frequency_place(hz) * plot.width;
            plim_scene_text(scene, (PlimRect){x - 12, plot.y, 24, plot.height}, style,
                            plim_format(hz < 1000 ? "%d" : "%dk", hz < 1000 ? hz : hz / 1000).text);
        }
    }
}
