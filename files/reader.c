#include "files/reader.h"

#include "files/base/error.h"
#include "files/chain.h"
#include "files/speaker_names.h"

#include <string.h>

typedef struct {
    char* path;
    PlimSource* source;
    PlimWarnings warnings;
} File;

/// All the channels of a programme, or one of them.
typedef struct {
    File* file;
    PlimChain* chain;
    PlimChainFormat format;
    float* const* block;
    uint32_t block_frames;
    uint32_t used_frames;
    uint64_t frames; ///< In all its blocks so far
} Track;

struct PlimReader {
    File files[PLIM_MAX_CHANNELS];
    uint32_t file_count;
    Track tracks[PLIM_MAX_CHANNELS];
    uint32_t track_count;
    PlimWarnings warnings; ///< On the programme as a whole
    PlimChannelChoice choice;
    const float* channels[PLIM_MAX_CHANNELS];
};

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
    Track* const track = &reader->tracks[reader->track_count];
    g_autoptr(GError) cause = NULL;
    track->file = file;
    track->chain = plim_chain_open(&(PlimInput){file->source, &file->warnings, stream},
                                   &track->format, &cause);
    reader->track_count += track->chain != NULL;
    // A failure to read explains any other.
    if (!plim_source_check(file->source, error)) {
        return false;
    }
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
    }
    return track->chain != NULL;
}

/// Each mono track reads the container for itself, so that it does not matter how they interleave.
static bool add_other_streams(PlimReader* reader, File* file, GError** error)
{
    const PlimStreamList* const tracks = &reader->tracks[0].format.tracks;
    for (uint32_t i = 1; i < tracks->count; ++i) {
        if (!plim_source_spool(file->source, error) ||
            !add_track(reader, file, tracks->streams[i], error)) {
            return false;
        }
    }
    return true;
}

static bool check_joinable(const PlimReader* reader, const Track* track, GError** error)
{
    const PlimStreamInfo* const info = &track->format.info;
    const Track* const first = &reader->tracks[0];
    const uint32_t channel_count =
        MAX(info->layout.channel_count, reader->file_count > 1 ? track->format.tracks.count : 0);
    if (channel_count > 1) {
        return plim_fail(error,
                         reader->file_count > 1
                             ? "has %u channels, but only mono files can be joined"
                             : "has a track that is called mono but has %u channels "
                               "(--stream chooses one)",
                         channel_count);
    }
    return info->rate_hz == first->format.info.rate_hz ||
           plim_fail(error, "has a rate of %u Hz, but %s has %u Hz", info->rate_hz,
                     first->file->path, first->format.info.rate_hz);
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
        if (!file->source || !add_track(reader, file, request->stream, error) ||
            (reader->file_count == 1 && !add_other_streams(reader, file, error))) {
            return fail_naming_file(reader, file, error);
        }
        plim_source_release_start(file->source);
    }
    for (uint32_t i = 0; reader->track_count > 1 && i < reader->track_count; ++i) {
        if (!check_joinable(reader, &reader->tracks[i], error)) {
            return fail_naming_file(reader, reader->tracks[i].file, error);
        }
    }
    return true;
}

static bool names_each_once(const PlimLayout* layout)
{
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        const PlimSpeaker speaker = layout->speakers[channel];
        if (speaker == PLIM_SPEAKER_OTHER ||
            (speaker != PLIM_SPEAKER_TOP && plim_speakers_count(layout, speaker) > 1)) {
            return false;
        }
    }
    return true;
}

/// Into the order of PlimSpeaker, which is that of WAV.
static void sort_tracks(PlimReader* reader, PlimLayout* layout)
{
    for (uint32_t sorted = 1; sorted < layout->channel_count; ++sorted) {
        const Track track = reader->tracks[sorted];
        const PlimSpeaker speaker = layout->speakers[sorted];
        uint32_t place = sorted;
        for (; place > 0 && layout->speakers[place - 1] > speaker; --place) {
            reader->tracks[place] = reader->tracks[place - 1];
            layout->speakers[place] = layout->speakers[place - 1];
        }
        reader->tracks[place] = track;
        layout->speakers[place] = speaker;
    }
}

/// The layout of mono files or tracks: by what each is called, or else by their order.
static void find_joint_layout(PlimReader* reader, bool keeps_order, PlimStreamInfo* info)
{
    const bool are_files = reader->file_count > 1;
    const uint32_t count = reader->track_count;
    PlimLayout* const layout = &info->layout;
    layout->channel_count = count;
    for (uint32_t i = 0; i < count; ++i) {
        const Track* const track = &reader->tracks[i];
        layout->speakers[i] = are_files ? plim_speaker_from_file_name(track->file->path)
                                        : track->format.info.first_stated;
    }
    const bool are_named = names_each_once(layout);
    if (are_files && !are_named && !keeps_order &&
        plim_speakers_count(layout, PLIM_SPEAKER_OTHER) < count) {
        plim_warnings_add(&reader->warnings,
                          "has files whose names do not each end in a speaker of their "
                          "own, so they were taken in the order given");
    }
    layout->channel_count = are_named ? count : 0;
    if (are_files && are_named && !keeps_order) {
        sort_tracks(reader, layout);
    }
    info->layout_is_guess = !plim_speakers_complete(layout, count, PLIM_ORDER_NONE);
    if (are_files && are_named && !keeps_order) {
        // A back pair has only now been told from the surround pair.
        sort_tracks(reader, layout);
    } else if (!are_files) {
        plim_warnings_add(&reader->warnings,
                          "has %u mono tracks, which were taken as one programme, in their order",
                          count);
    }
}

static bool find_format(PlimReader* reader, const PlimReaderRequest* request,
                        PlimAudioFormat* format, GError** error)
{
    PlimStreamInfo info = reader->tracks[0].format.info;
    if (reader->track_count > 1) {
        find_joint_layout(reader, request->keeps_order, &info);
    }
    if (!plim_channels_apply(&request->channels, &info, error)) {
        return false;
    }
    *format = (PlimAudioFormat){info.rate_hz, info.layout, info.layout_is_guess, "", NULL};
    g_strlcpy(format->text, reader->tracks[0].format.text, sizeof format->text);
    if (info.layout_is_guess && info.layout.channel_count == 8 && !request->channels.count) {
        format->hint = "has eight channels: if they are a 5.1 mix and its stereo version, measure "
                       "each by itself, with --channels 1-6 and --channels 7,8";
    }
    reader->choice = request->channels;
    for (; reader->choice.count < info.layout.channel_count; ++reader->choice.count) {
        reader->choice.indices[reader->choice.count] = (uint8_t)reader->choice.count;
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
    g_autoptr(PlimReader) reader = g_new0(PlimReader, 1);
    reader->file_count = request->path_count;
    plim_warnings_init(&reader->warnings);
    return open_files(reader, request, error) && find_format(reader, request, format, error)
               ? g_steal_pointer(&reader)
               : NULL;
}

PlimReader* plim_reader_open(const char* path, PlimAudioFormat* format, GError** error)
{
    return plim_reader_open_request(&(PlimReaderRequest){.paths = &path, .path_count = 1}, format,
                                    error);
}

void plim_reader_close(PlimReader* reader)
{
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

/// Returns how many frames all tracks have ready, but for those that have ended.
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

uint32_t plim_reader_read(PlimReader* reader, const float* const** channels)
{
    static const float silence[PLIM_READER_FRAMES];
    const uint32_t frames = refill(reader);
    const bool is_gathered = reader->track_count > 1;
    for (uint32_t channel = 0; channel < reader->choice.count; ++channel) {
        const uint32_t index = reader->choice.indices[channel];
        const Track* const track = &reader->tracks[is_gathered ? index : 0];
        reader->channels[channel] = track->block_frames
                                        ? track->block[is_gathered ? 0 : index] + track->used_frames
                                        : silence;
    }
    for (uint32_t i = 0; i < reader->track_count; ++i) {
        reader->tracks[i].used_frames += reader->tracks[i].block_frames ? frames : 0;
    }
    *channels = reader->channels;
    return frames;
}

double plim_reader_progress(const PlimReader* reader)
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
