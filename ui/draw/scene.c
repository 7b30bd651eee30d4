#include "ui/draw/scene.h"

/// Text shrinks to this share of its size before it is cut short.
static const double least_text_share = 0.78;

static void clear_mark(gpointer data)
{
    const PlimMark* const mark = data;
    if (mark->layout) {
        g_object_unref(mark->layout);
    }
}

PlimScene* plim_scene_new(const PlimLook* look)
{
    PlimScene* const scene = g_new(PlimScene, 1);
    scene->look = *look;
    scene->backdrop_count = 0;
    scene->marks = g_array_new(FALSE, FALSE, sizeof(PlimMark));
    scene->spots = g_array_new(FALSE, FALSE, sizeof(PlimSpot));
    g_array_set_clear_func(scene->marks, clear_mark);
    return scene;
}

void plim_scene_free(PlimScene* scene)
{
    g_array_unref(scene->marks);
    g_array_unref(scene->spots);
    g_free(scene);
}

void plim_scene_restart(PlimScene* scene, const PlimLook* look)
{
    scene->look = *look;
    g_array_set_size(scene->marks, 0);
    g_array_set_size(scene->spots, 0);
    scene->backdrop_count = 0;
}

void plim_scene_end_backdrop(PlimScene* scene)
{
    scene->backdrop_count = scene->marks->len;
}

static int32_t to_device(const PlimLook* look, double length)
{
    return (int32_t)floor(plim_clamp(length * look->scale, -1e6, 1e6) + 0.5);
}

cairo_rectangle_int_t plim_look_snap(const PlimLook* look, PlimRect rect)
{
    const int32_t x = to_device(look, rect.x);
    const int32_t y = to_device(look, rect.y);
    return (cairo_rectangle_int_t){x, y, MAX(to_device(look, plim_rect_right(rect)) - x, 0),
                                   MAX(to_device(look, plim_rect_bottom(rect)) - y, 0)};
}

static void add_shape(PlimScene* scene, PlimMarkKind kind, cairo_rectangle_int_t box,
                      PlimColour colour, double opacity)
{
    const PlimMark mark = {.kind = kind, .colour = colour, .opacity = opacity, .box = box};
    g_array_append_val(scene->marks, mark);
}

void plim_scene_fill(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity)
{
    add_shape(scene, PLIM_MARK_FILL, plim_look_snap(&scene->look, rect), colour, opacity);
}

void plim_scene_plate(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity)
{
    add_shape(scene, PLIM_MARK_PLATE, plim_look_snap(&scene->look, rect), colour, opacity);
}

void plim_scene_glow(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity)
{
    add_shape(scene, PLIM_MARK_GLOW, plim_look_snap(&scene->look, rect), colour, opacity);
}

/// Adds a shape that stays within half of `width` of the box around `points`.
static PlimPolarShape* add_polar(PlimScene* scene, PlimMarkKind kind, const PlimPoint points[3],
                                 double width, PlimColour colour, double opacity)
{
    const double left = fmin(fmin(points[0].x, points[1].x), points[2].x);
    const double top = fmin(fmin(points[0].y, points[1].y), points[2].y);
    const PlimRect bounds = {left, top, fmax(fmax(points[0].x, points[1].x), points[2].x) - left,
                             fmax(fmax(points[0].y, points[1].y), points[2].y) - top};
    const double margin = width / 2 + 1;
    add_shape(scene, kind,
              width > 0 ? plim_look_snap(&scene->look, plim_rect_inset(bounds, -margin, -margin))
                        : (cairo_rectangle_int_t){0},
              colour, opacity);
    return &g_array_index(scene->marks, PlimMark, scene->marks->len - 1).polar;
}

void plim_scene_stroke(PlimScene* scene, PlimPoint start, double length, double angle, double width,
                       double end_width, PlimColour colour, double opacity)
{
    const double scale = scene->look.scale;
    const PlimPoint points[] = {start, start, plim_point_around(start, length, angle)};
    *add_polar(scene, PLIM_MARK_STROKE, points, fmax(width, end_width), colour, opacity) =
        (PlimPolarShape){.x = (float)(start.x * scale),
                         .y = (float)(start.y * scale),
                         .radius = (float)(length * scale),
                         .angle = (float)angle,
                         .width = (float)(width * scale),
                         .end_width = (float)(end_width * scale)};
}

void plim_scene_arc(PlimScene* scene, PlimPoint centre, double radius, double angle,
                    double end_angle, double width, PlimColour colour, double opacity)
{
    const double scale = scene->look.scale;
    const PlimPoint points[] = {plim_point_around(centre, radius, angle),
                                plim_point_around(centre, radius, plim_clamp(0, angle, end_angle)),
                                plim_point_around(centre, radius, end_angle)};
    *add_polar(scene, PLIM_MARK_ARC, points, width, colour, opacity) =
        (PlimPolarShape){.x = (float)(centre.x * scale),
                         .y = (float)(centre.y * scale),
                         .radius = (float)(radius * scale),
                         .angle = (float)angle,
                         .end_angle = (float)end_angle,
                         .width = (float)(width * scale)};
}

static int32_t line_pixels(const PlimLook* look, double thickness)
{
    return thickness > 0 ? MAX((int32_t)(thickness * look->scale + 0.25), 1) : 0;
}

void plim_scene_across(PlimScene* scene, PlimRect rect, double y, double thickness,
                       PlimColour colour, double opacity)
{
    cairo_rectangle_int_t box = plim_look_snap(&scene->look, rect);
    box.height = line_pixels(&scene->look, thickness);
    box.y = to_device(&scene->look, y) - box.height / 2;
    add_shape(scene, PLIM_MARK_FILL, box, colour, opacity);
}

void plim_scene_down(PlimScene* scene, PlimRect rect, double x, double thickness, PlimColour colour,
                     double opacity)
{
    cairo_rectangle_int_t box = plim_look_snap(&scene->look, rect);
    box.width = line_pixels(&scene->look, thickness);
    box.x = to_device(&scene->look, x) - box.width / 2;
    add_shape(scene, PLIM_MARK_FILL, box, colour, opacity);
}

static PlimTypeRequest request_for(const PlimScene* scene, PlimTextStyle style, const char* text)
{
    return (PlimTypeRequest){text, fmax(round(style.size * scene->look.scale * 2) / 2, 1),
                             style.weight, 0, 0};
}

static void add_text(PlimScene* scene, const PlimSetText* set, int32_t x_px, int32_t y_px,
                     PlimColour colour)
{
    const PlimMark mark = {
        .kind = PLIM_MARK_TEXT,
        .colour = colour,
        .opacity = 1,
        .box = {x_px + set->ink.x - 1, y_px + set->ink.y - 1,
                set->ink.width > 0 ? set->ink.width + 2 : 0, set->ink.height + 2},
        .layout = g_object_ref(set->layout),
        .text_x_px = x_px,
        .text_y_px = y_px,
    };
    g_array_append_val(scene->marks, mark);
}

static PlimSetText set_to_fit(PlimTypesetter* typesetter, PlimTypeRequest request, int32_t room_px)
{
    const double least_px = request.size_px * least_text_share;
    if (room_px < request.size_px / 2) {
        request.text = "";
    }
    PlimSetText set = plim_typesetter_set(typesetter, &request);
    // One pixel is allowed for the snapping of the room's two edges.
    if (set.width_px > room_px + 1 && set.width_px * least_text_share <= room_px) {
        while (set.width_px > room_px + 1 && request.size_px > least_px) {
            request.size_px -= fmax(floor(request.size_px / 12) / 2, 0.5);
            set = plim_typesetter_set(typesetter, &request);
        }
    }
    if (set.width_px > room_px + 1) {
        request.width_px = room_px;
        set = plim_typesetter_set(typesetter, &request);
    }
    return set;
}

double plim_scene_text(PlimScene* scene, PlimRect rect, PlimTextStyle style, const char* text)
{
    const cairo_rectangle_int_t box = plim_look_snap(&scene->look, rect);
    const PlimSetText set =
        set_to_fit(scene->look.typesetter, request_for(scene, style, text), box.width);
    const int32_t baseline_px =
        to_device(&scene->look, rect.y + rect.height / 2 + 0.36 * style.size);
    add_text(scene, &set, box.x + (box.width - set.width_px) * (int32_t)style.align / 2,
             baseline_px - set.baseline_px, style.colour);
    return set.width_px / scene->look.scale;
}

void plim_scene_word(PlimScene* scene, PlimRect* line, PlimTextStyle style, const char* text,
                     double gap)
{
    plim_rect_cut_left(line, plim_scene_text(scene, *line, style, text) + gap);
}

double plim_scene_paragraph(PlimScene* scene, PlimRect rect, PlimTextStyle style, const char* text)
{
    const cairo_rectangle_int_t box = plim_look_snap(&scene->look, rect);
    const bool has_room = rect.width >= 2 * style.size && rect.height >= 1.2 * style.size;
    PlimTypeRequest request = request_for(scene, style, has_room ? text : "");
    request.width_px = box.width;
    request.height_px = box.height;
    const PlimSetText set = plim_typesetter_set(scene->look.typesetter, &request);
    add_text(scene, &set, box.x, box.y, style.colour);
    return set.height_px / scene->look.scale;
}

double plim_scene_measure(const PlimScene* scene, PlimTextStyle style, const char* text)
{
    const PlimTypeRequest request = request_for(scene, style, text);
    return plim_typesetter_set(scene->look.typesetter, &request).width_px / scene->look.scale;
}

void plim_scene_icon(PlimScene* scene, PlimRect rect, double size, PlimIcon icon, PlimColour colour)
{
    const cairo_rectangle_int_t box = plim_look_snap(&scene->look, rect);
    const int32_t size_px = MIN(to_device(&scene->look, size), MIN(box.width, box.height));
    const PlimMark mark = {
        .kind = PLIM_MARK_ICON,
        .colour = colour,
        .opacity = 1,
        .box = {box.x + (box.width - size_px) / 2, box.y + (box.height - size_px) / 2, size_px,
                size_px},
        .icon = icon,
    };
    g_array_append_val(scene->marks, mark);
}

void plim_scene_picture(PlimScene* scene, PlimRect rect, PlimPicture picture)
{
    const PlimMark mark = {
        .kind = PLIM_MARK_PICTURE, .box = plim_look_snap(&scene->look, rect), .picture = picture};
    g_array_append_val(scene->marks, mark);
}

void plim_scene_spot(PlimScene* scene, PlimSpot spot)
{
    g_array_append_val(scene->spots, spot);
}

const PlimSpot* plim_scene_find_spot(const PlimScene* scene, double x, double y)
{
    for (guint i = scene->spots->len; i-- > 0;) {
        const PlimSpot* const spot = &g_array_index(scene->spots, PlimSpot, i);
        if (plim_rect_contains(spot->rect, x, y)) {
            return spot;
        }
    }
    return NULL;
}
