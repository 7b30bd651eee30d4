// What taggers and copying leave before, between and after streams: ID3, APE and zeros.
#ifndef PLIM_FILES_FORMATS_TAGS_H
#define PLIM_FILES_FORMATS_TAGS_H

#include "files/base/source.h"

/// Less than this after the audio, in no known format, is taken for padding or a tag.
#define PLIM_TRAILER_BYTES 16384U

/// The length of the tag at `offset`, or 0 if there is none.
uint64_t plim_tags_measure(PlimSource* source, uint64_t offset);

/// Whether the bytes are all tags and zeros.
bool plim_tags_fill(PlimBytes bytes);

/// The offset after any tags and zeros at `offset`, which may be past the end.
uint64_t plim_tags_skip(PlimSource* source, uint64_t offset);

/// Where the APE and ID3v1 tags that end the source begin, or else its size.
uint64_t plim_tags_find_last(PlimSource* source);

/// Whether nothing that could be audio follows `offset`, where tags have been skipped.
bool plim_tags_is_end(PlimSource* source, uint64_t offset);

#endif
