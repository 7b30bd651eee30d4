// What FFmpeg does not tell of an MP4 or MOV. The source must not be a pipe.
#ifndef PLIM_FILES_FORMATS_BOXES_H
#define PLIM_FILES_FORMATS_BOXES_H

#include "dsp/base/layout.h"
#include "files/base/source.h"

/// Where the boxes of the file at `start` end, which is past the source's end if they are cut off.
uint64_t plim_boxes_end(PlimSource* source, uint64_t start);

/// The speakers of a track, counted from 0, in the order in which they are stored. FFmpeg 5 gives
/// only the set of them.
PlimLayout plim_boxes_layout(PlimSource* source, uint64_t start, uint32_t track);

/// Writers round an edit's length, and some forget the encoder's delay in it.
#define PLIM_EDIT_SLACK_S 0.1

/// One entry of an edit list: a span of the track's media to play, or else a pause.
typedef struct {
    double start_s;  ///< In the media's own time. NAN for a pause
    double length_s; ///< INFINITY for all the rest, as a fragmented file has it
    bool changes_speed;
} PlimEdit;

/// The edit list of a track, as an array of PlimEdit, which is empty if it has none.
GArray* plim_boxes_edits(PlimSource* source, uint64_t start, uint32_t track);

#endif
