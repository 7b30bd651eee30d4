#include "ui/views/programme/advice.h"

#include "dsp/base/verdict.h"

static PlimText format_gain(float gain_db)
{
    return plim_format("%s dB", plim_format_signed(gain_db, 1).text);
}

static PlimText state_loudness(const PlimVerdict* verdict, float tolerance_lu)
{
    if (verdict->loudness == PLIM_LOUDNESS_ON_TARGET) {
        return (PlimText){"On target"};
    }
    // A near miss must not be rounded to the tolerance itself.
    const float miss_lu = fabsf(verdict->gain_db);
    return plim_format("%s LU too %s",
                       plim_format_number(miss_lu, miss_lu - tolerance_lu < 0.05F ? 2 : 1).text,
                       verdict->loudness == PLIM_LOUDNESS_TOO_LOUD ? "loud" : "quiet");
}

static PlimText advise_on_ceiling(const PlimVerdict* verdict)
{
    const PlimText margin = plim_format_margin(verdict->headroom_db);
    return verdict->over_ceiling
               ? plim_format("Lower the peaks by %s dB to meet the ceiling.", margin.text)
               : plim_format("The true peak is %s dB under the ceiling.", margin.text);
}

static PlimText advise_on_gain(const PlimVerdict* verdict, bool judge_ceiling)
{
    const PlimText gain = format_gain(verdict->gain_db);
    if (!judge_ceiling || verdict->gain_fits) {
        return plim_format("A gain of %s meets the target%s%s.", gain.text,
                           verdict->loudness == PLIM_LOUDNESS_ON_TARGET ? " exactly" : "",
                           judge_ceiling ? ", and the ceiling allows it" : "");
    }
    // The three figures have to add up as they are shown.
    const float excess_db =
        (roundf(verdict->gain_db * 10) - roundf(verdict->headroom_db * 10)) / 10;
    return plim_format(
        "The target needs %s, but the ceiling allows at most %s: limit the peaks by %s dB.",
        gain.text, format_gain(verdict->headroom_db).text,
        plim_format_margin(excess_db > 0 ? excess_db : verdict->gain_db - verdict->headroom_db)
            .text);
}

static PlimAdvice judge_peaks_alone(const PlimVerdict* verdict)
{
    if (verdict->over_ceiling) {
        return (PlimAdvice){
            PLIM_ICON_WARNING,
            PLIM_COLOUR_RED,
            0,
            plim_format("%s dB over the ceiling", plim_format_margin(verdict->headroom_db).text),
            advise_on_ceiling(verdict),
            {""}};
    }
    return (PlimAdvice){PLIM_ICON_PASS,
                        PLIM_COLOUR_GREEN,
                        0,
                        (PlimText){"Under the ceiling"},
                        advise_on_ceiling(verdict),
                        {""}};
}

PlimAdvice plim_advice_make(const PlimLimits* limits, const PlimReadings* readings,
                            bool judge_loudness, bool judge_ceiling)
{
    const PlimVerdict verdict =
        plim_verdict_judge(limits, readings->integrated_lufs, readings->max_true_peak_dbtp);
    const bool is_over = judge_ceiling && verdict.over_ceiling;
    const bool is_unknown = verdict.loudness == PLIM_LOUDNESS_UNKNOWN;
    if (!judge_loudness || (is_unknown && is_over)) {
        return judge_peaks_alone(&verdict);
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
                         state_loudness(&verdict, limits->tolerance_lu),
                         advise_on_gain(&verdict, judge_ceiling),
                         {""}};
    if (verdict.loudness != PLIM_LOUDNESS_ON_TARGET) {
        advice.icon = verdict.loudness == PLIM_LOUDNESS_TOO_LOUD ? PLIM_ICON_DOWN : PLIM_ICON_UP;
        advice.colour = PLIM_COLOUR_AMBER;
    } else if (judge_ceiling && (fabsf(verdict.gain_db) < 0.05F || !verdict.gain_fits)) {
        advice.detail = advise_on_ceiling(&verdict);
    } else if (fabsf(verdict.gain_db) < 0.05F) {
        advice.detail = (PlimText){"No change of gain is needed."};
    }
    if (is_over) {
        advice.icon = PLIM_ICON_WARNING;
        advice.colour = PLIM_COLOUR_RED;
        advice.brief = plim_format("%s, over ceiling", advice.headline.text);
        advice.headline = plim_format("%s, %s dB over the ceiling", advice.headline.text,
                                      plim_format_margin(verdict.headroom_db).text);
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

void plim_advice_draw(PlimScene* scene, PlimRect rect, const PlimAdvice* advice)
{
    if (rect.height < 36) {
        plim_rect_cut_bottom(&rect, 2);
        plim_scene_icon(scene, plim_rect_cut_left(&rect, 14), 14, advice->icon, advice->colour);
        plim_rect_cut_left(&rect, 5);
        draw_headline(scene, rect, 12, advice);
        return;
    }
    plim_scene_plate(scene, rect, advice->colour, 0.11);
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
