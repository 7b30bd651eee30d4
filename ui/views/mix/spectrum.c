#include "ui/views/mix/spectrum.h"

#include "dsp/base/level.h"
#include "ui/views/mix/overlay.h"
#include "ui/views/mix/spectrum_plot.h"

static PlimText format_level_near(const PlimMixData* mix, const PlimCurve* curve, PlimSignal signal)
{
    return plim_overlay_format_dbfs(plim_power_db(plim_overlay_power_near(mix, curve, signal)));
}

static PlimReadout make_readout(const PlimViewData* data)
{
    const PlimMixData* const mix = data->mix;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    PlimReadout readout = plim_overlay_start_readout(mix);
    for (uint32_t i = 0; i < shown.count; ++i) {
        plim_readout_add(&readout, shown.names[i],
                         format_level_near(mix, &mix->live.input, shown.signals[i]),
                         i == 0 ? PLIM_COLOUR_ACCENT : PLIM_SECOND_SIGNAL_COLOUR);
    }
    if (plim_spectrum_shows_side_chain(data)) {
        plim_readout_add(&readout, "Side chain",
                         format_level_near(mix, &mix->live.side_chain, PLIM_SIGNAL_BOTH),
                         PLIM_SIDE_CHAIN_COLOUR);
    }
    plim_overlay_add_mean(&readout, data);
    plim_overlay_add_correlation(&readout, data);
    return readout;
}

void plim_spectrum_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimRect plot = plim_overlay_plot(rect);
    if (plim_rect_is_empty(plot)) {
        return;
    }
    const PlimScale scale = plim_spectrum_scale(data);
    plim_scene_picture(scene, plot, data->mix->spectrum);
    plim_scale_draw_labels(&scale, scene, plim_frequency_margin(plot));
    plim_overlay_draw(scene, plot, data, make_readout);
}

PlimSpoken plim_spectrum_speak(const PlimViewData* data)
{
    const PlimMixData* const mix = data->mix;
    if (mix->has_cursor) {
        const PlimReadout readout = make_readout(data);
        return (PlimSpoken){plim_frequency_at(mix->cursor), plim_readout_speak(&readout)};
    }
    uint32_t highest = 0;
    for (uint32_t band = 1; band < PLIM_BAND_COUNT; ++band) {
        if (plim_pair_level_db(mix->passage.bands.powers[band]) >
            plim_pair_level_db(mix->passage.bands.powers[highest])) {
            highest = band;
        }
    }
    const float level_db = plim_pair_level_db(mix->passage.bands.powers[highest]);
    const double hz = (double)plim_band_nominal_hz(highest);
    const PlimText mean =
        plim_format("The mean%s is highest around %s, at %s",
                    plim_mix_source(data) == PLIM_MEAN_RECENT ? " of the last 10 s" : "",
                    plim_frequency_format(hz).text, plim_overlay_format_dbfs(level_db).text);
    return (PlimSpoken){level_db > PLIM_FLOOR_DB ? hz : 0,
                        plim_format("%s%s. %s", mix->is_frozen ? "Frozen. " : "",
                                    level_db > PLIM_FLOOR_DB ? mean.text : "No mean yet",
                                    plim_overlay_note(data).text)};
}

void plim_spectrum_key_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    static const char* const mean_names[] = {[PLIM_MEAN_PROGRAMME] = "Mean",
                                             [PLIM_MEAN_RECENT] = "Last 10 s",
                                             [PLIM_MEAN_SELECTION] = "Selection"};
    if (rect.height < 16) {
        return;
    }
    const int32_t* const choices = data->choices.values;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    const PlimReference* const reference = plim_mix_reference(data);
    const bool lacks_reference =
        reference && reference->lacks_stereo && shown.signals[0] == PLIM_SIGNAL_MID;
    const PlimKey keys[] = {
        {shown.names[0], 9, 0.6, PLIM_COLOUR_ACCENT, true},
        {shown.names[1], 9, 0.6, PLIM_SECOND_SIGNAL_COLOUR, shown.count > 1},
        {mean_names[plim_mix_source(data)], 2, 1, PLIM_COLOUR_TEXT, choices[PLIM_CHOICE_MEAN]},
        {"Side chain", 2, 1, PLIM_SIDE_CHAIN_COLOUR, plim_spectrum_shows_side_chain(data)},
        {lacks_reference ? "Reference has no M/S" : "Reference", 9, lacks_reference ? 0 : 0.4,
         PLIM_COLOUR_MUTED, reference},
        {"Max", 1, 0.8, PLIM_COLOUR_FAINT, choices[PLIM_CHOICE_MAXIMUM]},
    };
    plim_rect_cut_left(&rect, 10);
    plim_rect_cut_top(&rect, 2);
    plim_keys_draw(scene, rect, plim_spectrum_unit(data).text, keys, G_N_ELEMENTS(keys));
}
