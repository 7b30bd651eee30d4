#include "files/formats/container.h"

#include "files/formats/frame_header.h"
#include "files/formats/tags.h"

#include <string.h>

#define SIGNATURE_BYTES 400U
#define MAX_JUNK_BYTES ((uint64_t)4 << 20U)

typedef struct {
    uint16_t offset;
    uint8_t size;
    const char* bytes;
} Magic;

#define AT(offset, text)                                                                           \
    {                                                                                              \
        offset, sizeof(text) - 1, text                                                             \
    }

#define NO_AUDIO PLIM_CONTAINER_OTHER
#define CHUNKS PLIM_CONTAINER_CHUNKS
#define BOXES PLIM_CONTAINER_BOXES
#define MEDIA PLIM_CONTAINER_MEDIA
#define LEGACY PLIM_CONTAINER_LEGACY

typedef struct {
    PlimContainerKind kind;
    const char* name;
    const char* demuxer;
    Magic magics[3];
} Signature;

/// The first row whose magic bytes are all there counts.
static const Signature signatures[] = {
    {CHUNKS, "WAV", "wav", {AT(0, "RIFF"), AT(8, "WAVE")}},
    {CHUNKS, "WAV", "wav", {AT(0, "RIFX"), AT(8, "WAVE")}},
    {CHUNKS, "RF64", "wav", {AT(0, "RF64"), AT(8, "WAVE")}},
    {CHUNKS, "BW64", "wav", {AT(0, "BW64"), AT(8, "WAVE")}},
    {CHUNKS, "W64", "w64", {AT(0, "riff"), AT(24, "wave")}},
    {CHUNKS, "AIFF", "aiff", {AT(0, "FORM"), AT(8, "AIF")}},
    {CHUNKS, "CAF", "caf", {AT(0, "caff"), AT(8, "desc")}},
    {CHUNKS, "AU", "au", {AT(0, ".snd")}},
    {CHUNKS, "AU", "au", {AT(0, "dns.")}},
    {PLIM_CONTAINER_FLAC, "FLAC", NULL, {AT(0, "fLaC")}},
    {PLIM_CONTAINER_OGG, "Ogg", "ogg", {AT(0, "OggS\0")}},

    // Pictures and documents, of which some are in the boxes of MP4.
    {NO_AUDIO, NULL, NULL, {AT(0, "\xFF\xD8\xFF")}},
    {NO_AUDIO, NULL, NULL, {AT(0, "\x89PNG")}},
    {NO_AUDIO, NULL, NULL, {AT(0, "%PDF")}},
    {NO_AUDIO, NULL, NULL, {AT(4, "ftyphe")}},
    {NO_AUDIO, NULL, NULL, {AT(4, "ftypavi")}},
    {NO_AUDIO, NULL, NULL, {AT(4, "ftypmif1")}},
    {NO_AUDIO, NULL, NULL, {AT(4, "ftypcrx")}},
    {BOXES, "MOV", "mov", {AT(4, "ftypqt")}},
    {BOXES, "MP4", "mov", {AT(4, "ftyp")}},
    {BOXES, "MOV", "mov", {AT(4, "moov"), AT(12, "mvhd")}},
    {BOXES, "MOV", "mov", {AT(0, "\0\0\0\10wide")}},
    {BOXES, "MOV", "mov", {AT(0, "\0"), AT(4, "free")}},
    {BOXES, "MOV", "mov", {AT(0, "\0"), AT(4, "skip")}},
    {BOXES, "MOV", "mov", {AT(4, "mdat")}},

    {MEDIA, "Matroska", "matroska", {AT(0, "\x1A\x45\xDF\xA3")}},
    {MEDIA, "MXF", "mxf", {AT(0, "\x06\x0E\x2B\x34\x02\x05\x01\x01\x0D\x01\x02")}},
    {MEDIA, "WavPack", "wv", {AT(0, "wvpk")}},
    {MEDIA, "Monkey's Audio", "ape", {AT(0, "MAC "), AT(5, "\x0F")}},
    {MEDIA, "TTA", "tta", {AT(0, "TTA1")}},
    {MEDIA, "AVI", "avi", {AT(0, "RIFF"), AT(8, "AVI ")}},
    {MEDIA, "ASF", "asf", {AT(0, "\x30\x26\xB2\x75\x8E\x66\xCF\x11")}},
    {MEDIA, "FLV", "flv", {AT(0, "FLV\1")}},
    {MEDIA, "MPEG-TS", "mpegts", {AT(0, "G"), AT(188, "G"), AT(376, "G")}},
    {MEDIA, "MPEG-TS", "mpegts", {AT(4, "G"), AT(196, "G"), AT(388, "G")}},
    {MEDIA, "MPEG-PS", "mpeg", {AT(0, "\0\0\1\xBA")}},
    {MEDIA, "DTS", "dts", {AT(0, "\x7F\xFE\x80\x01")}},
    {MEDIA, "TrueHD", "truehd", {AT(4, "\xF8\x72\x6F\xBA")}},
    {MEDIA, "TrueHD", "truehd", {AT(0, "\1\20"), AT(20, "\xF8\x72\x6F\xBA")}}, // After a timecode
    {MEDIA, "MLP", "mlp", {AT(4, "\xF8\x72\x6F\xBB")}},

    {LEGACY, "NIST SPHERE", NULL, {AT(0, "NIST_1A")}},
    {LEGACY, "PAF", NULL, {AT(0, " paf\0")}},
    {LEGACY, "PAF", NULL, {AT(0, "fap \0")}},
    {LEGACY, "IFF", NULL, {AT(0, "FORM"), AT(8, "8SVX")}},
    {LEGACY, "IFF", NULL, {AT(0, "FORM"), AT(8, "16SV")}},
    {LEGACY, "VOC", NULL, {AT(0, "Creative Voice File")}},
    {LEGACY, "IRCAM", NULL, {AT(0, "\x64\xA3"), AT(3, "\0")}},
    {LEGACY, "IRCAM", NULL, {AT(0, "\0"), AT(2, "\xA3\x64")}},
    {LEGACY, "MAT4", NULL, {AT(0, "\0\0\3\xE8\0\0\0\1\0\0\0\1")}},
    {LEGACY, "MAT4", NULL, {AT(0, "\0\0\0\0\1\0\0\0\1\0\0\0")}},
    {LEGACY, "MAT5", NULL, {AT(0, "MATLAB 5")}},
    {LEGACY, "PVF", NULL, {AT(0, "PVF1\n")}},
    {LEGACY, "XI", NULL, {AT(0, "Extended Instrument")}},
    {LEGACY, "SDS", NULL, {AT(0, "\xF0\x7E"), AT(3, "\1")}},
    {LEGACY, "AVR", NULL, {AT(0, "2BIT")}},
    {LEGACY, "WVE", NULL, {AT(0, "ALawSoundFile")}},
    {LEGACY, "MPC 2000", NULL, {AT(0, "\1\4")}},
};

static bool has_magic(PlimBytes head, const Magic* magic)
{
    return magic->size == 0 || (head.size >= (size_t)magic->offset + magic->size &&
                                memcmp(head.data + magic->offset, magic->bytes, magic->size) == 0);
}

/// HTK has no magic bytes. Its header must agree with the size of the file, which a pipe lacks.
static bool is_htk(PlimSource* source, PlimBytes head, uint64_t offset)
{
    if (!has_magic(head, &(Magic)AT(8, "\0\2\0\0"))) {
        return false;
    }
    const uint64_t size = 12 + 2 * plim_bytes_number(head.data, 4, true);
    return plim_source_is_pipe(source) ? offset == 0 : offset + size == plim_source_size(source);
}

/// libsndfile would take the headers of a VOC's later blocks for samples.
static bool is_voc_in_blocks(PlimSource* source, const PlimContainer* container)
{
    enum {
        FIRST_BLOCK = 26,
        CONTINUATION = 2
    };
    const uint64_t first = container->start + FIRST_BLOCK;
    if (g_strcmp0(container->name, "VOC") != 0) {
        return false;
    }
    const uint64_t second = first + 4 + plim_source_number(source, first + 1, 3, false);
    return plim_source_number(source, second, 1, false) == CONTINUATION;
}

static bool is_text(PlimBytes head)
{
    // The last character may be cut in two.
    const size_t size = MIN(head.size, SIGNATURE_BYTES);
    const char* end = NULL;
    g_utf8_validate_len((const char*)head.data, size, &end);
    return (size_t)(end - (const char*)head.data) + 3 >= size;
}

/// Returns null if no row matches.
static const Signature* match_signature(PlimBytes head)
{
    for (const Signature* row = signatures; row < signatures + G_N_ELEMENTS(signatures); ++row) {
        // A transport stream's magic is only a letter, which a text may have in the same places.
        if (has_magic(head, &row->magics[0]) && has_magic(head, &row->magics[1]) &&
            has_magic(head, &row->magics[2]) && !(row->magics[2].size && is_text(head))) {
            return row;
        }
    }
    return NULL;
}

static PlimContainer find_signature(PlimBytes head, uint64_t offset)
{
    const Signature* const row = match_signature(head);
    if (!row) {
        return (PlimContainer){.start = offset};
    }
    const bool is_webm = g_strcmp0(row->demuxer, "matroska") == 0 &&
                         memmem(head.data, MIN(head.size, 64U), "\x84webm", 5);
    return (PlimContainer){row->kind, is_webm ? "WebM" : row->name, row->demuxer, offset};
}

bool plim_container_may_be_media(PlimSource* source, uint64_t offset)
{
    const PlimBytes head = plim_source_peek(source, offset, SIGNATURE_BYTES);
    const Signature* const row = match_signature(head);
    return row ? row->kind != NO_AUDIO : !is_text(head);
}

static PlimContainer frames_at(PlimSource* source, uint64_t offset)
{
    const PlimFrameHeader header = plim_frame_header_read(source, offset);
    return (PlimContainer){PLIM_CONTAINER_FRAMES, header.name, header.demuxer, offset};
}

PlimContainer plim_container_at(PlimSource* source, uint64_t offset)
{
    if (plim_frame_header_begins_run(source, offset, PLIM_SHORT_RUN)) {
        return frames_at(source, offset);
    }
    const PlimBytes head = plim_source_peek(source, offset, SIGNATURE_BYTES);
    const PlimContainer container = find_signature(head, offset);
    if (container.kind == PLIM_CONTAINER_OTHER && is_htk(source, head, offset)) {
        return (PlimContainer){LEGACY, "HTK", NULL, offset};
    }
    return is_voc_in_blocks(source, &container) ? (PlimContainer){MEDIA, "VOC", "voc", offset}
                                                : container;
}

PlimContainer plim_container_find(PlimSource* source, uint64_t offset)
{
    // Some formats begin with zeros of their own.
    for (uint64_t size = 0; (size = plim_tags_measure(source, offset));) {
        offset += size;
    }
    const PlimContainer container = plim_container_at(source, offset);
    return container.kind == PLIM_CONTAINER_OTHER
               ? plim_container_at(source, plim_tags_skip(source, offset))
               : container;
}

PlimContainer plim_container_search(PlimSource* source, uint64_t offset)
{
    uint64_t start = offset;
    if (!plim_frame_header_find_run(source, &start, offset + MAX_JUNK_BYTES, PLIM_LONG_RUN)) {
        return (PlimContainer){.start = offset};
    }
    // A frame of the same kind at the very start shows that the junk lies inside the stream.
    const PlimFrameHeader first = plim_frame_header_read(source, offset);
    const bool is_inside = first.size && first.kind == plim_frame_header_read(source, start).kind;
    return frames_at(source, is_inside ? offset : start);
}
