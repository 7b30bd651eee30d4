#include "ui/views/mix/spectrogram.h"

#include "dsp/base/level.h"
#include "ui/draw/colour_scale.h"
#include "ui/views/mix/overlay.h"
#include "ui/views/mix/spectrum_plot.h"

static const double lane_gap = 4;

static PlimRect find_lane(PlimRect plot, uint32_t index, uint32_t count)
{
    const double height = floor((plot.height + lane_gap) / count) - lane_gap;
    return (PlimRect){plot.x, plot.y + index * (height + lane_gap), plot.width, height};
}

double plim_spectrogram_age_at(PlimRect rect, const PlimViewData* data, double y)
{
    const PlimRect plot = plim_overlay_plot(rect);
    const uint32_t count = plim_spectrum_signals(data).count;
    const PlimRect last = find_lane(plot, count - 1, count);
    const PlimRect lane = y >= last.y - lane_gap / 2 ? last : find_lane(plot, 0, count);
    return lane.height > 0 ? plim_clamp((y - lane.y) / lane.height, 0, 1) : 0;
}

static PlimText format_age(double age_s)
{
    return age_s < 0.05 ? (PlimText){"now"}
                        : plim_format("%s s ago", plim_format_number((float)age_s, 1).text);
}

/// The highest level near the cursor, in frequency and in time.
static PlimText format_level_near(const PlimViewData* data, PlimSignal signal)
{
    const PlimMixData* const mix = data->mix;
    const double periods = plim_mix_spectrogram_periods(data);
    const double reach = PLIM_SPECTROGRAM_READOUT_SHARE / 2;
    const int64_t end = plim_curve_ring_end(mix->curves);
    float power = NAN;
    for (int64_t period = end - (int64_t)ceil((mix->cursor_age + reach) * periods);
         period < end - (int64_t)floor((mix->cursor_age - reach) * periods); ++period) {
        const PlimCurve* const curve = plim_curve_ring_at(mix->curves, period);
        if (curve) {
            power = fmaxf(power, plim_overlay_power_near(mix, curve, signal));
        }
    }
    return isnan(power) ? (PlimText){"not known"} : plim_overlay_format_dbfs(plim_power_db(power));
}

static PlimReadout make_readout(const PlimViewData* data)
{
    const PlimMixData* const mix = data->mix;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    PlimReadout readout = plim_overlay_start_readout(mix);
    for (uint32_t i = 0; i < shown.count; ++i) {
        plim_readout_add(&readout, shown.count > 1 ? shown.names[i] : "Level",
                         format_level_near(data, shown.signals[i]), PLIM_COLOUR_ACCENT);
    }
    plim_readout_add(&readout, "Time",
                     format_age(mix->cursor_age * data->choices.values[PLIM_CHOICE_SPECTROGRAM_S]),
                     PLIM_COLOUR_TEXT);
    plim_overlay_add_mean(&readout, data);
    // The correlation is the present one, and beside an earlier time would pass for that time's.
    if (mix->cursor_age == 0) {
        plim_overlay_add_correlation(&readout, data);
    }
    return readout;
}

/// Each lane's labels leave room for those of the next.
static void draw_times(PlimScene* scene, PlimRect lane, int32_t length_s)
{
    static const int32_t steps_s[] = {1, 2, 5, 10, PLIM_LONGEST_SPECTROGRAM_S};
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT);
    const double height_per_s = lane.height / length_s;
    const int32_t* step_s = steps_s;
    while (*step_s < PLIM_LONGEST_SPECTROGRAM_S && *step_s * height_per_s < 26) {
        ++step_s;
    }
    PlimRect line = plim_frequency_margin(lane);
    line.height = 12;
    for (int32_t age_s = 0; (length_s - age_s) * height_per_s >= line.height; age_s += *step_s) {
        line.y = lane.y + age_s * height_per_s - line.height / 2;
        plim_scene_text(scene, line, style, age_s > 0 ? plim_format("−%d s", age_s).text : "now");
    }
}

static void draw_lane_name(PlimScene* scene, PlimRect lane, const char* name)
{
    const PlimTextStyle style = plim_text_strong(10, PLIM_COLOUR_TEXT, PLIM_ALIGN_CENTRE);
    const PlimRect plate = {lane.x + 4, lane.y + 2, plim_scene_measure(scene, style, name) + 10,
                            14};
    if (lane.width >= 2 * plate.width) {
        plim_scene_plate(scene, plate, PLIM_COLOUR_RAISED, 1);
        plim_scene_text(scene, plate, style, name);
    }
}

void plim_spectrogram_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimRect plot = plim_overlay_plot(rect);
    if (plim_rect_is_empty(plot)) {
        return;
    }
    const PlimMixData* const mix = data->mix;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    for (uint32_t i = 0; i < shown.count; ++i) {
        const PlimRect lane = find_lane(plot, i, shown.count);
        plim_scene_picture(scene, lane, mix->spectrograms[i]);
        draw_times(scene, lane, data->choices.values[PLIM_CHOICE_SPECTROGRAM_S]);
        // The notes lie along the foot of the plot.
        if (shown.count > 1 && lane.height >= 44) {
            draw_lane_name(scene, lane, shown.names[i]);
        }
        plim_scene_across(scene, lane, lane.y + mix->cursor_age * (lane.height - 1),
                          mix->has_cursor ? 1 : 0, PLIM_COLOUR_MUTED, 0.8);
    }
    // Lines across the picture would look like resonances.
    plim_frequency_draw_ticks(scene, (PlimRect){plot.x, plim_rect_bottom(plot), plot.width, 4});
    plim_overlay_draw(scene, plot, data, make_readout);
}

/// What stands out in the picture.
typedef struct {
    float highest_db; ///< As it is drawn
    uint32_t highest_point;
    int64_t highest_period;
    PlimSignal highest_signal;
    uint32_t end_point; ///< After the highest that ever rises into the scale
} Summary;

static void add_to_summary(Summary* summary, const PlimViewData* data, int64_t period,
                           PlimSignal signal)
{
    const PlimCurve* const curve = plim_curve_ring_at(data->mix->curves, period);
    if (!curve) {
        return;
    }
    const float low_db = data->mix->top_db - (float)data->choices.values[PLIM_CHOICE_RANGE];
    float levels_db[PLIM_CURVE_POINTS];
    plim_spectrum_level_curve(data, curve, signal, levels_db);
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        if (levels_db[i] > low_db) {
            summary->end_point = MAX(summary->end_point, i + 1);
        }
        if (levels_db[i] >= summary->highest_db) {
            *summary = (Summary){levels_db[i], i, period, signal, summary->end_point};
        }
    }
}

static PlimSpoken summarise(const PlimViewData* data)
{
    const PlimCurveRing* const curves = data->mix->curves;
    const PlimShownSignals shown = plim_spectrum_signals(data);
    const int32_t length_s = data->choices.values[PLIM_CHOICE_SPECTROGRAM_S];
    const int64_t end = plim_curve_ring_end(curves);
    Summary summary = {.highest_db = -INFINITY};
    for (int64_t period = end - plim_mix_spectrogram_periods(data); period < end; ++period) {
        for (uint32_t i = 0; i < shown.count; ++i) {
            add_to_summary(&summary, data, period, shown.signals[i]);
        }
    }
    if (summary.end_point == 0) {
        return (PlimSpoken){0, plim_format("Nothing shows in the last %d s", length_s)};
    }
    const double hz = plim_curve_hz(summary.highest_point);
    const PlimPairPower power =
        plim_curve_power(plim_curve_ring_at(curves, summary.highest_period), summary.highest_point);
    const double age_s = (double)(end - 1 - summary.highest_period) * PLIM_CURVE_PERIOD_MS / 1000;
    const double end_hz = plim_curve_hz(summary.end_point - 1);
    const PlimText cut_off =
        plim_format(". Nothing shows above %s", plim_frequency_format(end_hz).text);
    return (PlimSpoken){
        hz, plim_format("Brightest in the last %d s: %s, %s, at %s%s", length_s,
                        plim_frequency_format(hz).text, format_age(age_s).text,
                        plim_overlay_format_dbfs(
                            plim_power_db(plim_signal_power(summary.highest_signal, power)))
                            .text,
                        summary.end_point < PLIM_CURVE_POINTS ? cut_off.text : "")};
}

PlimSpoken plim_spectrogram_speak(const PlimViewData* data)
{
    if (data->mix->has_cursor) {
        const PlimReadout readout = make_readout(data);
        return (PlimSpoken){plim_frequency_at(data->mix->cursor), plim_readout_speak(&readout)};
    }
    const PlimSpoken summary = summarise(data);
    return (PlimSpoken){summary.value,
                        plim_format("%s%s. %s", data->mix->is_frozen ? "Frozen. " : "",
                                    summary.words.text, plim_overlay_note(data).text)};
}

void plim_spectrogram_legend_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    if (rect.height < 16) {
        return;
    }
    const PlimTextStyle style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_CENTRE);
    const double label_width = 30;
    const double least_width = 2 * label_width + 24;
    const PlimText unit = plim_spectrum_unit(data);
    plim_rect_cut_left(&rect, 10);
    plim_rect_cut_top(&rect, 2);
    if (rect.width >= plim_scene_measure(scene, plim_text_caption(), unit.text) + 6 + least_width) {
        plim_scene_word(scene, &rect, plim_text_caption(), unit.text, 6);
    }
    if (rect.width < least_width) {
        return;
    }
    const PlimScale scale = plim_spectrum_scale(data);
    const double bar_width = fmin(floor(rect.width) - 2 * label_width, 180);
    plim_scene_text(scene, plim_rect_cut_left(&rect, label_width), style,
                    plim_format_signed(scale.low, 0).text);
    const PlimRect bar =
        plim_rect_inset(plim_rect_cut_left(&rect, bar_width), 0, (rect.height - 10) / 2);
    plim_scene_picture(scene, bar, plim_colour_scale_picture());
    // A notch for every 12 dB from the top. Every range is a multiple of that.
    const int32_t range_db = data->choices.values[PLIM_CHOICE_RANGE];
    for (int32_t depth_db = 12; depth_db < range_db; depth_db += 12) {
        plim_scene_down(scene, (PlimRect){bar.x, plim_rect_bottom(bar), bar.width, 3},
                        plim_rect_right(bar) - bar.width * depth_db / range_db, 1,
                        PLIM_COLOUR_FAINT, 1);
    }
    plim_scene_text(scene, plim_rect_cut_left(&rect, label_width), style,
                    plim_format_signed(scale.high, 0).text);
}
