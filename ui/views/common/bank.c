#include "ui/views/common/bank.h"

static const double title_height = 28;
static const double lamp_height = 20;
static const double label_height = 22;
static const double row_height = 34;
static const double scale_width = 34;
static const double least_number_width = 25;
static const double widest_bar = 64;

PlimBankBar plim_bank_bar(const char* label)
{
    return (PlimBankBar){.label = label,
                         .solid = PLIM_BANK_NOTHING,
                         .shaded = PLIM_BANK_NOTHING,
                         .faint = PLIM_BANK_NOTHING,
                         .hold = PLIM_BANK_NOTHING,
                         .solid_hold = PLIM_BANK_NOTHING};
}

PlimBankNumber plim_bank_number(const char* text, bool warns)
{
    PlimBankNumber number = {.warns = warns};
    g_strlcpy(number.text, text, sizeof number.text);
    return number;
}

static uint32_t count_rows(PlimRect rect)
{
    return (uint32_t)plim_clamp((rect.height - 100) / 72, 0, PLIM_BANK_ROWS);
}

PlimRect plim_bank_field(PlimRect rect)
{
    PlimRect field = rect;
    plim_rect_cut_top(&field, title_height + lamp_height);
    plim_rect_cut_bottom(&field, label_height + count_rows(rect) * row_height + 4);
    plim_rect_cut_left(&field, scale_width);
    plim_rect_cut_right(&field, PLIM_BANK_MARGINS - scale_width);
    return field;
}

static void fill_zones(PlimScene* scene, PlimRect well, const PlimScale* scale, float value,
                       double opacity)
{
    const float bottom = scale->hangs && value > PLIM_BANK_NOTHING ? value : scale->low;
    const float top = scale->hangs && value > PLIM_BANK_NOTHING ? scale->high : value;
    for (uint32_t i = 0; i < scale->zone_count; ++i) {
        const float from = i > 0 ? scale->zones[i].from : bottom;
        const float to = i + 1 < scale->zone_count ? fminf(top, scale->zones[i + 1].from) : top;
        const double y = plim_scale_y(scale, well, fmaxf(from, to));
        plim_scene_fill(scene,
                        (PlimRect){well.x, y, well.width, plim_scale_y(scale, well, from) - y},
                        scale->zones[i].colour, opacity);
    }
}

/// A line that hangs from a value, so that its top edge is the reading.
static void draw_mark(PlimScene* scene, PlimRect well, const PlimScale* scale, float value,
                      PlimColour colour)
{
    const bool shows = value > (scale->hangs ? PLIM_BANK_NOTHING : scale->low) && well.height > 2;
    const double y = fmin(plim_scale_y(scale, well, value) + 1, plim_rect_bottom(well) - 1);
    plim_scene_across(scene, well, y, shows ? 2 : 0, colour, 1);
}

void plim_bank_draw_bar(PlimScene* scene, PlimRect well, const PlimScale* scale,
                        const PlimBankBar* bar)
{
    plim_scene_fill(scene, well, PLIM_COLOUR_WELL, 1);
    fill_zones(scene, well, scale, bar->faint, 0.2);
    fill_zones(scene, well, scale, bar->shaded, 0.36);
    fill_zones(scene, well, scale, bar->solid, 1);
    draw_mark(scene, well, scale, bar->shaded, plim_scale_colour(scale, bar->shaded));
    draw_mark(scene, plim_rect_inset(well, well.width * 0.3, 0), scale, bar->solid_hold,
              plim_scale_colour(scale, bar->solid_hold));
    const bool warns = plim_scale_colour(scale, bar->hold) == PLIM_COLOUR_RED;
    draw_mark(scene, well, scale, bar->hold, warns ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
}

static PlimRect find_well(PlimRect column)
{
    const double gap = fmax(plim_clamp(column.width * 0.08, 1, 4), (column.width - widest_bar) / 2);
    return plim_rect_inset(column, gap, 0);
}

static void draw_lamp(PlimScene* scene, PlimRect well, const PlimBank* bank, uint32_t index)
{
    const bool is_lit = bank->bars[index].is_lit;
    const PlimRect lamp = {well.x, well.y - lamp_height, well.width, lamp_height - 8};
    plim_scene_fill(scene, lamp, is_lit ? PLIM_COLOUR_RED : PLIM_COLOUR_WELL, 1);
    plim_scene_text(scene, lamp, plim_text_strong(9, PLIM_COLOUR_GUTTER, PLIM_ALIGN_CENTRE),
                    is_lit ? (lamp.width >= 24 ? "CLIP" : "!") : "");
    plim_scene_spot(scene, (PlimSpot){lamp,
                                      "Lit for a second after a sample reaches the clip level. "
                                      "Click to clear it and the highest peak.",
                                      bank->rows[0].maximum, index});
}

static void draw_column(PlimScene* scene, PlimRect column, const PlimBank* bank, uint32_t index,
                        uint32_t labelled)
{
    const PlimRect well = find_well(column);
    plim_bank_draw_bar(scene, well, &bank->scale, &bank->bars[index]);
    for (uint32_t i = 0; i < bank->scale.tick_count; ++i) {
        const PlimTick* const tick = &bank->scale.ticks[i];
        if (labelled & (1U << i)) {
            const double y = plim_scale_y(&bank->scale, well, tick->value);
            const bool is_landmark = tick->colour != PLIM_COLOUR_FAINT;
            const bool is_covered = bank->scale.hangs != (bank->bars[index].solid > tick->value);
            const PlimColour landmark = is_covered ? PLIM_COLOUR_GUTTER : PLIM_COLOUR_FAINT;
            plim_scene_across(scene, well, y, 1, is_landmark ? landmark : PLIM_COLOUR_LINE,
                              is_landmark ? 0.9 : 0.5);
        }
    }
    if (bank->has_lamps) {
        draw_lamp(scene, well, bank, index);
    }
    plim_scene_text(scene, (PlimRect){column.x, plim_rect_bottom(well), column.width, label_height},
                    plim_text_strong(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_CENTRE),
                    bank->bars[index].label);
}

/// A name at the left and its unit at the right, or the name alone when both do not fit.
static void draw_heading(PlimScene* scene, PlimRect line, PlimTextStyle style, const char* name,
                         const char* unit)
{
    const PlimTextStyle unit_style = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT);
    plim_scene_word(scene, &line, style, name, 4);
    const bool fits = plim_scene_measure(scene, unit_style, unit) * 0.85 <= line.width;
    plim_scene_text(scene, line, unit_style, fits ? unit : "");
}

static void draw_row(PlimScene* scene, PlimRect rect, PlimRect field, const PlimBank* bank,
                     uint32_t row)
{
    const PlimBankRow* const about = &bank->rows[row];
    plim_scene_across(scene, rect, rect.y, 1, PLIM_COLOUR_LINE, 0.6);
    draw_heading(scene, (PlimRect){rect.x, rect.y + 3, rect.width, 13},
                 plim_text_plain(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT), about->caption,
                 about->unit);
    // A lone number may reach under the scale.
    const double spare =
        bank->bar_count == 1 ? plim_clamp(44 - field.width, 0, field.x - rect.x) : 0;
    const PlimRect numbers = {field.x - spare, rect.y + 16, field.width + spare, 16};
    const double size =
        plim_clamp(numbers.width / bank->bar_count * (bank->bar_count > 2 ? 0.265 : 0.3), 9, 12.5);
    plim_scene_spot(scene, (PlimSpot){rect, about->tip, about->maximum, PLIM_ALL_CHANNELS});
    for (uint32_t i = 0; i < bank->bar_count; ++i) {
        const PlimBankNumber* const number = &bank->bars[i].numbers[row];
        const PlimRect cell = plim_rect_column(numbers, i, bank->bar_count);
        const PlimColour colour = number->warns ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT;
        // Right-aligned in the room of a typical number, so that the point stays in its place.
        const double slack = fmax(cell.width - 3.2 * size, 2) / 2;
        plim_scene_text(scene, (PlimRect){cell.x + 1, cell.y, cell.width - slack - 1, cell.height},
                        plim_text_strong(size, colour, PLIM_ALIGN_RIGHT), number->text);
        plim_scene_spot(scene, (PlimSpot){cell, about->tip, about->maximum, i});
    }
}

void plim_bank_draw_title(PlimScene* scene, PlimRect line, const char* title, const char* remark)
{
    draw_heading(scene, (PlimRect){line.x, line.y + 2, line.width, title_height - 2},
                 plim_text_caption(), title, remark);
}

static void draw_field(PlimScene* scene, PlimRect field, const PlimBank* bank)
{
    plim_scene_spot(scene, (PlimSpot){field, bank->tip, PLIM_MAXIMUM_COUNT, 0});
    const uint32_t labelled = plim_scale_draw_labels(
        &bank->scale, scene,
        (PlimRect){field.x - scale_width + 2, field.y, scale_width - 4, field.height});
    for (uint32_t i = 0; i < bank->bar_count; ++i) {
        draw_column(scene, plim_rect_column(field, i, bank->bar_count), bank, i, labelled);
    }
}

void plim_bank_draw_bare(PlimScene* scene, PlimRect rect, const PlimBank* bank)
{
    const double spare = rect.width - PLIM_BANK_MARGINS - bank->bar_count * widest_bar;
    const PlimRect field = plim_bank_field(plim_rect_inset(rect, fmax(spare / 2, 0), 0));
    draw_field(scene,
               (PlimRect){field.x, rect.y + 10, field.width, rect.height - label_height - 14},
               bank);
}

void plim_bank_draw(PlimScene* scene, PlimRect rect, const PlimBank* bank)
{
    const PlimRect field = plim_bank_field(rect);
    if (plim_rect_is_empty(field)) {
        return;
    }
    const PlimRect text = plim_rect_inset(rect, 10, 0);
    plim_bank_draw_title(scene, text, bank->title, bank->unit);
    draw_field(scene, field, bank);
    if (field.width / bank->bar_count < least_number_width) {
        return;
    }
    for (uint32_t row = 0; row < count_rows(rect) && bank->rows[row].caption; ++row) {
        const double y = plim_rect_bottom(field) + label_height + row * row_height;
        draw_row(scene, (PlimRect){text.x, y, text.width, row_height}, field, bank, row);
    }
}
