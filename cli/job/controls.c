#include "cli/job/controls.h"

#include "files/base/error.h"
#include "protocol/number.h"

#include <math.h>
#include <string.h>

/// The controls that shape a log's readings and have no option of their own.
static const PlimPortId assignable[] = {
    PLIM_PORT_PEAK_FALL, PLIM_PORT_PEAK_HOLD, PLIM_PORT_INFINITE_HOLD, PLIM_PORT_CLIP_LEVEL,
    PLIM_PORT_PPM_TYPE,  PLIM_PORT_PPM_TIME,  PLIM_PORT_PPM_UNIT,      PLIM_PORT_PPM_REF,
};

bool plim_number_parse(const char* name, const char* text, PlimUnit unit, double minimum,
                       double maximum, double* value, GError** error)
{
    // The port table's limits are floats.
    if (plim_number_read(text, unit, value) && (float)*value >= (float)minimum &&
        (float)*value <= (float)maximum) {
        return true;
    }
    char low[G_ASCII_DTOSTR_BUF_SIZE];
    char high[G_ASCII_DTOSTR_BUF_SIZE];
    return plim_fail(error, "%s must be a number from %s to %s, not '%s'", name,
                     g_ascii_formatd(low, sizeof low, "%g", minimum),
                     g_ascii_formatd(high, sizeof high, "%.7g", maximum), text);
}

/// A choice goes by its number, its label, or three or more of the label's first letters.
static bool names_choice(const char* text, const PlimChoice* choice)
{
    double value = 0.0;
    if (plim_number_read(text, PLIM_UNIT_NONE, &value)) {
        return value == (double)choice->value;
    }
    g_autofree char* word = plim_name_simplify(text);
    g_autofree char* label = plim_name_simplify(choice->label);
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
    return plim_number_parse(info->symbol, text, info->unit, (double)info->minimum,
                             (double)info->maximum, value, error) &&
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
    PlimSpec alone = plim_spec_new();
    if (setup->spec_count == 0 && plim_spec_set(&alone, id, (float)value) && alone.is_changed) {
        setup->specs[setup->spec_count++] = alone;
    }
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        plim_spec_set(&setup->specs[i], id, (float)value);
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

const char* plim_setup_assignable_symbol(uint32_t index)
{
    return index < G_N_ELEMENTS(assignable) ? plim_port_table[assignable[index]].symbol : NULL;
}

static bool has_spec(const PlimSetup* setup, const char* key)
{
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        if (strcmp(setup->specs[i].key, key) == 0) {
            return true;
        }
    }
    return false;
}

static void apply_log_preset(PlimSetup* setup, const PlimPreset* preset, GPtrArray* warnings)
{
    const PlimPreset* const earlier = setup->log_presets[preset->group];
    if (earlier && earlier != preset) {
        g_ptr_array_add(warnings, g_strdup_printf("the preset %s is overridden by %s", earlier->key,
                                                  preset->key));
    }
    setup->log_presets[preset->group] = preset;
    plim_preset_apply(preset, &setup->controls);
}

static void replace_specs(PlimSetup* setup, const PlimSetup* later, GPtrArray* warnings)
{
    g_autoptr(GString) keys = g_string_new(NULL);
    for (uint32_t i = 0; i < later->spec_count; ++i) {
        g_string_append_printf(keys, "%s%s", i ? "," : "", later->specs[i].key);
    }
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        const char* const key = setup->specs[i].key;
        if (!has_spec(later, key)) {
            g_ptr_array_add(warnings,
                            g_strdup_printf("the preset %s is overridden by %s, and is not judged "
                                            "(--preset %s,%s judges by each)",
                                            key, keys->str, key, keys->str));
        }
    }
    memcpy(setup->specs, later->specs, sizeof setup->specs);
    setup->spec_count = later->spec_count;
}

bool plim_setup_apply_presets(PlimSetup* setup, const char* names, GPtrArray* warnings,
                              GError** error)
{
    g_auto(GStrv) keys = g_strsplit(*names ? names : ",", ",", 0);
    PlimSetup later = {0};
    for (char** key = keys; *key; ++key) {
        PlimSpec spec;
        const PlimPreset* log_preset = NULL;
        if (!plim_spec_find(*key, &spec, &log_preset, error)) {
            return false;
        }
        if (log_preset) {
            apply_log_preset(setup, log_preset, warnings);
        } else if (!has_spec(&later, spec.key)) {
            later.specs[later.spec_count++] = spec;
        }
    }
    if (later.spec_count > 0) {
        replace_specs(setup, &later, warnings);
    }
    return true;
}

PlimSettings plim_setup_settings(const PlimSetup* setup)
{
    PlimSettings settings = plim_controls_settings(&setup->controls);
    const float lowest_dbtp = plim_specs_lowest_ceiling(setup->specs, setup->spec_count);
    if (setup->spec_count > 0) {
        settings.limits = setup->specs[0].limits;
    }
    if (isfinite(lowest_dbtp)) {
        settings.limits.ceiling_dbtp = lowest_dbtp;
    }
    return settings;
}
