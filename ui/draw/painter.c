#include "ui/draw/painter.h"

#include <string.h>

static const double plate_radius = 3;

static const PlimMark* mark_at(const PlimScene* scene, guint index)
{
    static const PlimMark nothing = {0};
    return index < scene->marks->len ? &g_array_index(scene->marks, PlimMark, index) : &nothing;
}

static void trace_plate(cairo_t* cr, const cairo_rectangle_int_t* box, double radius_px)
{
    const double radius = fmin(radius_px, MIN(box->width, box->height) / 2.0);
    const double left = box->x + radius;
    const double top = box->y + radius;
    const double right = box->x + box->width - radius;
    const double bottom = box->y + box->height - radius;
    cairo_new_sub_path(cr);
    cairo_arc(cr, right, top, radius, -M_PI_2, 0);
    cairo_arc(cr, right, bottom, radius, 0, M_PI_2);
    cairo_arc(cr, left, bottom, radius, M_PI_2, M_PI);
    cairo_arc(cr, left, top, radius, M_PI, 3 * M_PI_2);
    cairo_close_path(cr);
}

static void paint_glow(const PlimMark* mark, const PlimLook* look, cairo_t* cr)
{
    trace_plate(cr, &mark->box, plate_radius * look->scale);
    cairo_save(cr);
    cairo_translate(cr, 0, mark->box.y);
    plim_palette_use_fading(look->palette, cr, mark->colour, 0, mark->opacity, mark->box.height);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void paint_stroke(const PlimPolarShape* shape, cairo_t* cr)
{
    cairo_save(cr);
    cairo_translate(cr, (double)shape->x, (double)shape->y);
    cairo_rotate(cr, (double)shape->angle);
    cairo_move_to(cr, (double)-shape->width / 2, 0);
    cairo_line_to(cr, (double)-shape->end_width / 2, (double)-shape->radius);
    cairo_line_to(cr, (double)shape->end_width / 2, (double)-shape->radius);
    cairo_line_to(cr, (double)shape->width / 2, 0);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void paint_arc(const PlimPolarShape* shape, cairo_t* cr)
{
    const double from = (double)shape->angle - M_PI_2;
    const double to = (double)shape->end_angle - M_PI_2;
    cairo_new_sub_path(cr);
    cairo_arc(cr, (double)shape->x, (double)shape->y, (double)(shape->radius + shape->width / 2),
              from, to);
    cairo_arc_negative(cr, (double)shape->x, (double)shape->y,
                       (double)(shape->radius - shape->width / 2), to, from);
    cairo_fill(cr);
}

static void paint_in_box(const PlimMark* mark, const PlimLook* look, cairo_t* cr)
{
    cairo_save(cr);
    cairo_translate(cr, mark->box.x, mark->box.y);
    cairo_rectangle(cr, 0, 0, mark->box.width, mark->box.height);
    cairo_clip(cr);
    if (mark->kind == PLIM_MARK_ICON) {
        plim_icon_paint(cr, mark->icon, mark->box.width);
    } else {
        mark->picture.paint(mark->picture.handle, cr, look, mark->box.width, mark->box.height);
    }
    cairo_restore(cr);
}

static void paint_mark(const PlimMark* mark, const PlimLook* look, cairo_t* cr)
{
    plim_palette_use(look->palette, cr, mark->colour, mark->opacity);
    switch (mark->kind) {
    case PLIM_MARK_FILL:
        cairo_rectangle(cr, mark->box.x, mark->box.y, mark->box.width, mark->box.height);
        cairo_fill(cr);
        break;
    case PLIM_MARK_PLATE:
        trace_plate(cr, &mark->box, plate_radius * look->scale);
        cairo_fill(cr);
        break;
    case PLIM_MARK_GLOW:
        paint_glow(mark, look, cr);
        break;
    case PLIM_MARK_STROKE:
        paint_stroke(&mark->polar, cr);
        break;
    case PLIM_MARK_ARC:
        paint_arc(&mark->polar, cr);
        break;
    case PLIM_MARK_TEXT:
        cairo_move_to(cr, mark->text_x_px, mark->text_y_px);
        pango_cairo_show_layout(cr, mark->layout);
        cairo_new_path(cr);
        break;
    case PLIM_MARK_ICON:
    case PLIM_MARK_PICTURE:
        paint_in_box(mark, look, cr);
        break;
    }
}

static bool reaches_into(const cairo_rectangle_int_t* box, const cairo_rectangle_list_t* clip)
{
    if (box->width <= 0 || box->height <= 0) {
        return false;
    }
    for (int i = 0; i < clip->num_rectangles; ++i) {
        const cairo_rectangle_t* const part = &clip->rectangles[i];
        if (box->x < part->x + part->width && part->x < box->x + box->width &&
            box->y < part->y + part->height && part->y < box->y + box->height) {
            return true;
        }
    }
    // Cairo gives no list for a clip that is absent or not made of rectangles.
    return clip->status != CAIRO_STATUS_SUCCESS;
}

static void paint_marks(const PlimScene* scene, cairo_t* cr, guint first, guint end)
{
    cairo_rectangle_list_t* const clip = cairo_copy_clip_rectangle_list(cr);
    for (guint i = first; i < end; ++i) {
        if (reaches_into(&mark_at(scene, i)->box, clip)) {
            paint_mark(mark_at(scene, i), &scene->look, cr);
        }
    }
    cairo_rectangle_list_destroy(clip);
}

void plim_scene_paint(const PlimScene* scene, cairo_t* cr)
{
    paint_marks(scene, cr, 0, scene->marks->len);
}

static cairo_surface_t* make_backdrop(const PlimScene* scene, cairo_surface_t* like)
{
    int width_px = 1;
    int height_px = 1;
    for (guint i = 0; i < scene->backdrop_count; ++i) {
        const cairo_rectangle_int_t* const box = &mark_at(scene, i)->box;
        width_px = MAX(width_px, box->x + box->width);
        height_px = MAX(height_px, box->y + box->height);
    }
    cairo_surface_t* const backdrop =
        cairo_surface_create_similar(like, CAIRO_CONTENT_COLOR, width_px, height_px);
    cairo_t* const cr = cairo_create(backdrop);
    paint_marks(scene, cr, 0, scene->backdrop_count);
    cairo_destroy(cr);
    return backdrop;
}

void plim_scene_paint_kept(const PlimScene* scene, cairo_t* cr, cairo_surface_t** kept)
{
    if (scene->backdrop_count > 0) {
        *kept = *kept ? *kept : make_backdrop(scene, cairo_get_target(cr));
        cairo_set_source_surface(cr, *kept, 0, 0);
        cairo_paint(cr);
    }
    paint_marks(scene, cr, scene->backdrop_count, scene->marks->len);
}

static bool are_same_shape(const PlimPolarShape* a, const PlimPolarShape* b)
{
    return a->x == b->x && a->y == b->y && a->radius == b->radius && a->angle == b->angle &&
           a->end_angle == b->end_angle && a->width == b->width && a->end_width == b->end_width;
}

static bool differ_only_in_box(const PlimMark* a, const PlimMark* b)
{
    return a->kind == b->kind && a->colour == b->colour && a->opacity == b->opacity &&
           a->layout == b->layout && a->icon == b->icon && a->picture.handle == b->picture.handle &&
           a->picture.revision == b->picture.revision && are_same_shape(&a->polar, &b->polar);
}

bool plim_scenes_share_backdrop(const PlimScene* before, const PlimScene* after)
{
    bool is_same = before->backdrop_count == after->backdrop_count;
    for (guint i = 0; is_same && i < after->backdrop_count; ++i) {
        const PlimMark* const a = mark_at(before, i);
        const PlimMark* const b = mark_at(after, i);
        is_same = differ_only_in_box(a, b) && memcmp(&a->box, &b->box, sizeof a->box) == 0;
    }
    return is_same;
}

static void add_difference(cairo_region_t* damage, const PlimMark* a, const PlimMark* b)
{
    const bool is_alike = differ_only_in_box(a, b);
    if (is_alike && memcmp(&a->box, &b->box, sizeof a->box) == 0) {
        return;
    }
    if (is_alike && a->kind == PLIM_MARK_FILL) {
        // A bar that grows changes only at its end.
        cairo_region_t* const moved = cairo_region_create_rectangle(&a->box);
        cairo_region_xor_rectangle(moved, &b->box);
        cairo_region_union(damage, moved);
        cairo_region_destroy(moved);
    } else {
        cairo_region_union_rectangle(damage, &a->box);
        cairo_region_union_rectangle(damage, &b->box);
    }
}

cairo_region_t* plim_scene_compare(const PlimScene* before, const PlimScene* after)
{
    cairo_region_t* const damage = cairo_region_create();
    for (guint i = 0; i < MAX(before->marks->len, after->marks->len); ++i) {
        add_difference(damage, mark_at(before, i), mark_at(after, i));
    }
    return damage;
}
