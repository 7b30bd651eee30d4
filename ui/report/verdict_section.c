#include "ui/report/verdict_section.h"

#include "ui/views/programme/service.h"

#include <inttypes.h>

static const struct {
    const char* name;
    const char* unit;
    const char* step; ///< The unit of a difference
} limit_names[PLIM_LIMIT_COUNT] = {
    [PLIM_LIMIT_LOUDNESS] = {"Integrated loudness", "LUFS", "LU"},
    [PLIM_LIMIT_TRUE_PEAK] = {"True peak", "dBTP", "dB"},
    [PLIM_LIMIT_SHORT_TERM] = {"Max short-term", "LUFS", "LU"},
    [PLIM_LIMIT_RMS] = {"RMS", "dBFS", "dB"},
    [PLIM_LIMIT_SAMPLE_PEAK] = {"Sample peak", "dBFS", "dB"},
    [PLIM_LIMIT_NOISE_FLOOR] = {"Noise floor", "dBFS", "dB"},
    [PLIM_LIMIT_PAUSE_NOISE] = {"Noise in pauses", "dBFS", "dB"},
};

typedef struct {
    const char* word;
    PlimIcon icon;
    PlimColour colour;
    PlimText headline;
    PlimText detail;
} Plate;

/// Why the figures are not those of a whole programme, or "".
static PlimText describe_shortfall(const PlimReport* report)
{
    if (report->shortfall) {
        return plim_format("The figures are not of the whole programme, as %s.", report->shortfall);
    }
    if (report->readings->bad_samples > 0) {
        return plim_format("Bad samples, which were metered as silence: %" PRIu64,
                           report->readings->bad_samples);
    }
    if (report->readings->status & PLIM_STATUS_RECOUNTING) {
        return (PlimText){"The loudness was still being recounted. Export the report again."};
    }
    return (PlimText){""};
}

static PlimMeasurement gather_measurement(const PlimReport* report)
{
    PlimMeasurement measurement = plim_measurement_of(report->readings);
    if (report->stats) {
        plim_stats_fill(report->stats, &measurement);
    }
    measurement.is_complete = !describe_shortfall(report).text[0];
    return measurement;
}

static PlimText name_spec(const PlimSpec* spec)
{
    return plim_format("%s%s", spec->label ? spec->label : "",
                       spec->label && spec->is_changed ? ", changed" : "");
}

static void word_one_spec(Plate* plate, const PlimReport* report,
                          const PlimMeasurement* measurement)
{
    const PlimSpec* const spec = report->specs;
    const PlimVerdict verdict = plim_spec_judge(spec, measurement);
    const bool has_level = spec->judges[PLIM_LIMIT_LOUDNESS] || spec->judges[PLIM_LIMIT_RMS];
    const bool has_name = spec->label && !spec->is_changed;
    plate->headline =
        plim_format("%s the limits %s%s%s", verdict.passes ? "Meets" : "Does not meet",
                    has_name ? "for " : "below", has_name ? spec->label : "",
                    has_level ? "" : ". Integrated loudness was not judged");
    if (report->service) {
        const PlimAdvice advice =
            plim_service_advise(report->service, &spec->limits, report->readings);
        plate->headline = plim_format("%s the ceiling for %s",
                                      verdict.passes ? "Meets" : "Does not meet", spec->label);
        plate->detail = advice.colour == PLIM_COLOUR_RED
                            ? advice.detail
                            : plim_format("%s. %s", advice.headline.text, advice.detail.text);
    } else if (spec->judges[PLIM_LIMIT_RMS]) {
        // The window's advice knows nothing of these limits.
        if (measurement->room_tone == PLIM_ROOM_TONE_MISSING) {
            plate->detail = (PlimText){"The pauses are digital silence. Fill them with room tone."};
        } else if (verdict.needs_gain && verdict.gain_breaks == PLIM_LIMIT_COUNT) {
            plate->detail = plim_format("A gain of %s dB meets every limit.",
                                        plim_format_signed(verdict.gain_db, 2).text);
        }
    } else if (spec->judges[PLIM_LIMIT_LOUDNESS] || spec->judges[PLIM_LIMIT_TRUE_PEAK]) {
        plate->detail = plim_advice_make(spec, report->readings).detail;
    }
}

static Plate make_plate(const PlimReport* report, const PlimMeasurement* measurement)
{
    Plate plate = {"FAIL",
                   PLIM_ICON_WARNING,
                   PLIM_COLOUR_RED,
                   {"Measured only in part"},
                   describe_shortfall(report)};
    if (!measurement->is_complete) {
        plate.word = report->spec_count > 0 ? plate.word : "";
        return plate;
    }
    if (report->readings->duration_s <= 0) {
        return (Plate){"", PLIM_ICON_WAITING, PLIM_COLOUR_MUTED, {"Nothing was measured"}, {""}};
    }
    uint32_t met_count = 0;
    for (uint32_t i = 0; i < report->spec_count; ++i) {
        met_count += plim_spec_judge(&report->specs[i], measurement).passes;
    }
    if (met_count == report->spec_count) {
        plate = (Plate){"PASS", PLIM_ICON_PASS, PLIM_COLOUR_GREEN, {""}, {""}};
    }
    if (report->spec_count == 1) {
        word_one_spec(&plate, report, measurement);
    } else {
        plate.headline =
            plim_format("Meets %u of the %u specifications below", met_count, report->spec_count);
    }
    return plate;
}

static void draw_plate(PlimScene* scene, PlimRect rect, const Plate* plate)
{
    plim_scene_plate(scene, rect, plate->colour, 0.11);
    plim_scene_icon(scene, plim_rect_cut_left(&rect, 52), 26, plate->icon, plate->colour);
    plim_rect_cut_right(&rect, 8);
    if (*plate->word) {
        plim_scene_word(scene, &rect,
                        (PlimTextStyle){30, PANGO_WEIGHT_BOLD, plate->colour, PLIM_ALIGN_LEFT},
                        plate->word, 20);
    }
    if (plate->detail.text[0]) {
        rect = plim_rect_inset(rect, 0, 8);
        plim_scene_text(scene, plim_rect_cut_bottom(&rect, 18),
                        plim_text_plain(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT), plate->detail.text);
    }
    plim_scene_text(scene, rect,
                    (PlimTextStyle){17, PANGO_WEIGHT_SEMIBOLD, plate->colour, PLIM_ALIGN_LEFT},
                    plate->headline.text);
}

/// To one decimal, unless that would round it.
static PlimText format_limit(float value_db)
{
    return plim_format_number(value_db, lroundf(value_db * 100) % 10 == 0 ? 1 : 2);
}

static PlimText describe_limit(const PlimSpec* spec, PlimLimitKind kind)
{
    const PlimBounds bounds = plim_spec_bounds(spec, kind);
    const char* const unit = limit_names[kind].unit;
    if (kind == PLIM_LIMIT_LOUDNESS) {
        return plim_format("%s LUFS ±%s LU", format_limit(spec->limits.target_lufs).text,
                           format_limit(spec->limits.tolerance_lu).text);
    }
    return isfinite(bounds.low_db)
               ? plim_format("%s to %s %s", format_limit(bounds.low_db).text,
                             format_limit(bounds.high_db).text, unit)
               : plim_format("at most %s %s", format_limit(bounds.high_db).text, unit);
}

static PlimText describe_outcome(const PlimVerdict* verdict, PlimLimitKind kind,
                                 PlimRoomTone room_tone)
{
    const bool is_met = verdict->outcomes[kind] == PLIM_OUTCOME_MET;
    if (kind >= PLIM_LIMIT_NOISE_FLOOR && !is_met && room_tone == PLIM_ROOM_TONE_MISSING) {
        return (PlimText){"missed: no room tone"};
    }
    if (kind == PLIM_LIMIT_PAUSE_NOISE && room_tone != PLIM_ROOM_TONE_PRESENT) {
        return plim_format("%s: no pause", is_met ? "not judged" : "missed");
    }
    switch (verdict->outcomes[kind]) {
    case PLIM_OUTCOME_MET:
        return (PlimText){"met"};
    case PLIM_OUTCOME_UNKNOWN:
        return (PlimText){"missed: no reading"};
    default:
        return plim_format("missed: %s %s too %s",
                           plim_format_number(verdict->misses_db[kind], 2).text,
                           limit_names[kind].step,
                           verdict->outcomes[kind] == PLIM_OUTCOME_TOO_LOW ? "low" : "high");
    }
}

/// The cells are the figure's name, its limit, its value and the outcome.
static void draw_row(PlimScene* scene, PlimRect line, const char* const cells[4], PlimColour plain,
                     PlimColour marked)
{
    plim_scene_text(scene, plim_rect_cut_left(&line, 130), plim_sheet_cell(plain, PLIM_ALIGN_LEFT),
                    cells[0]);
    plim_scene_text(scene, plim_rect_cut_left(&line, 130), plim_sheet_cell(plain, PLIM_ALIGN_LEFT),
                    cells[1]);
    plim_scene_text(scene, plim_rect_cut_left(&line, 85), plim_sheet_cell(plain, PLIM_ALIGN_RIGHT),
                    cells[2]);
    plim_rect_cut_left(&line, 24);
    plim_scene_text(scene, line, plim_sheet_cell(marked, PLIM_ALIGN_LEFT), cells[3]);
}

static const double name_width = 160;

static void draw_spec_name(PlimScene* scene, PlimRect cell, const PlimReport* report,
                           const PlimSpec* spec, bool passes)
{
    if (report->spec_count > 1) {
        plim_scene_text(
            scene, plim_rect_cut_left(&cell, 36),
            plim_text_strong(11, passes ? PLIM_COLOUR_GREEN : PLIM_COLOUR_RED, PLIM_ALIGN_LEFT),
            passes ? "PASS" : "FAIL");
    }
    plim_rect_cut_right(&cell, 6);
    plim_scene_text(scene, cell, plim_text_strong(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT),
                    spec->label ? name_spec(spec).text : "Own limits");
}

static void draw_spec(PlimSheet* sheet, const PlimReport* report, const PlimSpec* spec,
                      const PlimMeasurement* measurement)
{
    const PlimVerdict verdict = plim_spec_judge(spec, measurement);
    uint32_t row_count = 0;
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        row_count += plim_spec_has(spec, kind);
    }
    PlimRect rows = plim_sheet_take(sheet, row_count * PLIM_SHEET_ROW + 4);
    PlimRect names = plim_rect_cut_left(&rows, name_width);
    draw_spec_name(sheet->scene, plim_rect_cut_top(&names, PLIM_SHEET_ROW), report, spec,
                   verdict.passes);
    for (PlimLimitKind kind = 0; kind < PLIM_LIMIT_COUNT; ++kind) {
        if (!plim_spec_has(spec, kind)) {
            continue;
        }
        const float level_db = measurement->levels_db[kind];
        const PlimText limit = describe_limit(spec, kind);
        const PlimText value =
            level_db > PLIM_FLOOR_DB
                ? plim_format("%s %s", plim_format_signed(level_db, 2).text, limit_names[kind].unit)
                : (PlimText){PLIM_NO_READING};
        const PlimText outcome = describe_outcome(&verdict, kind, measurement->room_tone);
        const bool is_met = verdict.outcomes[kind] == PLIM_OUTCOME_MET;
        // A limit that only part of the programme was held to is not shown as a pass.
        const PlimColour met = measurement->is_complete ? PLIM_COLOUR_GREEN : PLIM_COLOUR_MUTED;
        const char* const cells[] = {limit_names[kind].name, limit.text, value.text,
                                     is_met && !measurement->is_complete ? "met by that part"
                                                                         : outcome.text};
        draw_row(sheet->scene, plim_rect_cut_top(&rows, PLIM_SHEET_ROW), cells, PLIM_COLOUR_TEXT,
                 is_met ? met : PLIM_COLOUR_RED);
    }
}

void plim_verdict_section_draw(PlimSheet* sheet, const PlimReport* report)
{
    const PlimMeasurement measurement = gather_measurement(report);
    if (report->spec_count == 0 && measurement.is_complete) {
        return;
    }
    const Plate plate = make_plate(report, &measurement);
    draw_plate(sheet->scene, plim_sheet_take(sheet, 58), &plate);
    plim_sheet_take(sheet, 6);
    if (report->spec_count == 0 || report->readings->duration_s <= 0) {
        return;
    }
    PlimRect heading = plim_sheet_take(sheet, PLIM_SHEET_ROW);
    plim_rect_cut_left(&heading, name_width);
    draw_row(sheet->scene, heading, (const char* const[]){"", "Limit", "Measured", ""},
             PLIM_COLOUR_MUTED, PLIM_COLOUR_MUTED);
    for (uint32_t i = 0; i < report->spec_count; ++i) {
        draw_spec(sheet, report, &report->specs[i], &measurement);
    }
}
