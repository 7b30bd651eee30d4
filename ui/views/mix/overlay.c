#include "ui/views/mix/overlay.h"

#include "ui/views/common/owners.h"
#include "ui/views/mix/band_correlation.h"
#include "ui/views/mix/difference.h"
#include "ui/views/mix/frequency.h"

PlimRect plim_overlay_plot(PlimRect rect)
{
    // The labels at the ends of the scale reach a little past the plot.
    const PlimRect plot = plim_rect_inset(plim_frequency_plot(rect), 0, 6);
    return plot.width >= 20 && rect.height >= PLIM_LEAST_SPECTRUM_HEIGHT ? plot : (PlimRect){0};
}

PlimReadout plim_overlay_start_readout(const PlimMixData* mix)
{
    const double hz = plim_frequency_at(mix->cursor);
    return (PlimReadout){.title = plim_format("%s, %s", plim_frequency_format(hz).text,
                                              plim_frequency_note(hz).text)};
}

float plim_overlay_power_near(const PlimMixData* mix, const PlimCurve* curve, PlimSignal signal)
{
    const uint32_t point = plim_frequency_part(mix->cursor, PLIM_CURVE_POINTS);
    float power = 0;
    for (uint32_t i = MAX(point, 1) - 1; i < MIN(point + 2, PLIM_CURVE_POINTS); ++i) {
        power = fmaxf(power, plim_signal_power(signal, plim_curve_power(curve, i)));
    }
    return power;
}

PlimText plim_overlay_format_dbfs(float level_db)
{
    return plim_format("%s dBFS", plim_format_level(level_db).text);
}

void plim_overlay_add_mean(PlimReadout* readout, const PlimViewData* data)
{
    const PlimMixData* const mix = data->mix;
    const uint32_t band = plim_frequency_part(mix->cursor, PLIM_BAND_COUNT);
    plim_readout_add(readout, "Band mean",
                     plim_overlay_format_dbfs(plim_pair_level_db(mix->passage.bands.powers[band])),
                     PLIM_COLOUR_TEXT);
    const float difference_db = plim_difference_of(data).db[band];
    if (!isnan(difference_db)) {
        plim_readout_add(readout, "Difference",
                         plim_format("%s dB", plim_format_signed(difference_db, 1).text),
                         PLIM_COLOUR_TEXT);
    }
    const PlimOwners owners = plim_owners_find(data->owners, band, band + 1);
    for (uint32_t i = 0; i < owners.count; ++i) {
        plim_owner_add_to_readout(readout, data->owners, owners.items[i], PLIM_COLOUR_TEXT);
    }
}

void plim_overlay_add_correlation(PlimReadout* readout, const PlimViewData* data)
{
    const uint32_t band = plim_frequency_part(data->mix->cursor, PLIM_BAND_COUNT);
    const PlimBands* const bands = plim_band_correlation_source(data);
    if (data->layout->channel_count > 1 && plim_band_correlation_is_known(bands, band)) {
        const PlimPairPower power = bands->powers[band];
        plim_readout_add(readout, "Correlation",
                         plim_format_signed(plim_pair_correlation(power), 2), PLIM_COLOUR_TEXT);
        plim_readout_add(
            readout, "Mono loss",
            plim_format("%s dB", plim_format_number(plim_pair_mono_loss_db(power), 1).text),
            PLIM_COLOUR_TEXT);
    }
}

/// What the mean leaves out, or "".
static PlimText describe_gaps(const PlimViewData* data)
{
    const PlimGaps* const gaps = &data->history.gaps;
    PlimSpan first = {0, 0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < gaps->count; ++i) {
        const PlimSpan gap = plim_mix_has_selection(data)
                                 ? plim_span_overlap(gaps->spans[i], data->history.selection)
                                 : gaps->spans[i];
        if (!plim_span_is_empty(gap) && count++ == 0) {
            first = gap;
        }
    }
    if (count == 0) {
        return (PlimText){""};
    }
    const bool is_timeline = plim_store_kind(data->history.store) == PLIM_STORE_TIMELINE;
    const PlimText more =
        plim_format(" and %u more %s", count - 1, count == 2 ? "place" : "places");
    return plim_format("No spectrum%s for %s to %s%s", is_timeline ? " yet" : "",
                       plim_format_slot(first.first).text, plim_format_slot(first.end).text,
                       count > 1 ? more.text : "");
}

PlimText plim_overlay_note(const PlimViewData* data)
{
    if (!data->settings.spectrum) {
        return (PlimText){"The spectrum is off. Click here to turn it on"};
    }
    // The rest is about the mean, which a spectrogram shows only as the difference.
    const bool shows_curves = !plim_mix_shows_spectrogram(data);
    if (!shows_curves && !plim_mix_reference(data)) {
        return (PlimText){""};
    }
    if (plim_mix_source(data) == PLIM_MEAN_RECENT) {
        return plim_passage_is_known(&data->mix->passage)
                   ? (PlimText){""}
                   : (PlimText){"Play a few seconds to see their mean"};
    }
    if (shows_curves && plim_mix_reference(data) && !plim_passage_is_known(&data->mix->passage) &&
        !describe_gaps(data).text[0]) {
        return (PlimText){"The reference is at its own loudness until the mix has one"};
    }
    return describe_gaps(data);
}

static void draw_label(PlimScene* scene, PlimRect* line, PlimColour colour, const char* text)
{
    const PlimTextStyle style = plim_text_strong(11, colour, PLIM_ALIGN_CENTRE);
    if (*text && line->width >= 40) {
        const PlimRect plate =
            plim_rect_cut_left(line, plim_scene_measure(scene, style, text) + 16);
        plim_scene_plate(scene, plate, PLIM_COLOUR_RAISED, 1);
        plim_scene_text(scene, plim_rect_inset(plate, 6, 0), style, text);
        plim_rect_cut_left(line, 6);
    }
}

/// Dims what the monitor's solo leaves out.
static PlimText draw_solo(PlimScene* scene, PlimRect plot, const PlimMonitorSettings* monitor)
{
    if (!monitor->solo) {
        return (PlimText){""};
    }
    const double low_hz = (double)fminf(monitor->solo_low_hz, monitor->solo_high_hz);
    const double high_hz = (double)fmaxf(monitor->solo_low_hz, monitor->solo_high_hz);
    const double width = plot.width;
    plim_scene_fill(scene, plim_rect_cut_left(&plot, plim_frequency_place(low_hz) * width),
                    PLIM_COLOUR_GUTTER, 0.6);
    plim_scene_fill(scene, plim_rect_cut_right(&plot, (1 - plim_frequency_place(high_hz)) * width),
                    PLIM_COLOUR_GUTTER, 0.6);
    plim_scene_down(scene, plot, plot.x, 1, PLIM_COLOUR_AMBER, 1);
    plim_scene_down(scene, plot, plim_rect_right(plot), 1, PLIM_COLOUR_AMBER, 1);
    return plim_format("Solo %s to %s", plim_frequency_format(low_hz).text,
                       plim_frequency_format(high_hz).text);
}

void plim_overlay_draw(PlimScene* scene, PlimRect plot, const PlimViewData* data,
                       PlimReadout (*make_readout)(const PlimViewData* data))
{
    const PlimMixData* const mix = data->mix;
    const PlimText solo = draw_solo(scene, plot, &data->settings.monitor);
    PlimRect line = {plot.x + 6, plim_rect_bottom(plot) - 26, plot.width - 12, 20};
    draw_label(scene, &line, PLIM_COLOUR_AMBER, solo.text);
    draw_label(scene, &line, PLIM_COLOUR_ACCENT, mix->is_frozen ? "Frozen" : "");
    draw_label(scene, &line, PLIM_COLOUR_MUTED, plim_overlay_note(data).text);
    plim_frequency_draw_cursor(scene, plot, mix);
    if (mix->has_cursor) {
        const PlimReadout readout = make_readout(data);
        plim_readout_draw(scene, plot, plot.x + mix->cursor * plot.width, &readout);
    }
}
