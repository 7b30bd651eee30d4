#include "ui/views/levels/needles.h"

static const double title_height = 28;
static const double gap = 8;
static const double least_face_width = 112;
static const double line_height = 24;         ///< Of numbers beside their captions
static const double figures_height = 56;      ///< Of numbers under their captions
static const double least_caption_width = 72; ///< In less, only the maximum has its caption
static const double least_bars_height = 190;

typedef struct {
    uint32_t columns;
    uint32_t rows;
    double face_width;
} Grid;

static Grid choose_grid(PlimRect room, uint32_t count)
{
    Grid best = {1, count, 0};
    for (uint32_t columns = 1; columns <= count; ++columns) {
        const uint32_t rows = (count + columns - 1) / columns;
        const double width = fmin(room.width / columns - gap,
                                  (room.height / rows - line_height) / PLIM_DIAL_LEAST_ASPECT);
        if (width > best.face_width) {
            best = (Grid){columns, rows, floor(width)};
        }
    }
    return best;
}

static void draw_number(PlimScene* scene, PlimRect cell, const PlimBankRow* row,
                        const PlimBankNumber* number)
{
    const PlimColour colour = number->warns ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT;
    const bool is_tall = cell.height >= figures_height;
    const PlimTextStyle style =
        plim_text_strong(is_tall ? fmin(cell.width * 0.24, 24) : 12, colour, PLIM_ALIGN_RIGHT);
    const PlimTextStyle small = plim_text_plain(10, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    const double width = plim_scene_measure(scene, style, "−00.0");
    const bool has_caption = cell.width >= least_caption_width;
    cell.height = is_tall ? figures_height - 8 : line_height - 2;
    if (is_tall) {
        plim_rect_cut_top(&cell, 5);
        PlimRect caption = plim_rect_cut_top(&cell, 14);
        plim_scene_text(scene, plim_rect_cut_left(&caption, width),
                        plim_text_plain(small.size, small.colour, PLIM_ALIGN_RIGHT), row->caption);
    } else if (has_caption || row->maximum != PLIM_MAXIMUM_COUNT) {
        plim_scene_word(scene, &cell, small, row->caption, 3);
    }
    plim_scene_text(scene, plim_rect_cut_left(&cell, width), style, number->text);
    plim_rect_cut_left(&cell, 3);
    const double baseline = cell.y + cell.height / 2 + 0.36 * style.size;
    const bool has_unit = plim_scene_measure(scene, small, row->unit) <= cell.width - 4;
    plim_scene_text(scene, plim_text_line(cell, baseline, small.size),
                    plim_text_plain(small.size, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                    has_unit ? row->unit : "");
}

/// Takes the face off the top of a cell, and leaves the room for its numbers.
static PlimRect cut_face(PlimRect* cell)
{
    const bool has_figures = cell->height - figures_height >= cell->width * 0.7;
    const double height = cell->height - (has_figures ? figures_height : line_height);
    return plim_rect_cut_top(cell, floor(fmin(height, cell->width * PLIM_DIAL_MOST_ASPECT)));
}

static PlimRect place_cell(PlimRect room, Grid grid, uint32_t index)
{
    const uint32_t row = index / grid.columns;
    const PlimRect column = plim_rect_column(room, index % grid.columns, grid.columns);
    const double height = floor(room.height / grid.rows);
    return (PlimRect){floor(column.x + (column.width - grid.face_width) / 2), room.y + row * height,
                      grid.face_width, height};
}

static void draw_readings(PlimScene* scene, PlimRect cell, const PlimBank* bank, uint32_t index)
{
    const PlimRect face = cut_face(&cell);
    plim_dial_draw_needle(scene, face, &bank->scale, &bank->bars[index]);
    plim_scene_spot(scene,
                    (PlimSpot){.rect = face, .tip = bank->tip, .maximum = PLIM_MAXIMUM_COUNT});
    const bool is_narrow = cell.width < 2 * least_caption_width;
    const PlimRect most = plim_rect_cut_right(&cell, is_narrow ? 64 : cell.width / 2);
    const PlimRect places[] = {most, cell};
    for (uint32_t row = 0; row < G_N_ELEMENTS(places); ++row) {
        const PlimBankRow* const about = &bank->rows[row];
        const PlimRect place = places[row];
        draw_number(scene, place, about, &bank->bars[index].numbers[row]);
        plim_scene_spot(scene, (PlimSpot){.rect = place,
                                          .tip = about->tip,
                                          .maximum = about->maximum,
                                          .channel = index});
    }
}

void plim_needles_draw(PlimScene* scene, PlimRect rect, const PlimBank* bank,
                       const PlimDialPrint* print, const char* remark)
{
    PlimRect room = plim_rect_inset(rect, 10 - gap / 2, 0);
    const PlimRect title = plim_rect_inset(plim_rect_cut_top(&room, title_height), gap / 2, 0);
    const Grid grid = choose_grid(room, bank->bar_count);
    if (grid.face_width < least_face_width) {
        plim_bank_draw(scene, rect, bank);
        return;
    }
    plim_bank_draw_title(scene, title, bank->title, remark);
    const double most_height =
        grid.rows * ceil(grid.face_width * PLIM_DIAL_MOST_ASPECT + figures_height);
    const double spare = room.height - most_height;
    const PlimRect below = plim_rect_cut_bottom(&rect, spare >= least_bars_height ? spare : 0);
    room.height -= below.height;
    for (uint32_t i = 0; i < bank->bar_count; ++i) {
        PlimRect cell = place_cell(room, grid, i);
        plim_dial_draw_face(scene, cut_face(&cell), &bank->scale, print, bank->bars[i].label);
    }
    plim_scene_end_backdrop(scene);
    for (uint32_t i = 0; i < bank->bar_count; ++i) {
        draw_readings(scene, place_cell(room, grid, i), bank, i);
    }
    if (!plim_rect_is_empty(below)) {
        plim_bank_draw_bare(scene, below, bank);
    }
}
