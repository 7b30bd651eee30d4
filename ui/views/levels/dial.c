#include "ui/views/levels/dial.h"

/// The pins that stop the needle stand this share of the scale beyond its ends.
static const double overtravel = 0.03;

typedef struct {
    PlimScene* scene;
    const PlimScale* scale;
    PlimRect face;
    PlimPoint pivot; ///< At the face's foot, or hidden below it
    double radius;   ///< Of the scale's line
    double swing;    ///< From upright to either end of the scale
    double unit;     ///< The size of details: 1 on a face of the usual size
} Dial;

/// A low face gets a wide swing, and a tall one a long needle.
static Dial measure_dial(PlimScene* scene, PlimRect face, const PlimScale* scale)
{
    Dial dial = {scene, scale, face, .unit = plim_clamp(face.width / 200, 0.8, 2.2)};
    const double reach = face.width / 2 - 15 * dial.unit;
    const double labels = 17 * dial.unit;
    const double headroom = 15 * dial.unit;
    dial.swing = plim_clamp(asin(fmin(reach / (face.height - headroom), 1)), 0.66, 0.8);
    dial.radius = reach / sin(dial.swing) - labels;
    dial.pivot = (PlimPoint){face.x + face.width / 2,
                             face.y + fmax(headroom + labels + dial.radius, face.height)};
    return dial;
}

static double angle_of(const Dial* dial, float value)
{
    const double share = plim_scale_share(dial->scale, value);
    return dial->swing * (2 * plim_clamp(share, -overtravel, 1 + overtravel) - 1);
}

static PlimColour ink_at(const Dial* dial, float value)
{
    return plim_scale_colour(dial->scale, value) == PLIM_COLOUR_RED ? PLIM_COLOUR_RED
                                                                    : PLIM_COLOUR_TEXT;
}

/// Its length is in units, outward from the scale's line.
static void draw_tick(const Dial* dial, float value, double length, double width, double opacity)
{
    const double angle = angle_of(dial, value);
    plim_scene_stroke(dial->scene, plim_point_around(dial->pivot, dial->radius, angle),
                      length * dial->unit, angle, width * dial->unit, width * dial->unit,
                      ink_at(dial, value), opacity);
}

static void draw_line(const Dial* dial)
{
    const PlimScale* const scale = dial->scale;
    const double red = angle_of(dial, scale->zones[scale->zone_count - 1].from);
    plim_scene_arc(dial->scene, dial->pivot, dial->radius, -dial->swing, red, 1.3 * dial->unit,
                   PLIM_COLOUR_TEXT, 0.85);
    plim_scene_arc(dial->scene, dial->pivot, dial->radius + 1.35 * dial->unit, red, dial->swing,
                   4 * dial->unit, PLIM_COLOUR_RED, 1);
}

static void draw_fine_ticks(const Dial* dial, float step)
{
    const PlimScale* const scale = dial->scale;
    for (long i = lroundf(ceilf(scale->low / step)); (float)i * step <= scale->high; ++i) {
        const float value = (float)i * step;
        const double share = plim_scale_share(scale, value + step) - plim_scale_share(scale, value);
        if (share * 2 * dial->swing * dial->radius >= 3.6 * dial->unit) {
            draw_tick(dial, value, 4, 0.9, 0.55);
        }
    }
}

static PlimRect place_label(const Dial* dial, PlimTextStyle style, const char* text, double radius,
                            double angle)
{
    const PlimPoint centre = plim_point_around(dial->pivot, radius, angle);
    const double width = plim_scene_measure(dial->scene, style, text);
    return (PlimRect){centre.x - width / 2, centre.y - style.size * 0.4, width, style.size * 0.8};
}

/// Labels as many ticks as have room. As on a real VU, the signs are left to the scale's ends.
static void draw_ticks(const Dial* dial, bool has_signs)
{
    PlimRect taken[PLIM_SCALE_MAX_TICKS];
    uint32_t taken_count = 0;
    for (uint32_t i = 0; i < dial->scale->tick_count; ++i) {
        const PlimTick* const tick = &dial->scale->ticks[i];
        const bool is_landmark = tick->colour != PLIM_COLOUR_FAINT;
        const PlimTextStyle style = {(is_landmark && !tick->label[1] ? 12.5 : 10.5) * dial->unit,
                                     is_landmark ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_MEDIUM,
                                     ink_at(dial, tick->value), PLIM_ALIGN_CENTRE};
        const char* const text =
            has_signs || is_landmark ? tick->label : g_utf8_find_next_char(tick->label, NULL);
        const PlimRect place = place_label(dial, style, text, dial->radius + 17 * dial->unit,
                                           angle_of(dial, tick->value));
        bool has_room = true;
        for (uint32_t other = 0; other < taken_count && has_room; ++other) {
            has_room = !plim_rects_overlap(plim_rect_inset(place, -fmax(2.5 * dial->unit, 3), -1),
                                           taken[other]);
        }
        draw_tick(dial, tick->value, has_room ? 8.5 : 6, is_landmark ? 2 : 1.3, 1);
        if (has_room) {
            taken[taken_count++] = place;
            plim_scene_text(dial->scene, plim_rect_inset(place, -1, 0), style, text);
        }
    }
}

static void draw_percent(const Dial* dial)
{
    const PlimTextStyle style =
        plim_text_plain(fmax(8 * dial->unit, 7.5), PLIM_COLOUR_MUTED, PLIM_ALIGN_CENTRE);
    for (int percent = 20; percent <= 100; percent += 20) {
        const double angle = angle_of(dial, 20 * log10f((float)percent / 100));
        const PlimText text = plim_format("%d%s", percent, percent == 100 ? "%" : "");
        const PlimRect place =
            place_label(dial, style, text.text, dial->radius - 15 * dial->unit, angle);
        plim_scene_stroke(dial->scene,
                          plim_point_around(dial->pivot, dial->radius - 4 * dial->unit, angle),
                          4 * dial->unit, angle, dial->unit, dial->unit, PLIM_COLOUR_MUTED, 0.8);
        if (dial->face.width >= 170 || percent == 100) {
            plim_scene_text(dial->scene, plim_rect_inset(place, -1, 0), style, text.text);
        }
    }
}

static void draw_signs(const Dial* dial)
{
    PlimRect inside = plim_rect_inset(dial->face, 8 * dial->unit, 4 * dial->unit);
    const PlimRect line = plim_rect_cut_top(&inside, 14 * dial->unit);
    plim_scene_text(dial->scene, line,
                    plim_text_plain(13 * dial->unit, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT), "−");
    plim_scene_text(dial->scene, line,
                    plim_text_plain(13 * dial->unit, PLIM_COLOUR_RED, PLIM_ALIGN_RIGHT), "+");
}

static void draw_names(const Dial* dial, const char* name, const char* channel)
{
    const double bottom = plim_rect_bottom(dial->face);
    const double top = dial->pivot.y - dial->radius + 24 * dial->unit;
    plim_scene_text(dial->scene,
                    (PlimRect){dial->face.x, top, dial->face.width, (bottom - top) * 0.72},
                    (PlimTextStyle){16 * dial->unit, PANGO_WEIGHT_SEMIBOLD, PLIM_COLOUR_MUTED,
                                    PLIM_ALIGN_CENTRE},
                    name);
    PlimRect inside = plim_rect_inset(dial->face, 9 * dial->unit, 5 * dial->unit);
    plim_scene_text(dial->scene, plim_rect_cut_bottom(&inside, 14 * dial->unit),
                    plim_text_strong(12 * dial->unit, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT), channel);
}

static void draw_pointer(const Dial* dial, float value)
{
    const double angle = angle_of(dial, value);
    const bool warns = ink_at(dial, value) == PLIM_COLOUR_RED;
    plim_scene_stroke(dial->scene,
                      plim_point_around(dial->pivot, dial->radius - 7 * dial->unit, angle),
                      6 * dial->unit, angle, value > dial->scale->low ? 6 * dial->unit : 0, 0,
                      warns ? PLIM_COLOUR_RED : PLIM_COLOUR_ACCENT, 1);
}

static void draw_needle(const Dial* dial, float value)
{
    const double angle = angle_of(dial, value);
    const double sunk = dial->pivot.y - plim_rect_bottom(dial->face);
    const double hub = 17 * dial->unit;
    const double from = (sunk + 1.5 * dial->unit) / cos(angle);
    const double length = dial->radius + 9 * dial->unit - from;
    const PlimPoint foot = plim_point_around(dial->pivot, from, angle);
    plim_scene_stroke(dial->scene, (PlimPoint){foot.x + 2.5 * dial->unit, foot.y},
                      length - 2 * dial->unit, angle, 3.4 * dial->unit, 2 * dial->unit,
                      PLIM_COLOUR_GUTTER, 0.4);
    plim_scene_stroke(dial->scene, foot, length, angle, 2.6 * dial->unit, 1.1 * dial->unit,
                      PLIM_COLOUR_TEXT, 1);
    if (sunk < hub) {
        const PlimPoint centre = {dial->pivot.x, plim_rect_bottom(dial->face)};
        plim_scene_arc(dial->scene, centre, hub / 2, -M_PI_2, M_PI_2, hub, PLIM_COLOUR_PANE, 1);
        plim_scene_arc(dial->scene, centre, hub, -M_PI_2, M_PI_2, dial->unit, PLIM_COLOUR_ACCENT,
                       0.45);
    }
}

void plim_dial_draw_face(PlimScene* scene, PlimRect face, const PlimScale* scale,
                         const PlimDialPrint* print, const char* channel)
{
    const Dial dial = measure_dial(scene, face, scale);
    plim_scene_plate(scene, face, PLIM_COLOUR_WELL, 1);
    plim_scene_glow(scene, face, PLIM_COLOUR_ACCENT, 0.22);
    draw_fine_ticks(&dial, print->fine_step);
    draw_line(&dial);
    draw_ticks(&dial, !print->has_percent);
    if (print->has_percent) {
        draw_percent(&dial);
        draw_signs(&dial);
    }
    draw_names(&dial, print->name, channel);
}

void plim_dial_draw_needle(PlimScene* scene, PlimRect face, const PlimScale* scale,
                           const PlimBankBar* bar)
{
    const Dial dial = measure_dial(scene, face, scale);
    draw_pointer(&dial, bar->hold);
    draw_needle(&dial, bar->solid);
}
