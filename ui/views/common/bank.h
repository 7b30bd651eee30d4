// A bank: bars side by side on one scale, with lamps above and rows of numbers below. Banks of
// one height line up with each other. A small one gives up its numbers, the last row first.
#ifndef PLIM_UI_VIEWS_COMMON_BANK_H
#define PLIM_UI_VIEWS_COMMON_BANK_H

#include "ui/views/common/scale.h"
#include "ui/views/common/view.h"

#define PLIM_BANK_ROWS 4U

/// What a bank needs beside its bars, in logical pixels.
#define PLIM_BANK_MARGINS 44.0

/// A value that is below every scale.
#define PLIM_BANK_NOTHING (-1000.0F)

typedef struct {
    char text[16];
    bool warns;
} PlimBankNumber;

typedef struct {
    const char* label;
    float solid;      ///< The bright bar
    float shaded;     ///< The dim bar behind it, with a bright end
    float faint;      ///< A fainter one behind both
    float hold;       ///< The mark that waits above the bars
    float solid_hold; ///< A narrow mark for the bright bar
    bool is_lit;
    PlimBankNumber numbers[PLIM_BANK_ROWS];
} PlimBankBar;

typedef struct {
    const char* caption; ///< Null in a row that is not used
    const char* unit;
    const char* tip;
    PlimMaximum maximum; ///< What a click clears, or PLIM_MAXIMUM_COUNT
} PlimBankRow;

typedef struct {
    const char* title;
    const char* unit;
    const char* tip;
    PlimScale scale;
    bool has_lamps; ///< A click on one does the same as on the first row
    PlimBankRow rows[PLIM_BANK_ROWS];
    uint32_t bar_count;
    PlimBankBar bars[PLIM_MAX_CHANNELS];
} PlimBank;

/// A bar with a label and no values.
PlimBankBar plim_bank_bar(const char* label);

PlimBankNumber plim_bank_number(const char* text, bool warns);

/// The part of `rect` that the scale spans, for all bars together.
PlimRect plim_bank_field(PlimRect rect);

void plim_bank_draw(PlimScene* scene, PlimRect rect, const PlimBank* bank);

/// Its parts: the line above it, whose remark goes when there is no room; and the bars alone, with
/// their scale and labels.
void plim_bank_draw_title(PlimScene* scene, PlimRect line, const char* title, const char* remark);
void plim_bank_draw_bare(PlimScene* scene, PlimRect rect, const PlimBank* bank);

/// Draws just one bar, which fills `well`.
void plim_bank_draw_bar(PlimScene* scene, PlimRect well, const PlimScale* scale,
                        const PlimBankBar* bar);

#endif
