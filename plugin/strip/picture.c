#include "plugin/strip/picture.h"

#include "dsp/base/verdict.h"
#include "protocol/colours.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// The sizes below are for a strip of this width, and grow with it.
static const float plain_width_px = 80.0F;

static int32_t grown(float plain_px, float zoom)
{
    return (int32_t)fmaxf(1.0F, roundf(plain_px * zoom));
}

static PlimInlineLayout lay_out(const PlimStripSnapshot* snapshot, int32_t width_px, float zoom,
                                bool has_figure)
{
    const int32_t margin_px = grown(3.0F, zoom);
    const int32_t bar_px = grown(snapshot->channel_count > 2 ? 3.0F : 5.0F, zoom);
    const int32_t bar_gap_px = grown(1.0F, zoom);
    PlimCanvasBox row = {margin_px, margin_px, width_px - 2 * margin_px, 0};
    PlimInlineLayout layout = {0};

    if (snapshot->is_monitor) {
        layout.monitor = (PlimCanvasBox){0, 0, width_px, grown(15.0F, zoom)};
        row.y_px += layout.monitor.height_px;
    }
    if (has_figure) {
        row.height_px = grown(13.0F, zoom);
        layout.figure = row;
        row.y_px += row.height_px + margin_px;
    }
    if (has_figure && snapshot->is_track) {
        row.height_px = grown(9.0F, zoom);
        layout.margin = row;
        row.y_px += row.height_px + margin_px;
    }
    row.height_px = grown(9.0F, zoom);
    layout.loudness = row;
    row.y_px += row.height_px + margin_px;

    row.height_px = bar_px;
    for (uint32_t i = 0; i < snapshot->channel_count; ++i) {
        layout.bars[i] = row;
        row.y_px += bar_px + bar_gap_px;
    }
    row.y_px += margin_px - bar_gap_px;
    if (snapshot->has_reduction) {
        layout.reduction = row;
        row.y_px += bar_px + margin_px;
    }
    layout.height_px = row.y_px;
    return layout;
}

PlimInlineLayout plim_inline_layout(const PlimStripSnapshot* snapshot, int32_t width_px,
                                    int32_t most_height_px)
{
    // When height is short all parts shrink, until the figure cannot be read and gives way.
    static const float least_legible_zoom = 0.5F;
    float zoom = (float)width_px / plain_width_px;
    PlimInlineLayout layout = lay_out(snapshot, width_px, zoom, zoom >= least_legible_zoom);
    while (layout.height_px > most_height_px && zoom > 0.1F) {
        zoom *= 0.95F;
        layout = lay_out(snapshot, width_px, zoom, zoom >= least_legible_zoom);
    }
    layout.height_px = layout.height_px < most_height_px ? layout.height_px : most_height_px;
    return layout;
}

static int32_t offset_of(PlimCanvasBox box, uint32_t place)
{
    return (int32_t)lrintf((float)box.width_px * (float)place / PLIM_INLINE_STEPS);
}

/// The part of a bar between two places.
static PlimCanvasBox stretch(PlimCanvasBox box, uint32_t from, uint32_t to)
{
    return (PlimCanvasBox){box.x_px + offset_of(box, from), box.y_px,
                           offset_of(box, to) - offset_of(box, from), box.height_px};
}

/// A thin line across a bar, at a place.
static PlimCanvasBox mark(PlimCanvasBox box, uint32_t place)
{
    const int32_t width_px = grown(1.0F, (float)box.width_px / plain_width_px);
    return (PlimCanvasBox){box.x_px + offset_of(box, place) - (width_px + 1) / 2, box.y_px,
                           width_px, box.height_px};
}

static uint32_t level_colour(uint32_t place, uint32_t scale_db)
{
    const float level_db =
        PLIM_INLINE_LOW_DBFS + (float)scale_db +
        (PLIM_INLINE_HIGH_DBFS - PLIM_INLINE_LOW_DBFS) * ((float)place - 0.5F) / PLIM_INLINE_STEPS;
    if (scale_db > 0) {
        return level_db < 0.0F ? PLIM_RGB_GREEN : level_db < 4.0F ? PLIM_RGB_AMBER : PLIM_RGB_RED;
    }
    if (level_db < -6.0F) {
        return level_db < -18.0F ? PLIM_RGB_GREEN : PLIM_RGB_LIME;
    }
    return level_db < -3.0F ? PLIM_RGB_YELLOW : level_db < 0.0F ? PLIM_RGB_ORANGE : PLIM_RGB_RED;
}

/// The average is solid, and the peak beyond it is faint. The end past full scale is the clip lamp.
static void draw_bar(const PlimCanvas* canvas, PlimCanvasBox box, PlimInlineBar bar,
                     uint32_t scale_db)
{
    const uint32_t full_scale =
        plim_inline_place(0.0F, PLIM_INLINE_LOW_DBFS, PLIM_INLINE_HIGH_DBFS);
    for (uint32_t place = 1; place <= PLIM_INLINE_STEPS; ++place) {
        const float strength = place <= bar.average ? 1.0F : place <= bar.peak ? 0.5F : 0.0F;
        const uint32_t colour =
            plim_canvas_mix(PLIM_RGB_RAISED, level_colour(place, scale_db), strength);
        plim_canvas_fill(canvas, stretch(box, place - 1, place),
                         bar.clip && place > full_scale ? PLIM_RGB_RED : colour);
    }
    plim_canvas_fill(canvas, mark(box, full_scale), PLIM_RGB_PANE);
    if (bar.hold > 0) {
        plim_canvas_fill(canvas, mark(box, bar.hold), PLIM_RGB_TEXT);
    }
}

/// The target band stands out above and below the bar.
static void draw_loudness(const PlimCanvas* canvas, PlimCanvasBox box,
                          const PlimStripSnapshot* snapshot)
{
    const int32_t inset_px = box.height_px / 4;
    const PlimCanvasBox bar = {box.x_px, box.y_px + inset_px, box.width_px,
                               box.height_px - 2 * inset_px};
    plim_canvas_fill(canvas, stretch(box, snapshot->band_low, snapshot->band_high), PLIM_RGB_FAINT);
    plim_canvas_fill(canvas, bar, PLIM_RGB_RAISED);
    plim_canvas_fill(canvas, stretch(bar, 0, snapshot->short_term), PLIM_RGB_ACCENT);
    if (!snapshot->has_target) {
        return;
    }
    plim_canvas_fill(canvas, stretch(bar, snapshot->band_high, snapshot->short_term),
                     PLIM_RGB_AMBER);
    plim_canvas_fill(canvas,
                     mark(box, plim_inline_place(0.0F, PLIM_INLINE_LOW_LU, PLIM_INLINE_HIGH_LU)),
                     PLIM_RGB_TEXT);
}

static void draw_reduction(const PlimCanvas* canvas, PlimCanvasBox box, uint32_t place)
{
    plim_canvas_fill(canvas, box, PLIM_RGB_RAISED);
    plim_canvas_fill(canvas, stretch(box, PLIM_INLINE_STEPS - place, PLIM_INLINE_STEPS),
                     PLIM_RGB_ORANGE);
}

#define FIGURE_BYTES 16U

static void write_tenths(char text[FIGURE_BYTES], bool is_known, int tenths)
{
    snprintf(text, FIGURE_BYTES, "%c%d.%d", tenths < 0 || !is_known ? '-' : '+', abs(tenths) / 10,
             abs(tenths) % 10);
    if (!is_known) {
        text[1] = '\0';
    }
}

static void draw_margin(const PlimCanvas* canvas, PlimCanvasBox box,
                        const PlimStripSnapshot* snapshot)
{
    char figure[FIGURE_BYTES];
    write_tenths(figure, snapshot->has_margin, snapshot->margin_tenths);
    const float large_px = (float)box.height_px;
    const float small_px = roundf(0.62F * large_px);
    const float small_y_px = (float)box.y_px + large_px - small_px;
    const float unit_x_px =
        (float)(box.x_px + box.width_px) - plim_canvas_text_width("LU", small_px);
    plim_canvas_write(canvas, "MARGIN", (float)box.x_px, small_y_px, small_px, PLIM_RGB_FAINT);
    plim_canvas_write(canvas, figure,
                      unit_x_px - 0.3F * large_px - plim_canvas_text_width(figure, large_px),
                      (float)box.y_px, large_px, PLIM_RGB_TEXT);
    plim_canvas_write(canvas, "LU", unit_x_px, small_y_px, small_px, PLIM_RGB_FAINT);
}

/// The verdict as a sign, then the figure, and beside it the unit under any warning. An arrow
/// points the way that the level has to go, as in the window.
static void draw_figure(const PlimCanvas* canvas, PlimCanvasBox box,
                        const PlimStripSnapshot* snapshot)
{
    static const char* const signs[] = {
        [PLIM_OUTCOME_UNKNOWN] = "",
        [PLIM_OUTCOME_TOO_LOW] = "^",
        [PLIM_OUTCOME_MET] = "=",
        [PLIM_OUTCOME_TOO_HIGH] = "v",
    };
    char figure[FIGURE_BYTES];
    write_tenths(figure, snapshot->has_figure, snapshot->integrated_tenths);
    const float top_px = (float)box.y_px;
    const float large_px = (float)box.height_px;
    const float small_px = roundf(0.46F * large_px);
    const float unit_x_px =
        (float)(box.x_px + box.width_px) - plim_canvas_text_width("LUFS", small_px);

    plim_canvas_write(canvas, snapshot->has_target ? signs[snapshot->loudness_outcome] : "",
                      (float)box.x_px, top_px, large_px,
                      snapshot->loudness_outcome == PLIM_OUTCOME_MET ? PLIM_RGB_GREEN
                                                                     : PLIM_RGB_AMBER);
    plim_canvas_write(canvas, figure,
                      unit_x_px - 0.25F * large_px - plim_canvas_text_width(figure, large_px),
                      top_px, large_px, snapshot->measuring ? PLIM_RGB_TEXT : PLIM_RGB_FAINT);
    const bool both = snapshot->over_ceiling && snapshot->over_short_term;
    const char* const warning = snapshot->over_ceiling      ? "TP"
                                : snapshot->over_short_term ? "ST"
                                                            : "";
    plim_canvas_write(canvas, both ? "ST" : "LUFS", unit_x_px, top_px + large_px - small_px,
                      small_px, both ? PLIM_RGB_RED : PLIM_RGB_FAINT);
    plim_canvas_write(canvas, warning, unit_x_px, top_px, small_px, PLIM_RGB_RED);
    plim_canvas_write(canvas, snapshot->measuring ? "" : "   \"", unit_x_px, top_px, small_px,
                      PLIM_RGB_TEXT);
}

#define MONITOR_LETTERS 11U

/// Adds a word if there is room, and else a sign that there is more.
static void add_word(char* text, const char* word)
{
    const size_t length = strlen(text);
    if (word[0] == '\0' || (length > 0 && text[length - 1] == '+')) {
        return;
    }
    const bool fits = length + 1 + strlen(word) < MONITOR_LETTERS;
    snprintf(text + length, MONITOR_LETTERS + 1 - length, "%s%s", fits && length > 0 ? " " : "",
             fits ? word : "+");
}

/// Names the switches that are on, those that change the most first.
static void name_switches(const PlimStripSnapshot* snapshot, char text[MONITOR_LETTERS + 1])
{
    static const char* const listen_words[] = {
        [PLIM_LISTEN_STEREO] = "",   [PLIM_LISTEN_MID] = "MONO",    [PLIM_LISTEN_SIDE] = "SIDE",
        [PLIM_LISTEN_LEFT] = "LEFT", [PLIM_LISTEN_RIGHT] = "RIGHT", [PLIM_LISTEN_SWAPPED] = "SWAP",
    };
    text[0] = '\0';
    add_word(text, snapshot->switches & PLIM_STRIP_MUTE ? "MUTE" : "");
    add_word(text, snapshot->switches & PLIM_STRIP_SIDE_CHAIN ? "REF" : "");
    add_word(text, snapshot->switches & PLIM_STRIP_SOLO ? "SOLO" : "");
    add_word(text, listen_words[snapshot->listen]);
    add_word(text, snapshot->switches & PLIM_STRIP_DIM ? "DIM" : "");
    add_word(text, snapshot->switches & PLIM_STRIP_MATCH ? "MATCH" : "");
}

/// When the monitor alters the audio, draws a solid band that names the switches, and a frame.
static void draw_monitor_state(const PlimCanvas* canvas, PlimCanvasBox box,
                               const PlimStripSnapshot* snapshot)
{
    char words[MONITOR_LETTERS + 1];
    name_switches(snapshot, words);
    const bool is_plain = words[0] == '\0';
    if (!is_plain) {
        const uint32_t colour =
            snapshot->switches & PLIM_STRIP_MUTE ? PLIM_RGB_RED : PLIM_RGB_AMBER;
        const int32_t line_px = grown(1.0F, (float)box.height_px / 15.0F);
        plim_canvas_fill(canvas, (PlimCanvasBox){0, 0, canvas->width_px, canvas->height_px},
                         colour);
        plim_canvas_fill(canvas,
                         (PlimCanvasBox){line_px, box.height_px, canvas->width_px - 2 * line_px,
                                         canvas->height_px - box.height_px - line_px},
                         PLIM_RGB_PANE);
    }
    const char* const text = is_plain ? "INPUT" : words;
    const float height_px = fmaxf(1.0F, roundf((is_plain ? 0.5F : 0.66F) * (float)box.height_px));
    plim_canvas_write(
        canvas, text,
        roundf(0.5F * ((float)box.width_px - plim_canvas_text_width(text, height_px))),
        roundf(0.5F * ((float)box.height_px - height_px)), height_px,
        is_plain ? PLIM_RGB_FAINT : PLIM_RGB_GUTTER);
}

void plim_inline_draw(const PlimStripSnapshot* snapshot, const PlimInlineLayout* layout,
                      const PlimCanvas* canvas)
{
    plim_canvas_fill(canvas, (PlimCanvasBox){0, 0, canvas->width_px, canvas->height_px},
                     PLIM_RGB_PANE);
    if (layout->monitor.height_px > 0) {
        draw_monitor_state(canvas, layout->monitor, snapshot);
    }
    if (layout->figure.height_px > 0) {
        draw_figure(canvas, layout->figure, snapshot);
    }
    if (layout->margin.height_px > 0) {
        draw_margin(canvas, layout->margin, snapshot);
    }
    draw_loudness(canvas, layout->loudness, snapshot);
    for (uint32_t i = 0; i < snapshot->channel_count; ++i) {
        draw_bar(canvas, layout->bars[i], snapshot->bars[i], snapshot->scale_db);
    }
    draw_reduction(canvas, layout->reduction, snapshot->reduction);
}
