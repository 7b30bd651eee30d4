// Follows all the streams of a container, to tell whether the one that is measured covers the
// programme. It does not if the audio moves on to another stream.
#ifndef PLIM_FILES_FFMPEG_COVERAGE_H
#define PLIM_FILES_FFMPEG_COVERAGE_H

#include "files/ffmpeg/library.h"

typedef struct PlimCoverage PlimCoverage;

/// `own` is the measured stream. If the user chose it, the streams that are known by now are other
/// programmes whenever they play. Free the result with plim_coverage_free().
PlimCoverage* plim_coverage_new(const AVFormatContext* format, const AVStream* own, bool is_chosen);
void plim_coverage_free(PlimCoverage* coverage);

/// Takes in a packet of any stream, in the order of the file.
void plim_coverage_add_packet(PlimCoverage* coverage, const AVPacket* packet);

/// In place of its packets, for a stream whose span the header states.
void plim_coverage_add_span(PlimCoverage* coverage, uint32_t index, double start_s,
                            double length_s);

/// Whether some of the programme's audio is outside the measured stream.
bool plim_coverage_has_moved(const PlimCoverage* coverage);

/// The latest time at which a packet of any stream ends, by its timestamp.
double plim_coverage_end_s(const PlimCoverage* coverage);

#endif
