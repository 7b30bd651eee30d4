// The worst errors of each meter: true peak against FFT reconstruction, and integrated loudness
// against exact gating.
#include "tests/bench/sections.h"
#include "tests/host/signals.h"
#include "tests/oracle/libebur128.h"
#include "tests/oracle/peak_signals.h"
#include "tests/oracle/spectrum.h"
#include "tests/oracle/x42.h"

#include <math.h>
#include <stdio.h>

#define PEAK_SEEDS_PER_ROUND 40U
#define PROGRAMMES_PER_ROUND 4U

enum {
    PLIMSOLL,
    EBUR128,
    X42,
    METER_COUNT,
};

/// The furthest below and above the truth. Both are NaN until the first error is noted.
typedef struct {
    double low;
    double high;
} Errors;

#define NO_ERRORS                                                                                  \
    {                                                                                              \
        {(double)NAN, (double)NAN}, {(double)NAN, (double)NAN}, {(double)NAN, (double)NAN},        \
    }

static void note(Errors* errors, double reading, double truth)
{
    errors->low = fmin(errors->low, reading - truth);
    errors->high = fmax(errors->high, reading - truth);
}

static void print_errors(const Errors* errors)
{
    for (int meter = 0; meter < METER_COUNT; ++meter) {
        if (isnan(errors[meter].low)) {
            printf(" %-16s |", "not installed");
        } else {
            printf(" %+.3f to %+.3f |", errors[meter].low, errors[meter].high);
        }
    }
    printf("\n");
}

static double read_plimsoll(const PlimBench* bench, const PlimAudio* audio, const char* symbol)
{
    g_autoptr(PlimHost) host = plim_bench_host(bench, PLIM_STEREO_URI, audio->rate_hz);
    plim_host_play(host, *audio);
    // At the highest rates a peak signal's tail is shorter than one step of the slow meters.
    plim_host_play_silence(host, audio->channel_count == 1 ? 0.01 : 0.0);
    return plim_host_get(host, symbol);
}

static double read_x42(const PlimBench* bench, const PlimAudio* audio,
                       double (*read)(const PlimHost*))
{
    if (!bench->x42) {
        return (double)NAN;
    }
    g_autoptr(PlimHost) host = plim_x42_new(bench->x42, audio->rate_hz, read == plim_x42_true_peak);
    plim_x42_open_window(host);
    plim_host_play(host, *audio);
    return read(host);
}

static void print_peak_row(const PlimBench* bench, double rate_hz, double top_hz)
{
    Errors errors[METER_COUNT] = NO_ERRORS;
    const uint32_t count = PLIM_PEAK_KIND_COUNT * PEAK_SEEDS_PER_ROUND * bench->rounds;
    for (uint32_t i = 0; i < count; ++i) {
        g_autoptr(PlimAudio) audio = plim_peak_signal_new(
            (PlimPeakKind)(i % PLIM_PEAK_KIND_COUNT), rate_hz, top_hz, i / PLIM_PEAK_KIND_COUNT);
        const double truth = plim_spectrum_true_peak(audio);
        note(&errors[PLIMSOLL], read_plimsoll(bench, audio, "max_true_peak_1"), truth);
        note(&errors[EBUR128], plim_ebur128_true_peak(audio), truth);
        note(&errors[X42], read_x42(bench, audio, plim_x42_true_peak), truth);
    }
    printf("| %5.1f | %18.2f | %7u |", rate_hz / 1000.0, top_hz / 1000.0, count);
    print_errors(errors);
}

void plim_bench_true_peak(const PlimBench* bench)
{
    static const double rates_hz[] = {44100.0, 48000.0, 96000.0, 192000.0};
    plim_bench_heading("kHz   | Content up to, kHz | Signals | Plimsoll, dB     | "
                       "libebur128, dB   | x42, dB         ");
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); ++i) {
        print_peak_row(bench, rates_hz[i], plim_peak_band_hz(rates_hz[i]));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); ++i) {
        print_peak_row(bench, rates_hz[i], rates_hz[i] / 2.0);
    }
}

// libebur128 in constant memory, as the other two are.
static double read_ebur128_histogram(const PlimAudio* audio)
{
    ebur128_state* state = plim_ebur128_measure(audio, EBUR128_MODE_I | EBUR128_MODE_HISTOGRAM);
    double integrated_lufs = (double)NAN;
    ebur128_loudness_global(state, &integrated_lufs);
    ebur128_destroy(&state);
    return integrated_lufs;
}

void plim_bench_loudness(const PlimBench* bench)
{
    static const double rates_hz[] = {44100.0, 48000.0, 96000.0};
    const uint32_t count = PROGRAMMES_PER_ROUND * bench->rounds;
    plim_bench_heading(
        "kHz   | Programmes | Plimsoll, LU     | libebur128 bins  | x42, LU         ");
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); ++i) {
        Errors errors[METER_COUNT] = NO_ERRORS;
        g_autoptr(PlimAudio) audio = plim_audio_new(rates_hz[i], 2, 6.0 * bench->length_s);
        for (uint32_t seed = 1; seed <= count; ++seed) {
            plim_signal_programme(*audio, seed);
            const double truth = plim_ebur128_loudness(audio).integrated_lufs;
            note(&errors[PLIMSOLL], read_plimsoll(bench, audio, "integrated"), truth);
            note(&errors[EBUR128], read_ebur128_histogram(audio), truth);
            note(&errors[X42], read_x42(bench, audio, plim_x42_integrated), truth);
        }
        printf("| %5.1f | %10u |", rates_hz[i] / 1000.0, count);
        print_errors(errors);
    }
}
