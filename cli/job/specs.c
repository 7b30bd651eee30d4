#include "cli/job/specs.h"

#include "files/base/error.h"

#include <string.h>

static const struct {
    const char* comment;
    PlimSpec spec;
} file_specs[PLIM_FILE_SPEC_COUNT] = {
    {"Audiobooks: the levels, and not the format or the room tone at the ends.",
     {.key = "acx",
      .label = "ACX audiobook",
      .judges = {[PLIM_LIMIT_RMS] = true,
                 [PLIM_LIMIT_SAMPLE_PEAK] = true,
                 [PLIM_LIMIT_NOISE_FLOOR] = true,
                 [PLIM_LIMIT_PAUSE_NOISE] = true},
      .rms = {-23, -18},
      .sample_peak_dbfs = -3,
      .noise_dbfs = -60}},
};

/// How the names begin that people try for a limit on dialogue.
static const char* const dialogue_names[] = {
    "netflix",     "disney",  "hbo",       "hulu",    "prime",  "amazonprime",
    "amazonvideo", "appletv", "paramount", "peacock", "dialog",
};

char* plim_name_simplify(const char* text)
{
    GString* const simple = g_string_new(NULL);
    for (; *text; ++text) {
        if (g_ascii_isalnum(*text)) {
            g_string_append_c(simple, g_ascii_tolower(*text));
        }
    }
    return g_string_free(simple, FALSE);
}

PlimSpec plim_spec_new(void)
{
    PlimControls controls;
    plim_controls_init(&controls);
    return (PlimSpec){.limits = plim_controls_settings(&controls).limits};
}

static void change(PlimSpec* spec, float* limit, float value)
{
    spec->is_changed = spec->is_changed || *limit != value;
    *limit = value;
}

static void turn_on(PlimSpec* spec, PlimLimitKind kind)
{
    spec->is_changed = spec->is_changed || !spec->judges[kind];
    spec->judges[kind] = true;
}

bool plim_spec_set(PlimSpec* spec, PlimPortId id, float value)
{
    switch (id) {
    case PLIM_PORT_TARGET:
        turn_on(spec, PLIM_LIMIT_LOUDNESS);
        change(spec, &spec->limits.target_lufs, value);
        return true;
    case PLIM_PORT_TOLERANCE:
        change(spec, &spec->limits.tolerance_lu, value);
        return true;
    case PLIM_PORT_CEILING:
        turn_on(spec, PLIM_LIMIT_TRUE_PEAK);
        change(spec, &spec->limits.ceiling_dbtp, value);
        return true;
    case PLIM_PORT_SHORT_TERM_LIMIT:
        change(spec, &spec->limits.short_term_lufs, value);
        return true;
    default:
        return false;
    }
}

static PlimSpec spec_of_preset(const PlimPreset* preset)
{
    PlimSpec spec = plim_spec_new();
    for (uint32_t i = 0; i < preset->value_count; ++i) {
        plim_spec_set(&spec, preset->values[i].port, preset->values[i].value);
    }
    spec.key = preset->key;
    spec.label = preset->label;
    spec.is_changed = false;
    return spec;
}

static bool goes_by(const char* word, const char* key, const char* label)
{
    g_autofree char* simple_key = plim_name_simplify(key);
    g_autofree char* simple_label = plim_name_simplify(label);
    return strcmp(word, simple_key) == 0 || strcmp(word, simple_label) == 0;
}

bool plim_spec_find(const char* name, PlimSpec* spec, const PlimPreset** log_preset, GError** error)
{
    g_autofree char* word = plim_name_simplify(name);
    *log_preset = NULL;
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        if (goes_by(word, preset->key, preset->label)) {
            *spec = spec_of_preset(preset);
            *log_preset = preset->group == PLIM_PRESET_DELIVERY ? NULL : preset;
            return true;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(file_specs); ++i) {
        if (goes_by(word, file_specs[i].spec.key, file_specs[i].spec.label)) {
            *spec = file_specs[i].spec;
            spec->limits = plim_spec_new().limits;
            return true;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(dialogue_names); ++i) {
        if (g_str_has_prefix(word, dialogue_names[i])) {
            return plim_fail(error,
                             "there is no preset '%s': Netflix and its like judge dialogue-gated "
                             "loudness, which plimsoll does not measure. The loudness of the whole "
                             "programme can be several LU from it",
                             name);
        }
    }
    return plim_fail(error, "there is no preset '%s' (try --list-presets)", name);
}

const char* plim_spec_key(uint32_t index)
{
    if (index < PLIM_PRESET_COUNT) {
        return plim_presets[index].key;
    }
    index -= PLIM_PRESET_COUNT;
    return index < PLIM_FILE_SPEC_COUNT ? file_specs[index].spec.key : NULL;
}

static void list_spec(GString* text, const PlimSpec* spec, const char* comment)
{
    const PlimLimits* const limits = &spec->limits;
    g_string_append_printf(text, "%-16s", spec->key);
    if (spec->judges[PLIM_LIMIT_RMS]) {
        g_string_append_printf(text, "RMS %g to %g, peak %g, noise floor and pauses %g dBFS",
                               (double)spec->rms.low_db, (double)spec->rms.high_db,
                               (double)spec->sample_peak_dbfs, (double)spec->noise_dbfs);
    } else {
        g_string_append_printf(text, "%g LUFS within %g LU, %g dBTP", (double)limits->target_lufs,
                               (double)limits->tolerance_lu, (double)limits->ceiling_dbtp);
    }
    if (plim_limits_have_short_term(limits)) {
        g_string_append_printf(text, ", short-term %g LUFS", (double)limits->short_term_lufs);
    }
    g_string_append_printf(text, ". %s\n", comment);
}

char* plim_specs_list(void)
{
    GString* const text = g_string_new(NULL);
    g_autoptr(GString) for_log = g_string_new(NULL);
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        if (preset->group == PLIM_PRESET_DELIVERY) {
            const PlimSpec spec = spec_of_preset(preset);
            list_spec(text, &spec, preset->comment);
        } else {
            g_string_append_printf(for_log, "%-16sFor --log. %s\n", preset->key, preset->comment);
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(file_specs); ++i) {
        list_spec(text, &file_specs[i].spec, file_specs[i].comment);
    }
    return g_string_free(g_string_append(text, for_log->str), FALSE);
}
