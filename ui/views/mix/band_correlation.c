#include "ui/views/mix/band_correlation.h"

#include "dsp/base/level.h"
#include "ui/views/mix/frequency.h"

/// A band counts when both its sides are above this, and it is within so much of the highest band.
static const float quiet_dbfs = -90;
static const float most_under_db = 45;

/// Unrelated channels waver about 0 by this much.
static const float opposed = -0.2F;

const PlimBands* plim_band_correlation_source(const PlimViewData* data)
{
    return plim_mix_has_selection(data) ? &data->mix->passage.bands : &data->mix->live_bands;
}

bool plim_band_correlation_is_known(const PlimBands* bands, uint32_t band)
{
    float highest = 0;
    for (uint32_t i = 0; i < PLIM_BAND_COUNT; ++i) {
        highest = plim_max(highest, plim_signal_power(PLIM_SIGNAL_BOTH, bands->powers[i]));
    }
    const PlimPairPower power = bands->powers[band];
    return plim_power_db(plim_min(power.left, power.right)) > quiet_dbfs &&
           plim_pair_level_db(power) > plim_power_db(highest) - most_under_db;
}

static void draw_band(PlimScene* scene, PlimRect column, const PlimViewData* data, uint32_t band)
{
    const PlimBands* const bands = plim_band_correlation_source(data);
    const PlimBands* const mean = &data->mix->passage.bands;
    const bool is_known = plim_band_correlation_is_known(bands, band);
    const bool has_mean = bands != mean && data->choices.values[PLIM_CHOICE_MEAN] &&
                          plim_band_correlation_is_known(mean, band);
    const float value = is_known ? plim_pair_correlation(bands->powers[band]) : 0;
    const double middle = plim_rect_level(column, 0.5);
    const double y = plim_rect_level(column, 0.5 + (double)value / 2);
    const bool warns = value < opposed;
    plim_scene_fill(scene, (PlimRect){column.x, fmin(y, middle), column.width, fabs(y - middle)},
                    warns ? PLIM_COLOUR_RED : PLIM_COLOUR_ACCENT, warns ? 0.9 : 0.42);
    const double mean_value = (double)plim_pair_correlation(mean->powers[band]);
    plim_scene_across(scene, column, plim_rect_level(column, 0.5 + mean_value / 2),
                      has_mean ? 1 : 0, PLIM_COLOUR_TEXT, 0.8);
}

void plim_band_correlation_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    plim_rect_cut_top(&rect, 4);
    const PlimRect plot = plim_frequency_plot(rect);
    if (plot.width < 60 || plot.height < 28) {
        return;
    }
    plim_scene_fill(scene, plot, PLIM_COLOUR_WELL, 1);
    plim_scene_across(scene, plot, plim_rect_level(plot, 0.5), 1, PLIM_COLOUR_LINE, 1);
    plim_frequency_draw_ends(scene, plot, 1);
    // In the corner that music leaves empty: its treble is seldom opposed.
    plim_scene_text(scene, (PlimRect){plot.x + 6, plim_rect_bottom(plot) - 16, plot.width - 12, 14},
                    plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT),
                    plim_mix_has_selection(data) ? "Correlation of the selection" : "Correlation");
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimRect column = plim_rect_column(plot, band, PLIM_BAND_COUNT);
        draw_band(scene, plim_rect_inset(column, column.width >= 8 ? 1 : 0.5, 2), data, band);
    }
    plim_frequency_draw_cursor(scene, plot, data->mix);
}

PlimSpoken plim_band_correlation_speak(const PlimViewData* data)
{
    const PlimBands* const bands = plim_band_correlation_source(data);
    PlimSpoken spoken = {0, {"No reading"}};
    float lowest = 2;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimPairPower power = bands->powers[band];
        if (plim_band_correlation_is_known(bands, band) && plim_pair_correlation(power) < lowest) {
            lowest = plim_pair_correlation(power);
            spoken = (PlimSpoken){
                (double)lowest,
                plim_format("Lowest around %s: %s, which loses %s dB in mono",
                            plim_frequency_format((double)plim_band_nominal_hz(band)).text,
                            plim_format_signed(lowest, 2).text,
                            plim_format_number(plim_pair_mono_loss_db(power), 1).text)};
        }
    }
    return spoken;
}
