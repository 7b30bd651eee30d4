#include "ui/views/common/loudness.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/bank.h"
#include "ui/views/common/loudness_fit.h"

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
    for (int lu = 72; lu >= -96; --lu) {
        const float lufs = origin_lufs + (float)lu;
        if (lu % step_lu == 0 && lufs >= scale->low && lufs <= scale->high) {
            add_tick(scale, data, lufs, PLIM_COLOUR_FAINT);
        }
    }
}

/// The scale with its colours and the marks of the limits.
static PlimScale begin_scale(const PlimViewData* data, float low_lufs, float high_lufs)
{
    const PlimLimits* const limits = &data->settings.limits;
    PlimScale scale = {
        .low = low_lufs,
        .high = high_lufs,
        .zone_count = data->hides_target || data->service ? 1 : 2,
        .zones = {{0, PLIM_COLOUR_ACCENT},
                  {limits->target_lufs + limits->tolerance_lu, PLIM_COLOUR_AMBER}},
    };
    if (!data->hides_target) {
        add_tick(&scale, data, limits->target_lufs, PLIM_COLOUR_GREEN);
    }
    if (plim_limits_have_short_term(limits)) {
        add_tick(&scale, data, limits->short_term_lufs, PLIM_COLOUR_RED);
    }
    return scale;
}

PlimScale plim_loudness_scale(const PlimViewData* data)
{
    const int32_t kind = data->choices.values[PLIM_CHOICE_LOUDNESS_SCALE];
    if (kind == PLIM_LOUDNESS_FIT) {
        const PlimLoudnessFit fit = plim_loudness_fit(data);
        PlimScale scale = begin_scale(data, fit.low_lufs, fit.high_lufs);
        add_ticks(&scale, data, zero_lufs(data), PLIM_FIT_STEP_LU);
        if (fit.high_lufs - fit.low_lufs <= 6 * PLIM_FIT_STEP_LU) {
            add_ticks(&scale, data, zero_lufs(data), PLIM_FIT_STEP_LU / 2);
        }
        return scale;
    }
    if (kind == PLIM_LOUDNESS_FULL) {
        PlimScale scale = begin_scale(data, -60, 0);
        add_tick(&scale, data, -23, PLIM_COLOUR_MUTED);
        add_tick(&scale, data, -14, PLIM_COLOUR_MUTED);
        add_tick(&scale, data, -16, PLIM_COLOUR_MUTED);
        add_ticks(&scale, data, zero_lufs(data), 10);
        return scale;
    }
    const float target_lufs = data->settings.limits.target_lufs;
    const int top_lu = kind == PLIM_LOUDNESS_EBU_9 ? 9 : 18;
    PlimScale scale =
        begin_scale(data, target_lufs - (float)(2 * top_lu), target_lufs + (float)top_lu);
    add_ticks(&scale, data, target_lufs, top_lu);
    add_ticks(&scale, data, target_lufs, top_lu / 3);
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
        const bool is_limit = tick->colour == PLIM_COLOUR_GREEN || tick->colour == PLIM_COLOUR_RED;
        const double opacity = tick->colour == PLIM_COLOUR_FAINT ? 0.45 : 0.9;
        plim_scene_across(scene, field, plim_scale_y(scale, field, tick->value), 1,
                          is_limit ? tick->colour : PLIM_COLOUR_LINE, opacity);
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
                      data->hides_target ? 0 : 1, PLIM_COLOUR_GREEN, 1);
    const float limit_lufs = data->settings.limits.short_term_lufs;
    plim_scene_across(scene, plim_rect_column(field, 1, G_N_ELEMENTS(bars)),
                      plim_scale_y(&scale, field, limit_lufs),
                      plim_limits_have_short_term(&data->settings.limits) ? 1 : 0, PLIM_COLOUR_RED,
                      1);
}
