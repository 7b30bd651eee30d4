#include "ui/views/common/loudness.h"

#include "ui/views/common/bank.h"

static const double header_height = 8;
static const double footer_height = 26;

static float zero_lufs(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_RELATIVE] ? data->settings.limits.target_lufs : 0;
}

const char* plim_loudness_unit(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_RELATIVE] ? "LU" : "LUFS";
}

float plim_loudness_convert(const PlimViewData* data, float lufs)
{
    return lufs > PLIM_FLOOR_DB ? lufs - zero_lufs(data) : PLIM_FLOOR_DB;
}

PlimText plim_loudness_format(const PlimViewData* data, float lufs)
{
    return plim_format_level(plim_loudness_convert(data, lufs));
}

static void add_tick(PlimScale* scale, const PlimViewData* data, float lufs, PlimColour colour)
{
    const float shown = plim_loudness_convert(data, lufs);
    const int decimals = fabsf(shown - roundf(shown)) < 0.05F ? 0 : 1;
    plim_scale_add_tick(scale, lufs, plim_format_signed(shown, decimals).text, colour);
}

static void add_ticks(PlimScale* scale, const PlimViewData* data, float origin_lufs, int step_lu)
{
    for (int lu = 60; lu >= -60; --lu) {
        if (lu % step_lu == 0) {
            add_tick(scale, data, origin_lufs + (float)lu, PLIM_COLOUR_FAINT);
        }
    }
}

PlimScale plim_loudness_scale(const PlimViewData* data)
{
    const int32_t kind = data->choices.values[PLIM_CHOICE_LOUDNESS_SCALE];
    const PlimLimits* const limits = &data->settings.limits;
    PlimScale scale = {
        .low = -60,
        .zone_count = 2,
        .zones = {{0, PLIM_COLOUR_ACCENT},
                  {limits->target_lufs + limits->tolerance_lu, PLIM_COLOUR_AMBER}},
    };
    if (kind == PLIM_LOUDNESS_FULL) {
        if (!data->hides_target) {
            add_tick(&scale, data, limits->target_lufs, PLIM_COLOUR_GREEN);
        }
        add_tick(&scale, data, -23, PLIM_COLOUR_MUTED);
        add_tick(&scale, data, -14, PLIM_COLOUR_MUTED);
        add_tick(&scale, data, -16, PLIM_COLOUR_MUTED);
        add_ticks(&scale, data, zero_lufs(data), 10);
        return scale;
    }
    const int top_lu = kind == PLIM_LOUDNESS_EBU_9 ? 9 : 18;
    scale.high = limits->target_lufs + (float)top_lu;
    scale.low = limits->target_lufs - (float)(2 * top_lu);
    add_tick(&scale, data, limits->target_lufs, PLIM_COLOUR_GREEN);
    add_ticks(&scale, data, limits->target_lufs, top_lu);
    add_ticks(&scale, data, limits->target_lufs, top_lu / 3);
    return scale;
}

PlimRect plim_loudness_field(PlimRect rect)
{
    plim_rect_cut_top(&rect, header_height);
    plim_rect_cut_bottom(&rect, footer_height);
    return rect;
}

PlimRect plim_loudness_footer(PlimRect field)
{
    return (PlimRect){field.x, plim_rect_bottom(field) + 4, field.width, footer_height - 8};
}

void plim_loudness_draw_grid(PlimScene* scene, PlimRect field, const PlimScale* scale,
                             const PlimViewData* data)
{
    const PlimLimits* const limits = &data->settings.limits;
    plim_scene_fill(scene, field, PLIM_COLOUR_WELL, 1);
    const double top = plim_scale_y(scale, field, limits->target_lufs + limits->tolerance_lu);
    const double bottom = plim_scale_y(scale, field, limits->target_lufs - limits->tolerance_lu);
    plim_scene_fill(scene, (PlimRect){field.x, top, field.width, bottom - top}, PLIM_COLOUR_GREEN,
                    data->hides_target ? 0 : 0.2);
    for (uint32_t i = 0; i < scale->tick_count; ++i) {
        const PlimTick* const tick = &scale->ticks[i];
        const bool is_target = tick->colour == PLIM_COLOUR_GREEN;
        const double opacity = tick->colour == PLIM_COLOUR_FAINT ? 0.45 : 0.9;
        plim_scene_across(scene, field, plim_scale_y(scale, field, tick->value), 1,
                          is_target ? PLIM_COLOUR_GREEN : PLIM_COLOUR_LINE, opacity);
    }
}

void plim_loudness_bar_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimScale scale = plim_loudness_scale(data);
    PlimRect field = plim_loudness_field(rect);
    if (plim_rect_is_empty(field)) {
        return;
    }
    plim_rect_cut_left(&field, 2);
    plim_rect_cut_right(&field, 9);

    const PlimReadings* const live = data->readings;
    PlimBankBar bars[] = {plim_bank_bar("M"), plim_bank_bar("S"), plim_bank_bar("I")};
    bars[0].shaded = live->momentary_lufs;
    bars[0].hold = live->max_momentary_lufs;
    bars[1].solid = live->short_term_lufs;
    bars[1].hold = live->max_short_term_lufs;
    bars[2].solid = live->integrated_lufs;
    for (uint32_t i = 0; i < G_N_ELEMENTS(bars); ++i) {
        const PlimRect column = plim_rect_column(field, i, G_N_ELEMENTS(bars));
        plim_bank_draw_bar(scene, plim_rect_inset(column, 1.5, 0), &scale, &bars[i]);
        plim_scene_text(scene, plim_loudness_footer(column),
                        plim_text_strong(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_CENTRE), bars[i].label);
    }
    plim_scene_across(scene, field, plim_scale_y(&scale, field, data->settings.limits.target_lufs),
                      1, PLIM_COLOUR_GREEN, 1);
}
