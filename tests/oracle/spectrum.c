#include "tests/oracle/spectrum.h"

#include "tests/host/signals.h"

#include <complex.h>
#include <fftw3.h>
#include <math.h>

#define OVERSAMPLING 64U

// The bins up to and including Nyquist, scaled so that the way back restores the samples.
static fftw_complex* transform(const PlimAudio* audio)
{
    double* const samples = fftw_alloc_real(audio->frames);
    fftw_complex* const bins = fftw_alloc_complex(audio->frames / 2 + 1);
    fftw_plan plan = fftw_plan_dft_r2c_1d((int)audio->frames, samples, bins, FFTW_ESTIMATE);
    for (size_t frame = 0; frame < audio->frames; ++frame) {
        samples[frame] = (double)audio->channels[0][frame] / (double)audio->frames;
    }
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    fftw_free(samples);
    return bins;
}

// Many short transforms, each a 64th of a sample later, give the points of one long one sooner.
double plim_spectrum_true_peak(const PlimAudio* audio)
{
    const size_t bin_count = audio->frames / 2 + 1;
    fftw_complex* const bins = transform(audio);
    fftw_complex* const turns = fftw_alloc_complex(bin_count);
    fftw_complex* const input = fftw_alloc_complex(bin_count);
    double* const samples = fftw_alloc_real(audio->frames);
    fftw_plan plan = fftw_plan_dft_c2r_1d((int)audio->frames, input, samples, FFTW_ESTIMATE);
    for (size_t bin = 0; bin < bin_count; ++bin) {
        const double angle = 2.0 * G_PI * (double)bin / (double)(audio->frames * OVERSAMPLING);
        turns[bin] = cexp((fftw_complex)I * angle);
    }
    double peak = 0.0;
    for (uint32_t phase = 0; phase < OVERSAMPLING; ++phase) {
        for (size_t bin = 0; bin < bin_count; ++bin) {
            input[bin] = bins[bin];
            bins[bin] *= turns[bin];
        }
        fftw_execute(plan);
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            peak = MAX(peak, fabs(samples[frame]));
        }
    }
    fftw_destroy_plan(plan);
    fftw_free(samples);
    fftw_free(input);
    fftw_free(turns);
    fftw_free(bins);
    return plim_decibels_of(peak);
}

void plim_spectrum_keep_band(PlimAudio audio, double low_hz, double high_hz)
{
    fftw_complex* const bins = transform(&audio);
    for (size_t bin = 0; bin <= audio.frames / 2; ++bin) {
        const double frequency_hz = (double)bin * audio.rate_hz / (double)audio.frames;
        if (frequency_hz < low_hz || frequency_hz > high_hz) {
            bins[bin] = 0.0;
        }
    }
    double* const samples = fftw_alloc_real(audio.frames);
    fftw_plan plan = fftw_plan_dft_c2r_1d((int)audio.frames, bins, samples, FFTW_ESTIMATE);
    fftw_execute(plan);
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        audio.channels[0][frame] = (float)samples[frame];
    }
    fftw_destroy_plan(plan);
    fftw_free(samples);
    fftw_free(bins);
}
