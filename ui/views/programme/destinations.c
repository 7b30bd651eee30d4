#include "ui/views/programme/destinations.h"

#include "ui/views/programme/advice.h"

static const double gap = 4;
static const double heading_height = 19;

/// The destinations stand beside the advice, or under its headline: in a row, or else in a column.
typedef struct {
    PlimRect advice;
    PlimRect destinations;
    bool is_column;
} Plan;

static Plan make_plan(PlimRect rect)
{
    PlimRect room = plim_advice_plate(rect);
    if (room.width >= 580) {
        const PlimRect row = plim_rect_cut_right(&room, fmin(room.width * 0.54, 440));
        plim_rect_cut_right(&room, gap);
        return (Plan){room, row, false};
    }
    const PlimRect heading = plim_rect_cut_top(&room, heading_height);
    return (Plan){heading, room, room.width < 300};
}

PlimRect plim_destination_place(PlimRect rect, uint32_t index)
{
    const Plan plan = make_plan(rect);
    PlimRect place = plan.destinations;
    if (plan.is_column) {
        place.height = (place.height + 1) / PLIM_DESTINATION_COUNT;
        place.y += index * place.height;
        plim_rect_cut_bottom(&place, 1);
    } else {
        place.width += gap;
        place = plim_rect_column(place, index, PLIM_DESTINATION_COUNT);
        plim_rect_cut_right(&place, gap);
    }
    return place;
}

static PlimAdvice advise(const PlimViewData* data)
{
    const PlimSpec spec = plim_spec_of_limits(&data->settings.limits, false);
    const PlimAdvice peaks = plim_advice_make(&spec, data->figures);
    return peaks.colour == PLIM_COLOUR_RED
               ? peaks
               : (PlimAdvice){.icon = PLIM_ICON_MARK,
                              .colour = PLIM_COLOUR_MUTED,
                              .headline = {"No target chosen"},
                              .detail = {"Click a destination to judge by it."}};
}

/// How far the programme is over or under a destination. Without a loudness, the target itself.
typedef struct {
    PlimText number;
    const char* words;
} Offset;

static Offset compare(const PlimDestination* destination, float integrated_lufs)
{
    if (integrated_lufs <= PLIM_FLOOR_DB) {
        return (Offset){plim_format_number(destination->target_lufs, 0), "LUFS"};
    }
    const float excess_db = integrated_lufs - destination->target_lufs;
    const char* const side = excess_db > 0 ? "dB over" : "dB under";
    return (Offset){plim_format_number(fabsf(excess_db), 1),
                    fabsf(excess_db) < 0.05F ? "dB off" : side};
}

static void draw_destination(PlimScene* scene, PlimRect place, const PlimViewData* data,
                             uint32_t index)
{
    const PlimDestination* const destination = &data->destinations[index];
    const Offset offset = compare(destination, data->figures->integrated_lufs);
    const PlimTextStyle words = plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    const bool has_two_lines = place.height >= 34;
    PlimTextStyle number =
        plim_text_strong(has_two_lines ? 14 : 11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    plim_scene_plate(scene, place, PLIM_COLOUR_RAISED, 1);
    PlimRect line = plim_rect_inset(place, 8, has_two_lines ? (place.height - 34) / 2 : 0);
    if (has_two_lines) {
        PlimRect name = plim_rect_cut_top(&line, 16);
        plim_scene_text(scene, plim_rect_cut_right(&name, 8),
                        plim_text_plain(9, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT),
                        plim_format("%u", index + 1).text);
        plim_scene_text(scene, name, plim_text_caption(), destination->name);
    } else {
        PlimRect name = line;
        line = plim_rect_cut_right(&name, plim_scene_measure(scene, number, "00.0") +
                                              plim_scene_measure(scene, words, "dB under") + 4);
        plim_scene_text(scene, name, plim_text_caption(), destination->name);
        number.align = PLIM_ALIGN_RIGHT;
    }
    const char* const pattern = has_two_lines ? offset.number.text : "00.0";
    const double baseline = line.y + line.height / 2 + 0.36 * number.size;
    plim_scene_text(scene, plim_rect_cut_left(&line, plim_scene_measure(scene, number, pattern)),
                    number, offset.number.text);
    plim_rect_cut_left(&line, 4);
    plim_scene_text(scene, plim_text_line(line, baseline, words.size), words, offset.words);
}

void plim_destinations_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const Plan plan = make_plan(rect);
    if (plan.destinations.height < 34 || plan.destinations.width < 150) {
        return;
    }
    const PlimAdvice advice = advise(data);
    plim_advice_draw(scene, plan.advice, &advice);
    for (uint32_t i = 0; i < PLIM_DESTINATION_COUNT; ++i) {
        draw_destination(scene, plim_destination_place(rect, i), data, i);
    }
}

PlimSpoken plim_destinations_speak(const PlimViewData* data)
{
    const PlimAdvice advice = advise(data);
    PlimText words = advice.colour == PLIM_COLOUR_RED
                         ? plim_format("%s. No target chosen.", advice.headline.text)
                         : plim_format("%s.", advice.headline.text);
    for (uint32_t i = 0; i < PLIM_DESTINATION_COUNT; ++i) {
        const Offset offset = compare(&data->destinations[i], data->figures->integrated_lufs);
        words = plim_format("%s %s %s %s%s", words.text, data->destinations[i].name,
                            offset.number.text, offset.words,
                            i + 1 < PLIM_DESTINATION_COUNT ? "," : ". Keys 1 to 3 choose one.");
    }
    return (PlimSpoken){0, words};
}
