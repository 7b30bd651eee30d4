// Numbers as people type or paste them.
#include "protocol/number.h"
#include "tests/engine/tap.h"

typedef struct {
    const char* text;
    PlimUnit unit;
    double value;
} Example;

static void numbers_are_read_as_they_are_meant(void)
{
    static const Example examples[] = {
        {"-14", PLIM_UNIT_LUFS, -14},
        {"\u221214", PLIM_UNIT_LUFS, -14},
        {"\u2013 14", PLIM_UNIT_LUFS, -14},
        {"-14LUFS", PLIM_UNIT_LUFS, -14},
        {"-14 LKFS", PLIM_UNIT_LUFS, -14},
        {"-14,5", PLIM_UNIT_LUFS, -14.5},
        {" \u221214,5\u202Flufs\r\n", PLIM_UNIT_LUFS, -14.5},
        {"-1.0\u00A0dB TP", PLIM_UNIT_DBTP, -1},
        {"-,1dB", PLIM_UNIT_DBFS, -0.1},
        {"\u00B10,5 LU", PLIM_UNIT_LU, 0.5},
        {"+3 dB", PLIM_UNIT_DB, 3},
        {"1e-6", PLIM_UNIT_NONE, 1e-6},
        {"1,250 s", PLIM_UNIT_SECONDS, 1.25},
        {"1,024", PLIM_UNIT_SAMPLES, 1024},
        {"1 000 000 samples", PLIM_UNIT_SAMPLES, 1e6},
        {"2,5", PLIM_UNIT_SAMPLES, 2.5},
    };
    for (size_t i = 0; i < sizeof(examples) / sizeof(examples[0]); ++i) {
        double value = 99.0;
        tap_context(examples[i].text);
        expect(plim_number_read(examples[i].text, examples[i].unit, &value));
        expect_near(value, examples[i].value, 1e-12);
    }
}

static void anything_else_is_refused(void)
{
    static const char* const texts[] = {
        "",     "-",   "LUFS",   "-14 dBTP", "-14 ms", "-1 4", "-14,5,5",
        "--14", "nan", "-1e999", "\u00B114", "-14-16", "\xE2",
    };
    for (size_t i = 0; i < sizeof(texts) / sizeof(texts[0]); ++i) {
        double value = 99.0;
        tap_context(texts[i]);
        expect(!plim_number_read(texts[i], PLIM_UNIT_LUFS, &value));
        expect_near(value, 99.0, 0.0);
    }
}

int main(void)
{
    static const TapCase cases[] = {
        TAP_CASE(numbers_are_read_as_they_are_meant),
        TAP_CASE(anything_else_is_refused),
    };
    return TAP_RUN(cases);
}
