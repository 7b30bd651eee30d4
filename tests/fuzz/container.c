// Fuzzes all of the reading of files that is not left to a library: headers, tags, the ends of
// streams, and the layouts that come of them.
#include "files/decoders/decoders.h"
#include "files/formats/aac_config.h"
#include "files/formats/avi.h"
#include "files/formats/boxes.h"
#include "files/formats/extent.h"
#include "files/formats/flac_splitter.h"
#include "files/formats/framer.h"
#include "files/formats/tags.h"
#include "tests/fuzz/fuzz.h"

#include <ogg/ogg.h>
#include <sys/mman.h>
#include <unistd.h>

#define ADD_SEED(text) plim_fuzz_add_seed(seeds, text, sizeof(text) - 1)

/// The rest of a W64 chunk's name, which is not looked at.
#define GUID "............"

/// 16-bit stereo at 48 kHz, after the format's tag.
#define WAV_FORMAT "\2\0\200\273\0\0\0\356\2\0\4\0\20\0"

#define DOTS_20 "...................."

/// The shortest frames of each coding.
#define MP3 "\377\363\24\300" DOTS_20
#define ADTS "\377\361\114\200\1\37\374."
#define EAC3 "\13\167\0\3\64\200.."

static int fd;
static char path[32];

static void add_ogg_seed(GPtrArray* seeds)
{
    uint8_t pages[] =
        "OggS\0\2........1234\0\0\0\0....\1\4OpusOggS\0\4........1234\1\0\0\0....\1\4data";
    for (size_t start = 0; start < 64; start += 32) {
        ogg_page_checksum_set(&(ogg_page){pages + start, 28, pages + start + 28, 4});
    }
    ADD_SEED(pages);
}

/// The shortest that each format's walk gets to the end of.
static void add_extent_seeds(GPtrArray* seeds)
{
    ADD_SEED("\x1A\x45\xDF\xA3\x80\x18\x53\x80\x67\xFF\x1F\x43\xB6\x75\xFF\xA3\x82..");
    ADD_SEED("\x30\x26\xB2\x75\x8E\x66\xCF\x11........\x36\0\0\0\0\0\0\0......"
             "\xA1\xDC\xAB\x8C" GUID "\x18\0\0\0\0\0\0\0\x36\x26\xB2\x75" GUID
             "\0\0\0\0\0\0\0\0" DOTS_20 "......\x82");
    ADD_SEED("RIFF\0\0\0\0AVI LIST\0\0\0\0movi00wb\0\0\0\0"
             "00wb\2\0\0\0..");
    ADD_SEED("FLV\1\4\0\0\0\11\0\0\0\0\10\0\0\1............");
    ADD_SEED("\0\0\1\xBA\x44........\0\0\0\1\xC0\0\2..\0\0\1\xB9");
    ADD_SEED("\x06\x0E\x2B\x34\x02\x05\x01\x01\x0D\x01\x02\x01\x01\x02..\x81\x20" DOTS_20
             "....\0\0\0\0\0\0\0\0");
    ADD_SEED("wvpk\30\0\0\0........\0\0\0\0\1\0\0\0\0\10\0\0....");
    ADD_SEED("\x7F\xFE\x80\x01.\0\0\x70\x64\x58\x20\x25.\0\0\1\x20\0");
    ADD_SEED("MPCKAP\4.SE\3");
    ADD_SEED("\0\0\0\10ftyp\0\0\0\244moov\0\0\0\30mvhd\0...........\0\0\3\350\0\0\0\10mvex"
             "\0\0\0\174trak\0\0\0\44edts\0\0\0\34elst\0\0\0\0\0\0\0\1\0\0\3\350\0\0\0\0\0\1\0\0"
             "\0\0\0\120mdia\0\0\0\30mdhd\0...........\0\0\0\1\0\0\0\60minf\0\0\0\50stbl"
             "\0\0\0\40stts........\0\0\0\1\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0\10moof");
    ADD_SEED("\x11\x80\x04\xC4\x01\0\x20\0");
}

void plim_fuzz_start(GPtrArray* seeds)
{
    fd = memfd_create("input", 0);
    g_assert(fd >= 0);
    g_snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    ADD_SEED("RIFF\110\0\0\0WAVEfmt \50\0\0\0\376\377" WAV_FORMAT "....\77\0\0\0\1\0\0\0" GUID
             "data\4\0\0\0....");
    ADD_SEED("RIFF\44\0\0\0WAVEfmt \20\0\0\0\1\0" WAV_FORMAT "data\4\0\0\0\0\0\0\0\1\0\1\0\2\0\2\0"
             "note\10\0\0\0........");
    ADD_SEED("RF64\377\377\377\377WAVEds64\20\0\0\0\100\0\0\0\0\0\0\0\4\0\0\0\0\0\0\0"
             "fmt \20\0\0\0\1\0" WAV_FORMAT "data\377\377\377\377....");
    ADD_SEED("riff" GUID "\160\0\0\0\0\0\0\0wave" GUID "fmt " GUID
             "\50\0\0\0\0\0\0\0\1\0" WAV_FORMAT "data" GUID "\40\0\0\0\0\0\0\0........");
    ADD_SEED("FORM\0\0\0\106AIFFCOMM\0\0\0\22\0\2....\0\20\100\16\273\200\0\0\0\0\0\0"
             "CHAN\0\0\0\14\0\171\0\6........SSND\0\0\0\14\0\0\0\0........");
    ADD_SEED(
        "caff\0\1\0\0desc\0\0\0\0\0\0\0\40\100\347\160\0\0\0\0\0lpcm\0\0\0\1\0\0\0\4\0\0\0\1"
        "\0\0\0\1\0\0\0\40chan\0\0\0\0\0\0\0\40\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0\41................"
        "data\377\377\377\377\377\377\377\377........");
    ADD_SEED(".snd\0\0\0\30\0\0\0\4\0\0\0\3\0\0\273\200\0\0\0\1....");
    ADD_SEED("ID3\4\0\0\0\0\0\2..fLaC\0\0\0\42" DOTS_20 "..............\204\0\0\62\0\0\0\0\1\0\0\0"
             "\46\0\0\0WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x3F\377\370\311\30\0\302...."
             "\377\370\311\30\1\305....");
    ADD_SEED("\377\363\24\300.........Xing\0\0\0" MP3 MP3 MP3 "junk" MP3 MP3 MP3 "TAG");
    ADD_SEED("\377\363\104\300.........Info\0\0\0\3\0\0\0\2\0\0\0\0" DOTS_20 DOTS_20 DOTS_20
             "......." MP3 MP3);
    ADD_SEED(ADTS ADTS ADTS "APETAGEX\320\7\0\0\0\0\0\0\0\0\0\0\0\0\0\240........");
    ADD_SEED("junk" EAC3 EAC3 EAC3 EAC3 EAC3 EAC3 EAC3 EAC3);
    ADD_SEED("\0\0\0\14ftypqt  \0\0\0\110moov\0\0\0\100trak\0\0\0\70mdia\0\0\0\60minf\0\0\0\50stbl"
             "\0\0\0\40stsd\0\0\0\30chan\0\0\0\0\0\173\0\6........");
    add_ogg_seed(seeds);
    add_extent_seeds(seeds);
}

static void check_layouts(const PlimLayout* stated)
{
    for (uint32_t count = 1; count <= PLIM_MAX_CHANNELS; ++count) {
        PlimLayout layout = *stated;
        plim_speakers_complete(&layout, count, (PlimChannelOrder)(count % 3));
        g_assert(layout.channel_count == count);
        for (uint32_t channel = 0; channel < count; ++channel) {
            g_assert(layout.speakers[channel] < PLIM_SPEAKER_COUNT);
        }
    }
}

static void read_chunks(const PlimInput* input, const PlimContainer* container)
{
    static float samples[PLIM_MAX_FILE_CHANNELS][PLIM_BLOCK_FRAMES];
    float* channels[PLIM_MAX_FILE_CHANNELS];
    for (uint32_t channel = 0; channel < PLIM_MAX_FILE_CHANNELS; ++channel) {
        channels[channel] = samples[channel];
    }
    const PlimChunks chunks = plim_chunks_read(input->source, container->start);
    check_layouts(&chunks.layout);
    PlimDecoder* const decoder = chunks.coding == PLIM_CODING_PCM
                                     ? plim_pcm_decoder_open(input, container, &chunks, NULL)
                                     : NULL;
    if (decoder) {
        uint64_t total = 0;
        for (uint32_t frames = 0; (frames = decoder->read(decoder, channels));) {
            total += frames;
            g_assert(frames <= PLIM_BLOCK_FRAMES && total <= plim_source_size(input->source));
        }
        g_assert(decoder->offset > container->start);
        decoder->close(decoder);
    }
}

static void read_flac(PlimSource* source, uint64_t start)
{
    PlimFlacHeader header;
    if (plim_flac_header_read(source, start, &header)) {
        check_layouts(&header.layout);
        g_autoptr(GByteArray) bytes = g_byte_array_new();
        PlimFlacSplitter splitter = {.source = source, .offset = header.audio_offset};
        while (!splitter.has_ended) {
            plim_flac_splitter_take(&splitter, 4096, bytes);
        }
        g_assert(header.audio_offset + bytes->len == splitter.offset);
    }
}

/// FFmpeg may name any format for any bytes.
static void walk_extents(PlimSource* source)
{
    static const char* const demuxers[] = {"asf", "avi",  "dsf",  "dts",      "dv",  "flv",
                                           "iff", "loas", "mpc8", "matroska", "mov", "mpeg",
                                           "mxf", "wtv",  "wv",   "mpegts",   "mlp"};
    for (size_t i = 0; i < G_N_ELEMENTS(demuxers); ++i) {
        PlimExtent extent;
        plim_extent_init(&extent, source, &(PlimContainer){.demuxer = demuxers[i]});
        g_assert(plim_extent_clip(&extent, 0, 16) <= 16);
        g_assert(plim_extent_finish(&extent) <= plim_source_size(source));
    }
    const uint64_t size = plim_source_size(source);
    g_assert(plim_avi_count_empty_chunks(source, 0, size - MIN(size, 10)) <= size / 8);
    g_assert(plim_tags_find_last(source) <= size);
}

static void read_aac_config(PlimBytes bytes)
{
    PlimAacConfig config = plim_aac_config_parse(bytes);
    check_layouts(&config.layout);
    plim_aac_config_update(&config, bytes);
    check_layouts(&config.layout);
}

static void read_container(const PlimInput* input, const PlimContainer* container)
{
    g_autofree PlimFramer* framer = plim_framer_new(input->source, container, input->warnings);
    for (uint32_t size = 0; framer && (size = framer->next(framer));) {
        framer->offset += size;
        g_assert(framer->offset <= plim_source_size(input->source));
    }
    if (container->kind == PLIM_CONTAINER_CHUNKS) {
        read_chunks(input, container);
    } else if (container->kind == PLIM_CONTAINER_FLAC) {
        read_flac(input->source, container->start);
    } else if (container->kind == PLIM_CONTAINER_BOXES) {
        g_assert(plim_boxes_end(input->source, container->start) >= container->start);
        const PlimLayout layout = plim_boxes_layout(input->source, container->start, 0);
        check_layouts(&layout);
        g_autoptr(GArray) edits = plim_boxes_edits(input->source, container->start, 0);
        g_assert(edits->len <= plim_source_size(input->source) / 12);
    }
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    const bool is_written = ftruncate(fd, 0) == 0 && pwrite(fd, bytes, size, 0) == (ssize_t)size;
    g_assert(is_written);
    PlimWarnings warnings;
    plim_warnings_init(&warnings);
    const PlimInput input = {plim_source_open(path, NULL), &warnings, 0};
    PlimContainer container = plim_container_find(input.source, 0);
    if (container.kind == PLIM_CONTAINER_OTHER) {
        container = plim_container_search(input.source, container.start);
    }
    read_container(&input, &container);
    walk_extents(input.source);
    read_aac_config((PlimBytes){bytes, size});
    g_assert(plim_tags_skip(input.source, 0) >= size ||
             !plim_tags_fill(plim_source_peek(input.source, 0, 1)) ||
             size > PLIM_SOURCE_PEEK_BYTES);
    g_assert(plim_source_check(input.source, NULL));
    plim_source_close(input.source);
    plim_warnings_clear(&warnings);
}
