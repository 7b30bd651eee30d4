#include "tests/plugin/controls.h"

#include <math.h>

const PlimControlSpec plim_control_specs[] = {
    {"enabled", "", 0, 1, 1, NULL},
    {"scale", "", 0, 20, 0, NULL},
    {"avg_mode", "", 0, 1, 0, NULL},
    {"peak_fall", "dB/s", 1, 60, 26.0F / 3.0F, NULL},
    {"peak_hold", "s", 0, 60, 2, NULL},
    {"infinite_hold", "", 0, 1, 0, NULL},
    {"clip_level", "dBFS", -6, 0, -0.1F, NULL},
    {"target", "LUFS", -40, -5, -23, NULL},
    {"tolerance", "LU", 0.1F, 6, 0.5F, NULL},
    {"ceiling", "dBTP", -12, 0, -1, NULL},
    {"measure", "", 0, 1, 1, NULL},
    {"reset", "", 0, 1, 0, NULL},
    {"transport", "", 0, 3, 0, NULL},
    {"ppm_type", "", -1, 7, -1, NULL},
    {"ppm_time", "samples", 1, 1000000, 100, NULL},
    {"ppm_unit", "", 0, 3, 0, NULL},
    {"ppm_ref", "", 0.000001F, 10, 1, NULL},
    {"dual_mono", "", 0, 1, 0, PLIM_MONO_URI},
    {"ref_delay", "samples", 0, 32768, 0, PLIM_COMPARE_URI},
    {"makeup", "dB", -40, 40, 0, PLIM_COMPARE_URI},
    {"short_term_limit", "LUFS", -40, 0, 0, NULL},
    {"spectrum", "", 0, 1, 0, NULL},
    {"alignment", "dBFS", -24, -8, -18, NULL},
    {"source", "", 0, 1, 0, PLIM_MONITOR_URI},
    {"match", "", 0, 1, 0, PLIM_MONITOR_URI},
    {"listen", "", 0, 5, 0, PLIM_MONITOR_URI},
    {"solo", "", 0, 1, 0, PLIM_MONITOR_URI},
    {"solo_low", "Hz", 20, 20000, 20, PLIM_MONITOR_URI},
    {"solo_high", "Hz", 20, 20000, 200, PLIM_MONITOR_URI},
    {"dim", "", 0, 1, 0, PLIM_MONITOR_URI},
    {"mute", "", 0, 1, 0, PLIM_MONITOR_URI},
    {"freewheel", "", 0, 1, 0, PLIM_MONITOR_URI},
};

const size_t plim_control_count = G_N_ELEMENTS(plim_control_specs);

void plim_controls_shuffle(PlimHost* host, GRand* random)
{
    for (size_t i = 0; i < plim_control_count; ++i) {
        const PlimControlSpec* const control = &plim_control_specs[i];
        float* const port = plim_host_find(host, control->symbol);
        const float span = control->maximum - control->minimum;
        if (port) {
            *port = control->minimum + roundf(span * (float)g_rand_double(random));
        }
    }
    // Most of these two ranges is too long to matter in a few seconds.
    plim_host_set(host, "peak_hold", g_rand_double(random));
    plim_host_set(host, "ppm_time", round(pow(1e5, g_rand_double(random))));
    plim_host_set(host, "enabled", 1);
    plim_host_set(host, "measure", 1);
    plim_host_set(host, "reset", 0);
}
