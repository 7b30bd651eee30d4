#include "cli/controls.h"

#include "cli/error.h"

#include <math.h>
#include <string.h>

/// The controls that shape a log's readings and have no option of their own.
static const PlimPortId assignable[] = {
    PLIM_PORT_PEAK_FALL, PLIM_PORT_PEAK_HOLD, PLIM_PORT_INFINITE_HOLD, PLIM_PORT_CLIP_LEVEL,
    PLIM_PORT_PPM_TYPE,  PLIM_PORT_PPM_TIME,  PLIM_PORT_PPM_UNIT,      PLIM_PORT_PPM_REF,
};

static bool read_number(const char* text, double* value)
{
    char* end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

bool plim_number_parse(const char* name, const char* text, double minimum, double maximum,
                       double* value, GError** error)
{
    // The port table's limits are floats.
    if (read_number(text, value) && (float)*value >= (float)minimum &&
        (float)*value <= (float)maximum) {
        return true;
    }
    char low[G_ASCII_DTOSTR_BUF_SIZE];
    char high[G_ASCII_DTOSTR_BUF_SIZE];
    return plim_fail(error, "%s must be a number from %s to %s, not '%s'", name,
                     g_ascii_formatd(low, sizeof low, "%g", minimum),
                     g_ascii_formatd(high, sizeof high, "%.7g", maximum), text);
}

/// "K-20" as "k20". Free it with g_free().
static char* simplify(const char* text)
{
    GString* const simple = g_string_new(NULL);
    for (; *text; ++text) {
        if (g_ascii_isalnum(*text)) {
            g_string_append_c(simple, g_ascii_tolower(*text));
        }
    }
    return g_string_free(simple, FALSE);
}

/// A choice goes by its number, its label, or three or more of the label's first letters.
static bool names_choice(const char* text, const PlimChoice* choice)
{
    double value = 0.0;
    if (read_number(text, &value)) {
        return value == (double)choice->value;
    }
    g_autofree char* word = simplify(text);
    g_autofree char* label = simplify(choice->label);
    return strlen(word) >= 3 ? g_str_has_prefix(label, word) : strcmp(label, word) == 0;
}

static bool read_choice(const PlimPortInfo* info, const char* text, double* value, GError** error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const PlimChoice* choice = info->choices; choice->label; ++choice) {
        if (names_choice(text, choice)) {
            *value = (double)choice->value;
            return true;
        }
        g_string_append_printf(known, "%s%s", known->len ? ", " : "", choice->label);
    }
    return plim_fail(error, "%s must be one of %s, not '%s'", info->symbol, known->str, text);
}

static bool read_value(const PlimPortInfo* info, const char* text, double* value, GError** error)
{
    if (info->choices) {
        return read_choice(info, text, value, error);
    }
    const bool is_whole = info->flags & (PLIM_PORT_INTEGER | PLIM_PORT_TOGGLE);
    return plim_number_parse(info->symbol, text, (double)info->minimum, (double)info->maximum,
                             value, error) &&
           (!is_whole || *value == round(*value) ||
            plim_fail(error, "%s must be a whole number, not '%s'", info->symbol, text));
}

void plim_setup_init(PlimSetup* setup, bool dual_mono)
{
    *setup = (PlimSetup){0};
    plim_controls_init(&setup->controls);
    setup->controls.values[PLIM_PORT_DUAL_MONO] = dual_mono;
}

bool plim_setup_set(PlimSetup* setup, PlimPortId id, const char* text, GError** error)
{
    double value = 0.0;
    if (!read_value(&plim_port_table[id], text, &value, error)) {
        return false;
    }
    setup->controls.values[id] = (float)value;
    setup->judge_loudness = setup->judge_loudness || id == PLIM_PORT_TARGET;
    setup->judge_ceiling = setup->judge_ceiling || id == PLIM_PORT_CEILING;
    if (setup->delivery && !plim_preset_matches(setup->delivery, &setup->controls)) {
        setup->delivery = NULL;
    }
    return true;
}

bool plim_setup_assign(PlimSetup* setup, const char* text, GError** error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(assignable); ++i) {
        const char* const symbol = plim_port_table[assignable[i]].symbol;
        if (g_str_has_prefix(text, symbol) && text[strlen(symbol)] == '=') {
            return plim_setup_set(setup, assignable[i], text + strlen(symbol) + 1, error);
        }
        g_string_append_printf(known, "%s%s", i ? ", " : "", symbol);
    }
    return plim_fail(error, "--set takes NAME=VALUE, where NAME is one of %s; not '%s'", known->str,
                     text);
}

bool plim_setup_apply_preset(PlimSetup* setup, const char* key, GError** error)
{
    g_autofree char* word = simplify(key);
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        g_autofree char* name = simplify(preset->key);
        g_autofree char* label = simplify(preset->label);
        if (strcmp(word, name) != 0 && strcmp(word, label) != 0) {
            continue;
        }
        plim_preset_apply(preset, &setup->controls);
        if (preset->group == PLIM_PRESET_DELIVERY) {
            setup->delivery = preset;
            setup->judge_loudness = setup->judge_ceiling = true;
        }
        return true;
    }
    return plim_fail(error, "there is no preset '%s' (try --list-presets)", key);
}

static void describe_limits(GString* text, const PlimPreset* preset)
{
    PlimControls controls;
    plim_controls_init(&controls);
    plim_preset_apply(preset, &controls);
    const PlimLimits limits = plim_controls_settings(&controls).limits;
    g_string_append_printf(text, "%g LUFS within %g LU, %g dBTP. ", (double)limits.target_lufs,
                           (double)limits.tolerance_lu, (double)limits.ceiling_dbtp);
}

char* plim_setup_list_presets(void)
{
    GString* const text = g_string_new(NULL);
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        g_string_append_printf(text, "%-16s", preset->key);
        if (preset->group == PLIM_PRESET_DELIVERY) {
            describe_limits(text, preset);
        } else {
            g_string_append(text, "For --log. ");
        }
        g_string_append_printf(text, "%s\n", preset->comment);
    }
    return g_string_free(text, FALSE);
}
