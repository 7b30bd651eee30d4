#include "ui/views/programme/advice.h"

static bool is_over_ceiling(const PlimVerdict* verdict)
{
    return verdict->outcomes[PLIM_LIMIT_TRUE_PEAK] == PLIM_OUTCOME_TOO_HIGH;
}

static bool is_over_short_term(const PlimVerdict* verdict)
{
    return verdict->outcomes[PLIM_LIMIT_SHORT_TERM] == PLIM_OUTCOME_TOO_HIGH;
}

/// The most gain that an upper limit allows.
static float headroom_db(const PlimVerdict* verdict, PlimLimitKind kind)
{
    return -verdict->misses_db[kind];
}

static PlimText format_gain(float gain_db)
{
    return plim_format("%s dB", plim_format_signed(gain_db, 1).text);
}

static PlimText state_loudness(const PlimVerdict* verdict, float tolerance_lu)
{
    if (verdict->outcomes[PLIM_LIMIT_LOUDNESS] == PLIM_OUTCOME_MET) {
        return (PlimText){"On target"};
    }
    // A near miss must not be rounded to the tolerance itself.
    const float miss_lu = fabsf(verdict->gain_db);
    return plim_format(
        "%s LU too %s", plim_format_number(miss_lu, miss_lu - tolerance_lu < 0.05F ? 2 : 1).text,
        verdict->outcomes[PLIM_LIMIT_LOUDNESS] == PLIM_OUTCOME_TOO_HIGH ? "loud" : "quiet");
}

static PlimText advise_on_ceiling(const PlimVerdict* verdict)
{
    const PlimText margin = plim_format_margin(headroom_db(verdict, PLIM_LIMIT_TRUE_PEAK));
    return is_over_ceiling(verdict)
               ? plim_format("Lower the peaks by %s dB to meet the ceiling.", margin.text)
               : plim_format("The true peak is %s dB under the ceiling.", margin.text);
}

static PlimText advise_on_limits(const PlimVerdict* verdict)
{
    if (!is_over_short_term(verdict)) {
        return advise_on_ceiling(verdict);
    }
    const PlimText excess = plim_format_margin(headroom_db(verdict, PLIM_LIMIT_SHORT_TERM));
    return is_over_ceiling(verdict)
               ? plim_format("Lower the peaks by %s dB, and the loudest passage by %s LU.",
                             plim_format_margin(headroom_db(verdict, PLIM_LIMIT_TRUE_PEAK)).text,
                             excess.text)
               : plim_format("Lower the loudest passage by %s LU to meet the short-term limit.",
                             excess.text);
}

/// How far a gain goes beyond the headroom. The three figures have to add up as they are shown.
static PlimText format_excess(const PlimVerdict* verdict, PlimLimitKind kind)
{
    const float room_db = headroom_db(verdict, kind);
    const float excess_db = (roundf(verdict->gain_db * 10) - roundf(room_db * 10)) / 10;
    return plim_format_margin(excess_db > 0 ? excess_db : verdict->gain_db - room_db);
}

static PlimText advise_on_gain(const PlimVerdict* verdict, bool judge_ceiling)
{
    const PlimText gain = format_gain(verdict->gain_db);
    const PlimText peaks = format_excess(verdict, PLIM_LIMIT_TRUE_PEAK);
    const PlimText passage = format_excess(verdict, PLIM_LIMIT_SHORT_TERM);
    if (verdict->gain_breaks == PLIM_LIMIT_COUNT) {
        return plim_format("A gain of %s meets the target%s%s.", gain.text,
                           verdict->outcomes[PLIM_LIMIT_LOUDNESS] == PLIM_OUTCOME_MET ? " exactly"
                                                                                      : "",
                           judge_ceiling ? ", and the ceiling allows it" : "");
    }
    if (verdict->meets_after_gain[PLIM_LIMIT_SHORT_TERM]) {
        return plim_format(
            "The target needs %s, but the ceiling allows at most %s: limit the peaks by %s dB.",
            gain.text, format_gain(headroom_db(verdict, PLIM_LIMIT_TRUE_PEAK)).text, peaks.text);
    }
    if (verdict->meets_after_gain[PLIM_LIMIT_TRUE_PEAK]) {
        return plim_format("The target needs %s. Then lower the loudest passage by %s LU for the "
                           "short-term limit.",
                           gain.text, passage.text);
    }
    return plim_format("The target needs %s. Then limit the peaks by %s dB, and lower the loudest "
                       "passage by %s LU.",
                       gain.text, peaks.text, passage.text);
}

/// Which of the upper limits are broken, and by how much.
static PlimText state_excess(const PlimVerdict* verdict)
{
    if (is_over_ceiling(verdict) && is_over_short_term(verdict)) {
        return (PlimText){"over the ceiling and the short-term limit"};
    }
    return is_over_ceiling(verdict)
               ? plim_format("%s dB over the ceiling",
                             plim_format_margin(headroom_db(verdict, PLIM_LIMIT_TRUE_PEAK)).text)
               : plim_format("%s LU over the short-term limit",
                             plim_format_margin(headroom_db(verdict, PLIM_LIMIT_SHORT_TERM)).text);
}

/// The same in a few words.
static const char* name_excess(const PlimVerdict* verdict)
{
    if (is_over_ceiling(verdict)) {
        return is_over_short_term(verdict) ? "over two limits" : "over ceiling";
    }
    return "short-term over";
}

static PlimAdvice advise_without_target(const PlimVerdict* verdict, bool judge_ceiling)
{
    if (is_over_ceiling(verdict) || is_over_short_term(verdict)) {
        PlimAdvice advice = {PLIM_ICON_WARNING,
                             PLIM_COLOUR_RED,
                             0,
                             state_excess(verdict),
                             advise_on_limits(verdict),
                             plim_format("%s", name_excess(verdict))};
        advice.headline.text[0] = g_ascii_toupper(advice.headline.text[0]);
        advice.brief.text[0] = g_ascii_toupper(advice.brief.text[0]);
        return advice;
    }
    PlimAdvice advice = {.icon = PLIM_ICON_PASS,
                         .colour = PLIM_COLOUR_GREEN,
                         .headline = {"Under the ceiling"},
                         .detail = advise_on_ceiling(verdict)};
    if (!judge_ceiling) {
        advice.headline = (PlimText){"Under the short-term limit"};
        advice.detail =
            plim_format("The loudest passage is %s LU under it.",
                        plim_format_margin(headroom_db(verdict, PLIM_LIMIT_SHORT_TERM)).text);
    }
    return advice;
}

PlimAdvice plim_advice_make(const PlimSpec* spec, const PlimReadings* readings)
{
    const PlimMeasurement measurement = plim_measurement_of(readings);
    const PlimVerdict verdict = plim_spec_judge(spec, &measurement);
    const PlimOutcome loudness = verdict.outcomes[PLIM_LIMIT_LOUDNESS];
    const bool judge_ceiling = spec->judges[PLIM_LIMIT_TRUE_PEAK];
    const bool is_over = is_over_ceiling(&verdict) || is_over_short_term(&verdict);
    const bool is_unknown = loudness == PLIM_OUTCOME_UNKNOWN;
    if (!spec->judges[PLIM_LIMIT_LOUDNESS] || (is_unknown && is_over)) {
        return advise_without_target(&verdict, judge_ceiling);
    }
    if (is_unknown) {
        return (PlimAdvice){PLIM_ICON_WAITING,
                            PLIM_COLOUR_MUTED,
                            0,
                            (PlimText){"No verdict"},
                            (PlimText){"Integrated loudness needs 400 ms above −70 LUFS."},
                            {""}};
    }
    PlimAdvice advice = {PLIM_ICON_PASS,
                         PLIM_COLOUR_GREEN,
                         verdict.gain_db,
                         state_loudness(&verdict, spec->limits.tolerance_lu),
                         advise_on_gain(&verdict, judge_ceiling),
                         {""}};
    if (loudness != PLIM_OUTCOME_MET) {
        advice.icon = loudness == PLIM_OUTCOME_TOO_HIGH ? PLIM_ICON_DOWN : PLIM_ICON_UP;
        advice.colour = PLIM_COLOUR_AMBER;
    } else if (fabsf(verdict.gain_db) < 0.05F || verdict.gain_breaks != PLIM_LIMIT_COUNT) {
        advice.detail = judge_ceiling || is_over ? advise_on_limits(&verdict)
                                                 : (PlimText){"No change of gain is needed."};
    }
    if (is_over) {
        advice.icon = PLIM_ICON_WARNING;
        advice.colour = PLIM_COLOUR_RED;
        advice.brief = plim_format("%s, %s", advice.headline.text, name_excess(&verdict));
        advice.headline = plim_format("%s, %s", advice.headline.text, state_excess(&verdict).text);
    }
    return advice;
}

PlimRect plim_advice_plate(PlimRect rect)
{
    plim_rect_cut_bottom(&rect, 8);
    return plim_rect_inset(rect, 10, 2);
}

static void draw_headline(PlimScene* scene, PlimRect line, double size, const PlimAdvice* advice)
{
    const PlimTextStyle style = {size, PANGO_WEIGHT_SEMIBOLD, advice->colour, PLIM_ALIGN_LEFT};
    const bool is_tight = advice->brief.text[0] &&
                          plim_scene_measure(scene, style, advice->headline.text) > line.width;
    plim_scene_text(scene, line, style, is_tight ? advice->brief.text : advice->headline.text);
}

static void draw_heading(PlimScene* scene, PlimRect line, const PlimAdvice* advice)
{
    plim_scene_icon(scene, plim_rect_cut_left(&line, 14), 14, advice->icon, advice->colour);
    plim_rect_cut_left(&line, 5);
    draw_headline(scene, line, 12, advice);
}

/// In a narrow column the detail runs under the icon too, and a long one is set smaller.
static void draw_narrow(PlimScene* scene, PlimRect rect, const PlimAdvice* advice)
{
    PlimRect room = plim_rect_inset(rect, 6, 0);
    PlimTextStyle style = plim_text_plain(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    if (plim_scene_measure(scene, style, advice->detail.text) > 2.5 * room.width) {
        style.size = 10;
    }
    plim_rect_cut_top(&room, 3);
    draw_heading(scene, plim_rect_cut_top(&room, 18), advice);
    plim_scene_paragraph(scene, room, style, advice->detail.text);
}

void plim_advice_draw(PlimScene* scene, PlimRect rect, const PlimAdvice* advice)
{
    if (rect.height < 36) {
        plim_rect_cut_bottom(&rect, 2);
        draw_heading(scene, rect, advice);
        return;
    }
    plim_scene_plate(scene, rect, advice->colour, 0.11);
    if (rect.width < 300 && rect.height >= 70) {
        draw_narrow(scene, rect, advice);
        return;
    }
    plim_scene_icon(scene, plim_rect_cut_left(&rect, rect.width >= 300 ? 42 : 30), 18, advice->icon,
                    advice->colour);
    plim_rect_cut_right(&rect, 8);
    const PlimTextStyle detail = plim_text_plain(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    const bool wraps =
        rect.height >= 54 && plim_scene_measure(scene, detail, advice->detail.text) > rect.width;
    plim_rect_cut_top(&rect, wraps ? 4 : (rect.height - 36) / 2);
    draw_headline(scene, plim_rect_cut_top(&rect, 19), 14, advice);
    if (wraps) {
        plim_scene_paragraph(scene, rect, plim_text_plain(11, detail.colour, detail.align),
                             advice->detail.text);
    } else {
        plim_scene_text(scene, plim_rect_cut_top(&rect, 17), detail, advice->detail.text);
    }
}
