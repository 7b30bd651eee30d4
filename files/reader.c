#include "files/reader.h"

#include "files/base/error.h"
#include "files/bitstream.h"
#include "files/chain.h"
#include "files/channel_map.h"
#include "files/read_ahead.h"

#include <string.h>

typedef struct {
    char* path;
    PlimSource* source;
    PlimWarnings warnings;
} File;

/// One audio stream of a file. A programme is one track, or several side by side.
typedef struct {
    File* file;
    PlimChain* chain;
    PlimChainFormat format;
    float* const* block;
    uint32_t block_frames;
    uint32_t used_frames; ///< Of the block
    uint64_t frames;      ///< In all its blocks so far
} Track;

struct PlimReader {
    File files[PLIM_MAX_CHANNELS];
    uint32_t file_count;
    Track tracks[PLIM_MAX_FILE_CHANNELS];
    uint32_t track_count;
    PlimWarnings warnings; ///< On the programme as a whole
    PlimChannelMap map;
    PlimBitstreamDetector detector;
    const float* channels[PLIM_MAX_CHANNELS];
    PlimReadAhead* ahead; ///< If there is one, its thread has all of the above until the end
    double progress;
};

static PlimAudioBlock read_block(void* handle);

/// Among several files, an error must name the one at fault.
static bool fail_naming_file(const PlimReader* reader, const File* file, GError** error)
{
    if (reader->file_count > 1) {
        g_prefix_error(error, "%s ", file->path);
    }
    return false;
}

static bool add_track(PlimReader* reader, File* file, uint32_t stream, GError** error)
{
    g_assert(reader->track_count < G_N_ELEMENTS(reader->tracks));
    Track* const track = &reader->tracks[reader->track_count];
    g_autoptr(GError) cause = NULL;
    track->file = file;
    track->chain = plim_chain_open(&(PlimInput){file->source, &file->warnings, stream},
                                   &track->format, &cause);
    reader->track_count += track->chain != NULL;
    // A failure to read is the cause of any other error.
    if (!plim_source_check(file->source, error)) {
        return false;
    }
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
    }
    return track->chain != NULL;
}

/// Each track demuxes the container for itself, so that it does not matter how they interleave.
static bool add_tracks(PlimReader* reader, File* file, const PlimStreamList* asked, GError** error)
{
    if (!add_track(reader, file, asked->count ? asked->streams[0] : 0, error)) {
        return false;
    }
    if (reader->file_count > 1) {
        return true;
    }
    const PlimStreamList* const list = asked->count ? asked : &reader->tracks[0].format.tracks;
    for (uint32_t i = 1; i < list->count; ++i) {
        if (!plim_source_spool(file->source, error) ||
            !add_track(reader, file, list->streams[i], error)) {
            return false;
        }
    }
    if (list->count && !asked->count) {
        plim_warnings_add(&reader->warnings,
                          "has %u mono tracks, which were taken as one programme, in their order",
                          list->count);
    }
    return true;
}

static bool check_joinable(const PlimReader* reader, const Track* track, GError** error)
{
    const PlimStreamInfo* const info = &track->format.info;
    const Track* const first = &reader->tracks[0];
    const uint32_t first_hz = first->format.info.rate_hz;
    if (reader->file_count == 1) {
        if (first->format.tracks.count && info->channel_count > 1) {
            return plim_fail(
                error, "has a track that is called mono but has %u channels (--stream chooses one)",
                info->channel_count);
        }
        return info->rate_hz == first_hz ||
               plim_fail(error, "has streams of %u and %u Hz, which cannot be one programme",
                         first_hz, info->rate_hz);
    }
    const uint32_t channel_count = MAX(info->channel_count, track->format.tracks.count);
    if (channel_count > 1) {
        return plim_fail(error, "has %u channels, but only mono files can be joined",
                         channel_count);
    }
    return info->rate_hz == first_hz || plim_fail(error, "has a rate of %u Hz, but %s has %u Hz",
                                                  info->rate_hz, first->file->path, first_hz);
}

static bool open_files(PlimReader* reader, const PlimReaderRequest* request, GError** error)
{
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        File* const file = &reader->files[i];
        file->path = g_strdup(request->paths[i]);
        plim_warnings_init(&file->warnings);
        file->source = plim_source_open(file->path, error);
        if (file->source && request->wants_sha256) {
            plim_source_start_sha256(file->source);
        }
        if (!file->source || !add_tracks(reader, file, &request->streams, error)) {
            return fail_naming_file(reader, file, error);
        }
        plim_source_release_start(file->source);
    }
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        if (!check_joinable(reader, &reader->tracks[i], error)) {
            return fail_naming_file(reader, reader->tracks[i].file, error);
        }
    }
    return true;
}

static bool find_format(PlimReader* reader, const PlimReaderRequest* request,
                        PlimAudioFormat* format, GError** error)
{
    PlimStreamInfo infos[PLIM_MAX_FILE_CHANNELS];
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        infos[i] = reader->tracks[i].format.info;
    }
    const PlimChannelRequest channels = {infos, reader->track_count,
                                         reader->file_count > 1 ? request->paths : NULL,
                                         &request->channels, &request->layout};
    PlimChannelMap* const map = &reader->map;
    if (!plim_channel_map_init(map, &channels, &reader->warnings, error)) {
        return false;
    }
    const PlimChainFormat* const first = &reader->tracks[0].format;
    *format = (PlimAudioFormat){first->info.rate_hz, map->layout, map->layout_is_guess, "", NULL};
    g_strlcpy(format->text, first->text, sizeof format->text);
    if (map->layout_is_guess && map->layout.channel_count == 8 && !request->channels.count) {
        format->hint = "has eight channels: if they are a 5.1 mix and its stereo version, measure "
                       "each by itself, with --channels 1-6 and --channels 7,8";
    }
    return true;
}

PlimReader* plim_reader_open_request(const PlimReaderRequest* request, PlimAudioFormat* format,
                                     GError** error)
{
    if (request->path_count < 1 || request->path_count > PLIM_MAX_CHANNELS) {
        plim_fail(error, "has %u files, but the most that can be joined is %u", request->path_count,
                  PLIM_MAX_CHANNELS);
        return NULL;
    }
    if (request->path_count > 1 && request->streams.count > 1) {
        plim_fail(error, "cannot be joined from more than one stream of each file");
        return NULL;
    }
    g_autoptr(PlimReader) reader = g_new0(PlimReader, 1);
    reader->file_count = request->path_count;
    plim_warnings_init(&reader->warnings);
    if (!open_files(reader, request, error) || !find_format(reader, request, format, error)) {
        return NULL;
    }
    bool reads_ahead = request->reads_ahead;
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        reads_ahead = reads_ahead && !plim_source_is_pipe(reader->files[i].source);
    }
    if (reads_ahead) {
        reader->ahead = plim_read_ahead_new(read_block, reader, format->layout.channel_count);
    }
    return g_steal_pointer(&reader);
}

PlimReader* plim_reader_open(const char* path, PlimAudioFormat* format, GError** error)
{
    return plim_reader_open_request(&(PlimReaderRequest){.paths = &path, .path_count = 1}, format,
                                    error);
}

void plim_reader_close(PlimReader* reader)
{
    g_clear_pointer(&reader->ahead, plim_read_ahead_free);
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        plim_chain_close(reader->tracks[i].chain);
    }
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        g_clear_pointer(&reader->files[i].source, plim_source_close);
        plim_warnings_clear(&reader->files[i].warnings);
        g_free(reader->files[i].path);
    }
    plim_warnings_clear(&reader->warnings);
    g_free(reader);
}

/// Returns how many frames every track has ready. Tracks that have ended do not count.
static uint32_t refill(PlimReader* reader)
{
    uint32_t frames = 0;
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        Track* const track = &reader->tracks[i];
        if (track->used_frames == track->block_frames) {
            track->block_frames = plim_chain_read(track->chain, &track->block);
            track->used_frames = 0;
            track->frames += track->block_frames;
        }
        const uint32_t ready = track->block_frames - track->used_frames;
        frames = frames && ready ? MIN(frames, ready) : MAX(frames, ready);
    }
    return frames;
}

static double find_progress(const PlimReader* reader)
{
    double least = 1.0;
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        const Track* const track = &reader->tracks[i];
        const PlimSource* const source = track->file->source;
        const double share =
            (double)plim_chain_offset(track->chain) / (double)plim_source_size(source);
        least = plim_source_is_pipe(source) ? 0.0 : MIN(least, share);
    }
    return least;
}

static PlimAudioBlock read_block(void* handle)
{
    PlimReader* const reader = handle;
    static const float silence[PLIM_READER_FRAMES];
    const uint32_t frames = reader->detector.coding ? 0 : refill(reader);
    const uint32_t channel_count = reader->map.layout.channel_count;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        const PlimChannelSource source = reader->map.sources[channel];
        const Track* const track = &reader->tracks[source.track];
        reader->channels[channel] =
            track->block_frames ? track->block[source.channel] + track->used_frames : silence;
    }
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        reader->tracks[i].used_frames += reader->tracks[i].block_frames ? frames : 0;
    }
    plim_bitstream_scan(&reader->detector, reader->channels, channel_count, frames);
    return (PlimAudioBlock){reader->channels, frames, find_progress(reader)};
}

uint32_t plim_reader_read(PlimReader* reader, const float* const** channels)
{
    const PlimAudioBlock block =
        reader->ahead ? plim_read_ahead_take(reader->ahead) : read_block(reader);
    *channels = block.channels;
    reader->progress = block.progress;
    return block.frames;
}

double plim_reader_progress(const PlimReader* reader)
{
    return reader->progress;
}

static void compare_lengths(PlimReader* reader)
{
    const Track* shortest = &reader->tracks[0];
    const Track* longest = shortest;
    for (const Track* track = shortest; track < reader->tracks + reader->track_count; ++track) {
        shortest = track->frames < shortest->frames ? track : shortest;
        longest = track->frames > longest->frames ? track : longest;
    }
    if (shortest->file != longest->file) {
        plim_warnings_add(&reader->warnings,
                          "has files of different lengths: %s is %" G_GUINT64_FORMAT
                          " samples shorter than %s, and was filled up with silence",
                          shortest->file->path, longest->frames - shortest->frames,
                          longest->file->path);
    }
}

static void append_warnings(const PlimWarnings* warnings, const char* subject, GPtrArray* messages)
{
    for (guint i = 0; i < warnings->messages->len; ++i) {
        const char* const message = warnings->messages->pdata[i];
        g_ptr_array_add(messages,
                        subject ? g_strconcat(subject, " ", message, NULL) : g_strdup(message));
    }
}

bool plim_reader_finish(PlimReader* reader, GPtrArray* messages, GError** error)
{
    if (reader->detector.coding) {
        return plim_fail(error,
                         "carries %s as PCM in channel %u, which would be measured as noise; "
                         "decode it first, or choose other channels",
                         reader->detector.coding, reader->detector.channel + 1);
    }
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        File* const file = reader->tracks[i].file;
        if (!plim_source_check(file->source, error) ||
            (reader->tracks[i].frames == 0 &&
             !plim_input_fail_empty(&(PlimInput){.warnings = &file->warnings}, error))) {
            return fail_naming_file(reader, file, error);
        }
    }
    compare_lengths(reader);
    append_warnings(&reader->warnings, NULL, messages);
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        append_warnings(&reader->files[i].warnings,
                        reader->file_count > 1 ? reader->files[i].path : NULL, messages);
    }
    return true;
}

bool plim_reader_lost_audio(const PlimReader* reader)
{
    bool lost_audio = false;
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        lost_audio = lost_audio || reader->files[i].warnings.lost_audio;
    }
    return lost_audio;
}

const char* plim_reader_sha256(PlimReader* reader, uint32_t path_index)
{
    return plim_source_sha256(reader->files[path_index].source);
}
