#include "ui/window/model/reference_text.h"

#include "dsp/base/level.h"

#include <glib.h>

#include <assert.h>

#define KEY "reference="

/// For one that lacks stereo, which an earlier version must not take for mono.
#define SUMMED_KEY "summed="

typedef enum {
    FIGURE_UNGATED, ///< Written for version 1.1.0, which needs it. The bands give it too
    FIGURE_INTEGRATED,
    FIGURE_RANGE,
    FIGURE_TRUE_PEAK,
    FIGURE_COUNT,
} Figure;

typedef enum {
    BAND_MID,
    BAND_SIDE,
    BAND_BELOW,
    BAND_ABOVE,
    BAND_NUMBER_COUNT,
} BandNumber;

/// What a line holds, in base 64: hundredths of a decibel with the low byte first, and the name.
typedef struct {
    int16_t figures[FIGURE_COUNT];
    int16_t bands[PLIM_BAND_COUNT][BAND_NUMBER_COUNT];
    char name[PLIM_REFERENCE_NAME_BYTES];
} Packed;

static_assert(PLIM_MAX_REFERENCES * (sizeof KEY + (sizeof(Packed) + 2) / 3 * 4) + 1024 <=
                  PLIM_VIEW_BYTES,
              "the references leave room for the choices");

static int16_t pack(float db)
{
    return GINT16_TO_LE((int16_t)lroundf(100 * CLAMP(db, PLIM_FLOOR_DB, -PLIM_FLOOR_DB)));
}

static float unpack(int16_t number)
{
    const float db = (float)GINT16_FROM_LE(number) / 100;
    return CLAMP(db, PLIM_FLOOR_DB, -PLIM_FLOOR_DB);
}

static float unpack_power(int16_t number)
{
    return unpack(number) > PLIM_FLOOR_DB ? powf(10, unpack(number) / 10) : 0;
}

void plim_reference_text_append(PlimViewText* view, const PlimReferences* references)
{
    for (const PlimReference* reference = references->items;
         reference < references->items + references->count; ++reference) {
        const PlimPassage* const passage = &reference->passage;
        Packed packed = {.figures = {pack(plim_bands_lufs(&passage->bands)),
                                     pack(passage->integrated_lufs), pack(passage->range_lu),
                                     pack(passage->true_peak_dbtp)}};
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            const PlimPairPower power = passage->bands.powers[band];
            packed.bands[band][BAND_MID] = pack(plim_power_db(plim_pair_mid(power)));
            packed.bands[band][BAND_SIDE] = pack(plim_power_db(plim_pair_side(power)));
            packed.bands[band][BAND_BELOW] = pack(reference->below_db[band]);
            packed.bands[band][BAND_ABOVE] = pack(reference->above_db[band]);
        }
        memcpy(packed.name, reference->name, sizeof packed.name);
        g_autofree char* digits =
            g_base64_encode((const guchar*)&packed, offsetof(Packed, name) + strlen(packed.name));
        g_autofree char* line =
            g_strconcat(reference->lacks_stereo ? SUMMED_KEY : KEY, digits, "\n", NULL);
        g_strlcat(view->text, line, sizeof view->text);
    }
}

static bool read_reference(const char* digits, PlimReference* reference)
{
    gsize size = 0;
    g_autofree guchar* bytes = g_base64_decode(digits, &size);
    Packed packed = {0};
    if (size <= offsetof(Packed, name) || size >= sizeof packed) {
        return false;
    }
    memcpy(&packed, bytes, size);
    *reference = (PlimReference){.passage = {
                                     .integrated_lufs = unpack(packed.figures[FIGURE_INTEGRATED]),
                                     .range_lu = unpack(packed.figures[FIGURE_RANGE]),
                                     .true_peak_dbtp = unpack(packed.figures[FIGURE_TRUE_PEAK]),
                                 }};
    memcpy(reference->name, packed.name, sizeof reference->name);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float mid = unpack_power(packed.bands[band][BAND_MID]);
        const float side = unpack_power(packed.bands[band][BAND_SIDE]);
        reference->passage.bands.powers[band] = (PlimPairPower){mid + side, mid + side, mid - side};
        reference->below_db[band] = unpack(packed.bands[band][BAND_BELOW]);
        reference->above_db[band] = unpack(packed.bands[band][BAND_ABOVE]);
    }
    return plim_passage_is_known(&reference->passage) &&
           g_utf8_validate(packed.name, (gssize)(size - offsetof(Packed, name)), NULL);
}

void plim_reference_text_read(const char* text, PlimReferences* references)
{
    *references = (PlimReferences){0};
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    // What follows the last line feed was cut short.
    for (size_t i = 0; lines[i] && lines[i + 1] && references->count < PLIM_MAX_REFERENCES; ++i) {
        PlimReference reference;
        const bool is_summed = g_str_has_prefix(lines[i], SUMMED_KEY);
        if ((is_summed || g_str_has_prefix(lines[i], KEY)) &&
            read_reference(strchr(lines[i], '=') + 1, &reference)) {
            reference.lacks_stereo = is_summed;
            references->items[references->count++] = reference;
        }
    }
}
