#include "ui/views/levels/ppm.h"

#include "ui/views/levels/needles.h"

#define MAX_MARKS 16

/// A broadcast scale, whose values are dB from its zero.
typedef struct {
    const char* title;
    const char* unit;
    const char* zero_label;
    const char* zero_name;
    float zero_db; ///< Above the alignment level
    float low;
    float high;
    float red;
    double exponent;
    float marks[MAX_MARKS]; ///< Ended by 0, which has its own label
    PlimDialPrint print;
} Standard;

static const Standard standards[] = {
    [PLIM_PPM_DIN] = {"DIN PPM", "dB", "0", "0 dB", .zero_db = 9, .low = -50, .high = 5, .red = 0,
                      .exponent = 0.25, .marks = {5, -50, -20, -10, -30, -5, -40, -15},
                      .print = {"DIN", 1, false}},
    [PLIM_PPM_NORDIC] = {"Nordic PPM", "dB", "TEST", "TEST", .low = -36, .high = 12, .red = 6,
                         .marks = {12, -36, -12, -24, 6, -6, -18, -30, 9, 3, -3, -9},
                         .print = {"Nordic", 3, false}},
    [PLIM_PPM_BBC] = {"BBC PPM", "marks", "4", "4", .low = -14, .high = 14, .red = 8,
                      .marks = {12, -12, 8, -8, 4, -4}, .print = {"PPM", 4, false}},
    [PLIM_PPM_EBU] = {"EBU PPM", "dB", "TEST", "TEST", .low = -14, .high = 14, .red = 9,
                      .marks = {12, -12, 8, -8, 4, -4}, .print = {"EBU", 2, false}},
    [PLIM_PPM_VU] = {"VU", "VU", "0", "0 VU", .low = -26, .high = 3, .red = 0, .exponent = 1,
                     .marks = {3, -20, -10, -5, -3, -7, 2, 1, -1, -2}, .print = {"VU", 1, true}},
};

static bool is_broadcast(const PlimSettings* settings)
{
    return settings->ppm_type >= PLIM_PPM_DIN;
}

bool plim_ppm_has_needles(const PlimViewData* data)
{
    return is_broadcast(&data->settings) && data->choices.values[PLIM_CHOICE_NEEDLES];
}

static float zero_dbfs(const PlimSettings* settings)
{
    return settings->alignment_dbfs + standards[settings->ppm_type].zero_db;
}

/// "0 VU = −18 dBFS".
static PlimText state_alignment(const PlimSettings* settings)
{
    const float level_dbfs = zero_dbfs(settings);
    const int decimals = fabsf(level_dbfs - roundf(level_dbfs)) < 0.05F ? 0 : 1;
    return plim_format("%s = %s dBFS", standards[settings->ppm_type].zero_name,
                       plim_format_signed(level_dbfs, decimals).text);
}

static float bbc_mark(float value_db)
{
    return 4 + value_db / 4;
}

/// A level as a value on the scale.
static float to_scale(const PlimSettings* settings, float level_dbfs)
{
    if (is_broadcast(settings)) {
        return level_dbfs - zero_dbfs(settings);
    }
    const float amplitude = level_dbfs > PLIM_FLOOR_DB ? powf(10, level_dbfs / 20) : 0;
    switch (settings->ppm_unit) {
    case PLIM_PPM_UNIT_LINEAR:
        return amplitude;
    case PLIM_PPM_UNIT_SQUARED:
        return amplitude * amplitude;
    case PLIM_PPM_UNIT_RELATIVE:
        return amplitude / settings->ppm_reference_level;
    default:
        return level_dbfs - 20 * log10f(settings->ppm_reference_level);
    }
}

static PlimText format_reading(const PlimSettings* settings, float level_dbfs)
{
    const float value = to_scale(settings, level_dbfs);
    if (level_dbfs <= PLIM_FLOOR_DB || (settings->ppm_type == PLIM_PPM_BBC && value < -16)) {
        return (PlimText){PLIM_NO_READING};
    }
    if (settings->ppm_type == PLIM_PPM_BBC) {
        return plim_format_number(bbc_mark(value), 1);
    }
    if (is_broadcast(settings) || settings->ppm_unit == PLIM_PPM_UNIT_DECIBELS) {
        return plim_format_signed(value, 1);
    }
    return value < 10 ? plim_format_number(value, 3) : plim_format_ratio(value);
}

static PlimScale two_zones(float low, float high, float red)
{
    return (PlimScale){.low = low,
                       .high = high,
                       .zone_count = 2,
                       .zones = {{0, PLIM_COLOUR_ACCENT}, {red, PLIM_COLOUR_RED}}};
}

static void set_up_broadcast(PlimBank* bank, const PlimSettings* settings)
{
    const PlimPpmType type = settings->ppm_type;
    const Standard* const standard = &standards[type];
    bank->title = standard->title;
    bank->tip = g_intern_string(
        plim_format("%s%s. Alignment, in the settings, moves it.", state_alignment(settings).text,
                    type == PLIM_PPM_BBC ? ", and marks are 4 dB apart" : "")
            .text);
    bank->scale = two_zones(standard->low, standard->high, standard->red);
    bank->scale.exponent = standard->exponent;
    plim_scale_add_tick(&bank->scale, 0, standard->zero_label, PLIM_COLOUR_TEXT);
    for (const float* mark = standard->marks; *mark != 0; ++mark) {
        const PlimText label = type == PLIM_PPM_BBC ? plim_format_number(bbc_mark(*mark), 0)
                                                    : plim_format_signed(*mark, 0);
        plim_scale_add_tick(&bank->scale, *mark, label.text, PLIM_COLOUR_FAINT);
    }
}

/// From 0 to a little over full scale, in steps of 1, 2 or 5 times a power of ten.
static PlimScale ratio_scale(float full_scale)
{
    const float decade = powf(10, floorf(log10f(full_scale / 4.9F)));
    const float steps = full_scale / 4.9F / decade;
    const float step = decade * (steps >= 5 ? 5.0F : (steps >= 2 ? 2.0F : 1.0F));
    const int count = (int)(full_scale / step + 1.5F);
    PlimScale scale = two_zones(0, (float)count * step, full_scale);
    plim_scale_add_tick(&scale, 1, "1", PLIM_COLOUR_TEXT);
    for (int i = 0; i <= count; ++i) {
        const float value = (float)i * step;
        const PlimText label =
            step < 1000 ? plim_format_ratio(value) : plim_format_count((uint64_t)llroundf(value));
        plim_scale_add_tick(&scale, value, label.text, PLIM_COLOUR_FAINT);
    }
    return scale;
}

static void set_up_detector(PlimBank* bank, const PlimSettings* settings)
{
    static const char* const titles[] = {"Hold", "Exponential", "RMS"};
    const float full_scale = to_scale(settings, 0);
    bank->title = titles[settings->ppm_type];
    bank->tip = "The detector's reading in the PPM unit. Red is above full scale.";
    if (settings->ppm_unit == PLIM_PPM_UNIT_DECIBELS) {
        bank->scale = two_zones(full_scale - 60, full_scale + 6, full_scale);
        plim_scale_add_tick(&bank->scale, 0, "0", PLIM_COLOUR_TEXT);
        plim_scale_add_ticks(&bank->scale, 18);
        plim_scale_add_ticks(&bank->scale, 6);
    } else {
        bank->scale = ratio_scale(full_scale);
    }
}

static const char* name_unit(const PlimSettings* settings)
{
    static const char* const units[] = {"P", "P²", "P/ref", "dB ref"};
    return is_broadcast(settings) ? standards[settings->ppm_type].unit : units[settings->ppm_unit];
}

static PlimBankBar make_bar(const PlimViewData* data, const PlimScale* scale, uint32_t channel)
{
    const PlimSettings* const settings = &data->settings;
    const PlimChannelReadings* const figures = &data->figures->channels[channel];
    PlimBankBar bar = plim_bank_bar(plim_speaker_label(data->layout->speakers[channel]));
    bar.solid = to_scale(settings, data->readings->channels[channel].ppm_dbfs);
    bar.hold = to_scale(settings, data->readings->channels[channel].max_ppm_dbfs);
    bar.numbers[0] = plim_bank_number(format_reading(settings, figures->max_ppm_dbfs).text,
                                      plim_scale_colour(scale, bar.hold) == PLIM_COLOUR_RED);
    bar.numbers[1] = plim_bank_number(format_reading(settings, figures->ppm_dbfs).text, false);
    return bar;
}

void plim_ppm_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    if (data->settings.ppm_type == PLIM_PPM_OFF) {
        return;
    }
    const char* const unit = name_unit(&data->settings);
    PlimBank bank = {
        .unit = data->settings.ppm_type == PLIM_PPM_VU ? "" : unit,
        .rows = {{"Max", unit, "The highest reading. Click to clear it.", PLIM_MAXIMUM_PPM},
                 {"Now", unit, "The reading at this moment.", PLIM_MAXIMUM_COUNT}},
        .bar_count = data->layout->channel_count,
    };
    if (is_broadcast(&data->settings)) {
        set_up_broadcast(&bank, &data->settings);
    } else {
        set_up_detector(&bank, &data->settings);
    }
    for (uint32_t channel = 0; channel < bank.bar_count; ++channel) {
        bank.bars[channel] = make_bar(data, &bank.scale, channel);
    }
    if (plim_ppm_has_needles(data)) {
        plim_needles_draw(scene, rect, &bank, &standards[data->settings.ppm_type].print,
                          state_alignment(&data->settings).text);
    } else {
        plim_bank_draw(scene, rect, &bank);
    }
}

PlimSpoken plim_ppm_speak(const PlimViewData* data)
{
    float highest_dbfs = PLIM_FLOOR_DB;
    for (uint32_t channel = 0; channel < data->layout->channel_count; ++channel) {
        highest_dbfs = fmaxf(highest_dbfs, data->figures->channels[channel].max_ppm_dbfs);
    }
    const PlimSettings* const settings = &data->settings;
    PlimText words = plim_format("Highest %s %s", format_reading(settings, highest_dbfs).text,
                                 name_unit(settings));
    if (is_broadcast(settings)) {
        words = plim_format("%s. %s", words.text, state_alignment(settings).text);
    }
    return (PlimSpoken){(double)to_scale(settings, highest_dbfs), words};
}
