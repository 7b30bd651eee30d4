#include "ui/views/levels/bars.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/bank.h"
#include "ui/views/common/side_chain.h"

/// The K-System average stops at -90.01 dBFS, or a little higher as a sum, and that is silence.
static const float least_average_dbfs = -80;

static const char wiring_help[] =
    "Put the plugin Plimsoll Track before the limiter, or on a muted track with a record. Click "
    "here to choose it.\n\nOr wire a signal to the Reference inputs.";

static const char* name_scale(float scale_db)
{
    if (scale_db > 0) {
        return scale_db < 13 ? "K-12" : (scale_db < 17 ? "K-14" : "K-20");
    }
    return "dBFS";
}

static PlimBankRow peak_row(PlimMaximum maximum)
{
    return (PlimBankRow){"Max peak", "dBFS", "The highest sample peak. Click to clear it.",
                         maximum};
}

static PlimBankRow rms_row(void)
{
    return (PlimBankRow){"RMS", "dBFS", "The RMS of the last 300 ms. A full-scale sine reads −3.0.",
                         PLIM_MAXIMUM_COUNT};
}

static PlimBankNumber level_number(float level_db, bool warns)
{
    return plim_bank_number(plim_format_level(level_db).text, warns);
}

static PlimBankNumber peak_number(float peak_dbfs, const PlimViewData* data)
{
    return level_number(peak_dbfs, peak_dbfs >= data->settings.clip_level_dbfs);
}

static bool shows_rms(const PlimViewData* data)
{
    return data->choices.values[PLIM_CHOICE_RMS_BAR];
}

static float average_figure(const PlimViewData* data, uint32_t channel)
{
    const PlimChannelReadings* const figures = &data->figures->channels[channel];
    if (shows_rms(data)) {
        return figures->rms_dbfs;
    }
    const bool is_silent = figures->average_db - data->figures->scale_db < least_average_dbfs;
    return is_silent ? PLIM_FLOOR_DB : figures->average_db;
}

static PlimBankBar input_bar(const PlimViewData* data, uint32_t channel)
{
    const PlimChannelReadings* const live = &data->readings->channels[channel];
    const PlimChannelReadings* const figures = &data->figures->channels[channel];
    const bool is_over = plim_verdict_breaks_ceiling(figures->max_true_peak_dbtp,
                                                     data->settings.limits.ceiling_dbtp);
    return (PlimBankBar){
        .label = plim_speaker_label(data->layout->speakers[channel]),
        .solid = shows_rms(data) ? live->rms_dbfs + data->readings->scale_db : live->average_db,
        .shaded = live->peak_db,
        .faint = live->true_peak_dbtp + data->readings->scale_db,
        .hold = live->hold_db,
        .solid_hold = shows_rms(data) ? PLIM_BANK_NOTHING : live->average_hold_db,
        .is_lit = live->clip,
        .numbers = {peak_number(figures->max_peak_dbfs, data),
                    level_number(average_figure(data, channel), false),
                    level_number(figures->max_true_peak_dbtp, is_over),
                    plim_bank_number(plim_format_count(figures->overs).text, figures->overs > 0)},
    };
}

static PlimBankRow average_row(const PlimViewData* data)
{
    if (shows_rms(data)) {
        return rms_row();
    }
    const bool is_itu = data->settings.average_mode == PLIM_AVERAGE_ITU;
    return (PlimBankRow){is_itu ? "ITU average" : "Average", name_scale(data->figures->scale_db),
                         is_itu ? "The K-System average of all channels, weighted as in BS.1770."
                                : "The K-System average. A sine reads the same as its peak.",
                         PLIM_MAXIMUM_COUNT};
}

void plim_bars_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    PlimBank bank = {
        .title = plim_view_shows_side_chain(data) ? "After" : "Level",
        .unit = name_scale(data->readings->scale_db),
        .tip = "Bright: the average. Dim: the peak, and the true peak just above it. "
               "White line: the peak hold.",
        .scale = plim_scale_of_level(data->readings->scale_db),
        .has_lamps = true,
        .rows = {peak_row(PLIM_MAXIMUM_PEAK),
                 average_row(data),
                 {"True peak", "dBTP",
                  "The highest true peak. A click clears it here, but not for the verdict.",
                  PLIM_MAXIMUM_TRUE_PEAK},
                 {"Overs", "samples", "The number of samples at full scale. Click to clear it.",
                  PLIM_MAXIMUM_OVERS}},
        .bar_count = data->layout->channel_count,
    };
    for (uint32_t channel = 0; channel < bank.bar_count; ++channel) {
        bank.bars[channel] = input_bar(data, channel);
    }
    plim_bank_draw(scene, rect, &bank);
}

PlimSpoken plim_bars_speak(const PlimViewData* data)
{
    PlimText words = {"Highest peak in dBFS"};
    float highest_dbfs = PLIM_FLOOR_DB;
    for (uint32_t channel = 0; channel < data->layout->channel_count; ++channel) {
        const PlimChannelReadings* const figures = &data->figures->channels[channel];
        highest_dbfs = fmaxf(highest_dbfs, figures->max_peak_dbfs);
        words = plim_format(
            "%s, %s %s%s", words.text, plim_speaker_label(data->layout->speakers[channel]),
            plim_format_level(figures->max_peak_dbfs).text, figures->overs > 0 ? " over" : "");
    }
    return (PlimSpoken){(double)highest_dbfs, words};
}

static const char* explain_silence(const PlimViewData* data)
{
    return plim_view_has_chosen_track(data) ? plim_side_chain_fault(data).detail : wiring_help;
}

static void draw_silence(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimSideChainFault fault = plim_side_chain_fault(data);
    plim_scene_spot(scene, (PlimSpot){rect, explain_silence(data), PLIM_MAXIMUM_COUNT, 0});
    PlimRect text = plim_rect_inset(rect, 10, 2);
    plim_scene_text(scene, plim_rect_cut_top(&text, 26), plim_text_caption(), "Before");
    plim_rect_cut_top(&text, 14);
    const PlimTextStyle title =
        plim_text_strong(12, fault.warns ? PLIM_COLOUR_AMBER : PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    plim_rect_cut_top(&text, plim_scene_paragraph(scene, text, title, fault.title) + 8);
    plim_scene_paragraph(scene, text, plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT),
                         explain_silence(data));
}

void plim_side_chain_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    if (plim_side_chain_fault(data).is_silent) {
        draw_silence(scene, rect, data);
        return;
    }
    PlimBank bank = {
        .title = data->side_chain_state == PLIM_SIDE_CHAIN_LATE ? "Late" : "Before",
        .unit = name_scale(data->readings->scale_db),
        .tip = "The side chain. Bright: the RMS. Dim: the peak. White line: the peak hold.",
        .scale = plim_scale_of_level(data->readings->scale_db),
        .has_lamps = true,
        .rows = {peak_row(PLIM_MAXIMUM_SIDE_CHAIN_PEAK), rms_row()},
        .bar_count = PLIM_SIDE_CHAIN_CHANNELS,
    };
    for (uint32_t channel = 0; channel < bank.bar_count; ++channel) {
        const PlimSideChainReadings* const live = &data->readings->side_chain[channel];
        const PlimSideChainReadings* const figures = &data->figures->side_chain[channel];
        PlimBankBar* const bar = &bank.bars[channel];
        *bar = plim_bank_bar(plim_speaker_label(data->layout->speakers[channel]));
        bar->solid = live->rms_dbfs + data->readings->scale_db;
        bar->shaded = bar->faint = live->peak_db;
        bar->hold = live->hold_db;
        bar->is_lit = live->clip;
        bar->numbers[0] = peak_number(figures->max_peak_dbfs, data);
        bar->numbers[1] = level_number(figures->rms_dbfs, false);
    }
    plim_bank_draw(scene, rect, &bank);
}

PlimSpoken plim_side_chain_speak(const PlimViewData* data)
{
    const PlimSideChainReadings* const pair = data->figures->side_chain;
    const float peak_dbfs = fmaxf(pair[0].max_peak_dbfs, pair[1].max_peak_dbfs);
    const PlimSideChainFault fault = plim_side_chain_fault(data);
    return (PlimSpoken){
        (double)peak_dbfs,
        fault.is_silent ? plim_format("%s. %s", fault.title, explain_silence(data))
                        : plim_format("Highest peak %s dBFS", plim_format_level(peak_dbfs).text)};
}

void plim_reduction_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const bool is_known = plim_view_knows_reduction(data);
    PlimBank bank = {
        .title = "Gain",
        .unit = "dB",
        .tip = !is_known
                   ? plim_side_chain_fault(data).detail
                   : "How far the processor turns the signal down. White line: the most so far.",
        .scale = plim_scale_of_gain_reduction(),
        .rows = {{"Max", "dB", "The highest gain reduction. Click to clear it.",
                  PLIM_MAXIMUM_GAIN_REDUCTION},
                 {"Now", "dB", "The gain reduction at this moment.", PLIM_MAXIMUM_COUNT}},
        .bar_count = 1,
        .bars = {plim_bank_bar("GR")},
    };
    PlimBankBar* const bar = &bank.bars[0];
    const float most_db = data->figures->max_gain_reduction_db;
    bar->solid = is_known ? -data->readings->gain_reduction_db : 0;
    bar->hold = is_known && most_db > 0.05F ? -most_db : PLIM_BANK_NOTHING;
    bar->numbers[0] = level_number(is_known ? -most_db : PLIM_FLOOR_DB, false);
    bar->numbers[1] =
        level_number(is_known ? -data->figures->gain_reduction_db : PLIM_FLOOR_DB, false);
    plim_bank_draw(scene, rect, &bank);
}

PlimSpoken plim_reduction_speak(const PlimViewData* data)
{
    const PlimReadings* const figures = data->figures;
    if (!plim_view_knows_reduction(data)) {
        return (PlimSpoken){0, plim_format("Not measured. %s.", plim_side_chain_fault(data).title)};
    }
    return (PlimSpoken){(double)figures->gain_reduction_db,
                        plim_format("%s dB, at most %s dB",
                                    plim_format_number(figures->gain_reduction_db, 1).text,
                                    plim_format_number(figures->max_gain_reduction_db, 1).text)};
}
