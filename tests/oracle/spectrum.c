#include "tests/oracle/spectrum.h"

#include "tests/host/signals.h"

#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <string.h>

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

static fftw_complex* transform_padded(const PlimAudio* audio, uint32_t channel, size_t frames)
{
    g_autoptr(PlimAudio) padded = plim_audio_new_frames(audio->rate_hz, 1, frames);
    memcpy(padded->channels[0], audio->channels[channel], audio->frames * sizeof(float));
    return transform(padded);
}

static double share_below(double edge_hz, double slope, double hz)
{
    return slope > 0.0 ? 0.5 * erfc((hz / edge_hz - 1.0) / (G_SQRT2 * slope)) : hz < edge_hz;
}

void plim_spectrum_means(const PlimAudio* audio, const PlimSpectrumBand* bands, size_t band_count,
                         PlimSpectrumMeans* means)
{
    const size_t frames = (size_t)1 << g_bit_storage(audio->frames);
    fftw_complex* const left = transform_padded(audio, 0, frames);
    fftw_complex* const right = transform_padded(audio, 1, frames);
    // Each bin stands for its mirror image too.
    const double scale = 2.0 * (double)frames / (double)audio->frames;
    const double bin_hz = audio->rate_hz / (double)frames;
    for (size_t i = 0; i < band_count; ++i) {
        const PlimSpectrumBand band = bands[i];
        const size_t first = (size_t)(band.low_hz * (1.0 - 5.0 * band.slope) / bin_hz);
        const size_t last = (size_t)(band.high_hz * (1.0 + 5.0 * band.slope) / bin_hz);
        means[i] = (PlimSpectrumMeans){0.0, 0.0, 0.0};
        for (size_t bin = first; bin <= MIN(last, frames / 2); ++bin) {
            const double hz = (double)bin * bin_hz;
            const double weight = scale * (share_below(band.high_hz, band.slope, hz) -
                                           share_below(band.low_hz, band.slope, hz));
            means[i].left += weight * creal(left[bin] * conj(left[bin]));
            means[i].right += weight * creal(right[bin] * conj(right[bin]));
            means[i].product += weight * creal(left[bin] * conj(right[bin]));
        }
    }
    fftw_free(right);
    fftw_free(left);
}

/// Fills the first channel from bins as transform() gives them, and spoils those.
static void transform_back(fftw_complex* bins, PlimAudio audio)
{
    double* const samples = fftw_alloc_real(audio.frames);
    fftw_plan plan = fftw_plan_dft_c2r_1d((int)audio.frames, bins, samples, FFTW_ESTIMATE);
    fftw_execute(plan);
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        audio.channels[0][frame] = (float)samples[frame];
    }
    fftw_destroy_plan(plan);
    fftw_free(samples);
}

PlimAudio* plim_spectrum_resample(const PlimAudio* audio, double rate_hz)
{
    PlimAudio* const result =
        plim_audio_new(rate_hz, audio->channel_count, (double)audio->frames / audio->rate_hz);
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        const PlimAudio source = plim_audio_channels(audio, channel, 1);
        fftw_complex* const old_bins = transform(&source);
        fftw_complex* const bins = fftw_alloc_complex(result->frames / 2 + 1);
        for (size_t bin = 0; bin <= result->frames / 2; ++bin) {
            bins[bin] = bin < audio->frames / 2 ? old_bins[bin] : 0.0;
        }
        transform_back(bins, plim_audio_channels(result, channel, 1));
        fftw_free(bins);
        fftw_free(old_bins);
    }
    return result;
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
    transform_back(bins, audio);
    fftw_free(bins);
}
