#include "ui/window/model/view_text.h"

#include "presets/presets.h"
#include "ui/views/mix/curve_ring.h"
#include "ui/views/mix/passage.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/// A new choice needs no new version: only a change of meaning does.
static const char header[] = "plimsoll-view 1\n";

static const PlimChoice zooms[] = {
    {0, "Automatic"}, {100, "100 %"}, {125, "125 %"}, {150, "150 %"}, {175, "175 %"},
    {200, "200 %"},   {250, "250 %"}, {300, "300 %"}, {0, NULL},
};

static const PlimChoice bars[] = {{0, "K-System"}, {1, "RMS 300 ms"}, {0, NULL}};
static const PlimChoice ppm_styles[] = {{0, "Bars"}, {1, "Needles"}, {0, NULL}};
static const PlimChoice units[] = {{0, "LUFS"}, {1, "LU"}, {0, NULL}};

static const PlimChoice loudness_scales[] = {
    {PLIM_LOUDNESS_FIT, "Fit"},
    {PLIM_LOUDNESS_FULL, "−60 to 0"},
    {PLIM_LOUDNESS_EBU_9, "EBU +9"},
    {PLIM_LOUDNESS_EBU_18, "EBU +18"},
    {0, NULL},
};

/// In the order of their buttons.
static const PlimChoice pages[] = {
    {PLIM_PAGE_MIX, "Mix"},
    {PLIM_PAGE_LOUDNESS, "Loudness"},
    {PLIM_PAGE_TRACKS, "Tracks"},
    {0, NULL},
};
static_assert(sizeof pages / sizeof *pages == PLIM_PAGE_COUNT + 1, "every page has a name");

static const PlimChoice channels[] = {
    {PLIM_CHANNELS_BOTH, "L+R"},
    {PLIM_CHANNELS_LEFT_RIGHT, "L/R"},
    {PLIM_CHANNELS_MID_SIDE, "M/S"},
    {0, NULL},
};

static const PlimChoice mean_spans[] = {{0, "Programme"}, {1, "Last 10 s"}, {0, NULL}};

static const PlimChoice bar_places[] = {{0, "Shown"}, {1, "Hidden"}, {0, NULL}};

static const PlimChoice spectrum_styles[] = {{0, "Curves"}, {1, "Spectrogram"}, {0, NULL}};

static const PlimChoice spectrogram_lengths[] = {
    {5, "5 s"}, {10, "10 s"}, {20, "20 s"}, {PLIM_LONGEST_SPECTROGRAM_S, "30 s"}, {0, NULL},
};

static const PlimChoice tilts[] = {
    {0, "0, white is flat"}, {15, "1.5 dB/oct"}, {30, "3, pink is flat"},
    {45, "4.5 dB/oct"},      {60, "6 dB/oct"},   {0, NULL},
};

static const PlimChoice smoothings[] = {
    {0, "None"},       {24, "1/24 octave"}, {12, "1/12 octave"},
    {6, "1/6 octave"}, {3, "1/3 octave"},   {0, NULL},
};

static const PlimChoice speeds[] = {
    {PLIM_SPEED_FAST, "Fast"},
    {PLIM_SPEED_MEDIUM, "Medium"},
    {PLIM_SPEED_SLOW, "Slow"},
    {0, NULL},
};

static const PlimChoice ranges[] = {
    {36, "36 dB"}, {48, "48 dB"}, {60, "60 dB"}, {72, "72 dB"}, {96, "96 dB"}, {0, NULL},
};

static const PlimChoice track_orders[] = {
    {PLIM_ORDER_MIXER, "Mixer"},
    {PLIM_ORDER_NAME, "Name"},
    {PLIM_ORDER_LOUDNESS, "Loudness"},
    {PLIM_ORDER_MARGIN, "Margin"},
    {PLIM_ORDER_PEAK, "Peak"},
    {PLIM_ORDER_ACTIVE, "Active"},
    {0, NULL},
};

#define SHOWN .flags = PLIM_PORT_TOGGLE, .maximum = 1, .initial = 1

const PlimPortInfo plim_choice_table[PLIM_CHOICE_COUNT] = {
    [PLIM_CHOICE_WIDTH] = {"width", .maximum = 16384},
    [PLIM_CHOICE_HEIGHT] = {"height", .maximum = 16384},
    [PLIM_CHOICE_ZOOM] = {"zoom", "Window zoom",
                          "The size of everything. Automatic follows the host or the desktop.",
                          .maximum = 300, .choices = zooms},
    [PLIM_CHOICE_RMS_BAR] = {"rms_bar", "Bright bar",
                             "Show the K-System average with the peak, or the plain RMS of the "
                             "last 300 ms.",
                             .maximum = 1, .choices = bars},
    [PLIM_CHOICE_RELATIVE] = {"relative", "Unit", "Loudness in LUFS, or in LU from the target.",
                              .maximum = 1, .choices = units},
    [PLIM_CHOICE_LOUDNESS_SCALE] =
        {"loudness_scale", "Loudness scale",
         "A range that fits the programme, the whole range, or an EBU scale around the target.",
         .maximum = PLIM_LOUDNESS_FIT, .initial = PLIM_LOUDNESS_FIT, .choices = loudness_scales},
    [PLIM_CHOICE_HISTORY_S] = {"history_s", .maximum = 4 * 3600, .initial = 120},
    [PLIM_CHOICE_HISTOGRAM] = {"histogram", "Histogram",
                               "Show the loudness histogram when there is room.", SHOWN},
    [PLIM_CHOICE_STEREO] = {"stereo", "Stereo image",
                            "Show the goniometer, correlation and balance when there is room.",
                            SHOWN},
    [PLIM_CHOICE_EVENTS] = {"events", "Events", "Show the list of events when there is room.",
                            SHOWN},
    [PLIM_CHOICE_TARGET] = {"has_target", .maximum = 1},
    [PLIM_CHOICE_PRESET] = {"preset", .maximum = PLIM_PRESET_COUNT},
    [PLIM_CHOICE_NEEDLES] = {"needles", "Shown as",
                             "VU and the broadcast PPMs as bars, or as needles (V).", .maximum = 1,
                             .choices = ppm_styles},
    [PLIM_CHOICE_PAGE] = {"page", "Page",
                          "The spectrum for mixing, the loudness for delivery, or every track (M).",
                          .maximum = PLIM_PAGE_COUNT - 1, .initial = PLIM_PAGE_MIX,
                          .choices = pages},
    [PLIM_CHOICE_CHANNELS] =
        {"channels", "Channels",
         "One curve for both channels, left and right apart, or mid and side (H).",
         .maximum = PLIM_CHANNELS_MID_SIDE, .choices = channels},
    [PLIM_CHOICE_TILT] = {"tilt", "Tilt",
                          "Turns the curves about 1 kHz. At 4.5 dB an octave most music lies flat.",
                          .maximum = 60, .initial = 45, .choices = tilts},
    [PLIM_CHOICE_SMOOTHING] = {"smoothing", "Smoothing",
                               "Evens out the live curve over frequency. It lowers a lone tone.",
                               .maximum = 24, .initial = 12, .choices = smoothings},
    [PLIM_CHOICE_SPEED] = {"speed", "Speed",
                           "How quickly the live curve follows: in 0.08, 0.35 or 1.5 s.",
                           .maximum = PLIM_SPEED_SLOW, .initial = PLIM_SPEED_MEDIUM,
                           .choices = speeds},
    [PLIM_CHOICE_RANGE] = {"range", "Range", "The height of the scale. Its top follows the music.",
                           .maximum = 96, .initial = 60, .choices = ranges},
    [PLIM_CHOICE_MEAN] = {"mean", "Mean",
                          "Show the mean of the programme, the last 10 s or the selection.", SHOWN},
    [PLIM_CHOICE_MAXIMUM] = {"maximum", "Maximum", "Show the highest that the live curve has been.",
                             SHOWN},
    [PLIM_CHOICE_REFERENCE] = {"shown_reference", .maximum = PLIM_MAX_REFERENCES},
    [PLIM_CHOICE_TIMELINE_PENDING] = {"timeline_pending", .maximum = 1},
    [PLIM_CHOICE_RECENT] = {"recent", "Mean of",
                            "The mean and the difference of the last 10 s that sounded, in place "
                            "of the whole programme's (Z).",
                            .maximum = 1, .choices = mean_spans},
    [PLIM_CHOICE_HIDES_BARS] = {"hides_bars", "Level bars",
                                "Without the bars, a small window shows the loudness alone.",
                                .maximum = 1, .choices = bar_places},
    [PLIM_CHOICE_SPECTROGRAM] =
        {"spectrogram", "Plot",
         "The spectrogram shows the spectrum over time, in place of the curves (Ctrl+G).",
         .maximum = 1, .choices = spectrum_styles},
    [PLIM_CHOICE_SPECTROGRAM_S] =
        {"spectrogram_s", "Time shown",
         "How far back the spectrogram goes. Scrolling over it changes this too.",
         .maximum = PLIM_LONGEST_SPECTROGRAM_S, .initial = 10, .choices = spectrogram_lengths},
    [PLIM_CHOICE_TRACK_ORDER] =
        {"track_order", "Sort tracks by",
         "The order of the list. A click on a column's name sets it too (H).",
         .maximum = PLIM_ORDER_ACTIVE, .choices = track_orders},
    [PLIM_CHOICE_TRACKS_REVERSED] = {"tracks_reversed", "Reverse order",
                                     "Turns the order of the list round.",
                                     .flags = PLIM_PORT_TOGGLE, .maximum = 1},
};

PlimChoices plim_choices_initial(void)
{
    PlimChoices choices;
    for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
        choices.values[id] = (int32_t)plim_choice_table[id].initial;
    }
    return choices;
}

PlimViewText plim_view_text_write(const PlimChoices* choices)
{
    PlimViewText view = {0};
    size_t length = (size_t)snprintf(view.text, sizeof view.text, "%s", header);
    for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
        length +=
            (size_t)snprintf(view.text + length, sizeof view.text - length, "%s=%" PRId32 "\n",
                             plim_choice_table[id].symbol, choices->values[id]);
    }
    return view;
}

static bool is_allowed(const PlimPortInfo* info, int32_t value)
{
    for (const PlimChoice* choice = info->choices; choice && choice->label; ++choice) {
        if ((int32_t)choice->value == value) {
            return true;
        }
    }
    return !info->choices && value <= (int32_t)info->maximum;
}

/// A line without its line feed was cut short, and so may have lost digits.
static void read_value(const char* text, const PlimPortInfo* info, int32_t* result)
{
    const size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 6 || text[digits] != '\n') {
        return;
    }
    int32_t value = 0;
    for (size_t i = 0; i < digits; ++i) {
        value = value * 10 + (text[i] - '0');
    }
    if (is_allowed(info, value)) {
        *result = value;
    }
}

bool plim_view_text_read(const char* text, PlimChoices* choices)
{
    if (strncmp(text, header, strlen(header)) != 0) {
        return false;
    }
    for (const char* end = strchr(text, '\n'); end; end = strchr(end + 1, '\n')) {
        const char* const line = end + 1;
        for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
            const PlimPortInfo* const info = &plim_choice_table[id];
            const size_t length = strlen(info->symbol);
            if (strncmp(line, info->symbol, length) == 0 && line[length] == '=') {
                read_value(line + length + 1, info, &choices->values[id]);
            }
        }
    }
    return true;
}
