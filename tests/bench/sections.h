// The benchmark's sections. Each prints one Markdown table.
#ifndef PLIM_TESTS_BENCH_SECTIONS_H
#define PLIM_TESTS_BENCH_SECTIONS_H

#include "tests/host/host.h"

typedef struct {
    LilvWorld* plimsoll;
    LilvWorld* x42;         ///< Null when it is not installed
    const PlimAudio* music; ///< Played at any rate as it is, with its channels repeated
    double length_s;        ///< Of the audio in one round
    uint32_t rounds;
    double day_h; ///< How long the long run lasts
} PlimBench;

/// Against the peers.
void plim_bench_quick(const PlimBench* bench);
void plim_bench_blocks(const PlimBench* bench);
void plim_bench_formats(const PlimBench* bench);
void plim_bench_instances(const PlimBench* bench);
void plim_bench_kernels(const PlimBench* bench);
void plim_bench_spectrum(const PlimBench* bench);
void plim_bench_track(const PlimBench* bench);

/// Against itself.
void plim_bench_options(const PlimBench* bench);
void plim_bench_signals(const PlimBench* bench);
void plim_bench_timeline(const PlimBench* bench);
void plim_bench_day(const PlimBench* bench);
void plim_bench_memory(const PlimBench* bench);
void plim_bench_page(const PlimBench* bench);

/// Errors, beside the peers'.
void plim_bench_true_peak(const PlimBench* bench);
void plim_bench_loudness(const PlimBench* bench);

/// The worst true-peak errors that a search can find.
void plim_bench_search(const PlimBench* bench);

PlimHost* plim_bench_host(const PlimBench* bench, const char* uri, double rate_hz);

/// One round's worth of the music.
PlimAudio* plim_bench_music(const PlimBench* bench, double rate_hz, uint32_t channel_count);

/// Prints a table's first two lines, from titles with " | " between them.
void plim_bench_heading(const char* titles);

#endif
