#include "files/reader.h"

#include "files/base/error.h"
#include "files/chain.h"
#include "files/endings.h"

#include <string.h>

typedef struct {
    char* path;
    PlimSource* source;
    PlimNotes notes;
} File;

/// All the channels of a programme, or one of them.
typedef struct {
    File* file;
    PlimChain* chain;
    PlimChainFormat format;
    float* const* block;
    uint32_t block_frames;
    uint32_t spent_frames;
    uint64_t frames; ///< In all its blocks so far
} Strand;

struct PlimReader {
    File files[PLIM_MAX_CHANNELS];
    uint32_t file_count;
    Strand strands[PLIM_MAX_CHANNELS];
    uint32_t strand_count;
    PlimNotes notes; ///< On the programme as a whole
    PlimChannelChoice choice;
    const float* channels[PLIM_MAX_CHANNELS];
};

/// Among several files, an error must name the one at fault.
static bool blame(const PlimReader* reader, const File* file, GError** error)
{
    if (reader->file_count > 1) {
        g_prefix_error(error, "%s ", file->path);
    }
    return false;
}

static bool add_strand(PlimReader* reader, File* file, uint32_t stream, GError** error)
{
    Strand* const strand = &reader->strands[reader->strand_count];
    g_autoptr(GError) cause = NULL;
    strand->file = file;
    strand->chain =
        plim_chain_open(&(PlimInput){file->source, &file->notes, stream}, &strand->format, &cause);
    reader->strand_count += strand->chain != NULL;
    // A failure to read explains any other.
    if (!plim_source_check(file->source, error)) {
        return false;
    }
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
    }
    return strand->chain != NULL;
}

/// Each mono track reads the container for itself, so that it does not matter how they interleave.
static bool add_other_tracks(PlimReader* reader, File* file, GError** error)
{
    const PlimTracks* const tracks = &reader->strands[0].format.tracks;
    for (uint32_t i = 1; i < tracks->count; ++i) {
        if (!plim_source_spool(file->source, error) ||
            !add_strand(reader, file, tracks->streams[i], error)) {
            return false;
        }
    }
    return true;
}

static bool check_fit(const PlimReader* reader, const Strand* strand, GError** error)
{
    const PlimShape* const shape = &strand->format.shape;
    const Strand* const first = &reader->strands[0];
    const uint32_t channel_count =
        MAX(shape->layout.channel_count, reader->file_count > 1 ? strand->format.tracks.count : 0);
    if (channel_count > 1) {
        return plim_fail(error,
                         reader->file_count > 1
                             ? "has %u channels, but only mono files can be joined"
                             : "has a track that is called mono but has %u channels "
                               "(--stream chooses one)",
                         channel_count);
    }
    return shape->rate_hz == first->format.shape.rate_hz ||
           plim_fail(error, "has a rate of %u Hz, but %s has %u Hz", shape->rate_hz,
                     first->file->path, first->format.shape.rate_hz);
}

static bool open_files(PlimReader* reader, const PlimReaderRequest* request, GError** error)
{
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        File* const file = &reader->files[i];
        file->path = g_strdup(request->paths[i]);
        plim_notes_init(&file->notes);
        file->source = plim_source_open(file->path, error);
        if (file->source && request->wants_sha256) {
            plim_source_start_sha256(file->source);
        }
        if (!file->source || !add_strand(reader, file, request->stream, error) ||
            (reader->file_count == 1 && !add_other_tracks(reader, file, error))) {
            return blame(reader, file, error);
        }
        plim_source_release_start(file->source);
    }
    for (uint32_t i = 0; reader->strand_count > 1 && i < reader->strand_count; ++i) {
        if (!check_fit(reader, &reader->strands[i], error)) {
            return blame(reader, reader->strands[i].file, error);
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
static void sort_strands(PlimReader* reader, PlimLayout* layout)
{
    for (uint32_t sorted = 1; sorted < layout->channel_count; ++sorted) {
        const Strand strand = reader->strands[sorted];
        const PlimSpeaker speaker = layout->speakers[sorted];
        uint32_t place = sorted;
        for (; place > 0 && layout->speakers[place - 1] > speaker; --place) {
            reader->strands[place] = reader->strands[place - 1];
            layout->speakers[place] = layout->speakers[place - 1];
        }
        reader->strands[place] = strand;
        layout->speakers[place] = speaker;
    }
}

/// The layout of mono files or tracks: by what each is called, or else by their order.
static void gather(PlimReader* reader, bool keeps_order, PlimShape* shape)
{
    const bool are_files = reader->file_count > 1;
    const uint32_t count = reader->strand_count;
    PlimLayout* const layout = &shape->layout;
    layout->channel_count = count;
    for (uint32_t i = 0; i < count; ++i) {
        const Strand* const strand = &reader->strands[i];
        layout->speakers[i] = are_files ? plim_endings_find_speaker(strand->file->path)
                                        : strand->format.shape.first_stated;
    }
    const bool are_named = names_each_once(layout);
    if (are_files && !are_named && !keeps_order &&
        plim_speakers_count(layout, PLIM_SPEAKER_OTHER) < count) {
        plim_notes_add(&reader->notes,
                       "has files whose names do not each end in a speaker of their "
                       "own, so they were taken in the order given");
    }
    layout->channel_count = are_named ? count : 0;
    if (are_files && are_named && !keeps_order) {
        sort_strands(reader, layout);
    }
    shape->layout_is_guess = !plim_speakers_complete(layout, count, PLIM_ORDER_NONE);
    if (are_files && are_named && !keeps_order) {
        // A back pair has only now been told from the surround pair.
        sort_strands(reader, layout);
    } else if (!are_files) {
        plim_notes_add(&reader->notes,
                       "has %u mono tracks, which were taken as one programme, in their order",
                       count);
    }
}

static bool find_format(PlimReader* reader, const PlimReaderRequest* request,
                        PlimAudioFormat* format, GError** error)
{
    PlimShape shape = reader->strands[0].format.shape;
    if (reader->strand_count > 1) {
        gather(reader, request->keeps_order, &shape);
    }
    if (!plim_channels_apply(&request->channels, &shape, error)) {
        return false;
    }
    *format = (PlimAudioFormat){shape.rate_hz, shape.layout, shape.layout_is_guess, "", NULL};
    g_strlcpy(format->text, reader->strands[0].format.text, sizeof format->text);
    if (shape.layout_is_guess && shape.layout.channel_count == 8 && !request->channels.count) {
        format->hint = "has eight channels: if they are a 5.1 mix and its stereo version, measure "
                       "each by itself, with --channels 1-6 and --channels 7,8";
    }
    reader->choice = request->channels;
    for (; reader->choice.count < shape.layout.channel_count; ++reader->choice.count) {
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
    plim_notes_init(&reader->notes);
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
    for (uint32_t i = 0; i < reader->strand_count; ++i) {
        plim_chain_close(reader->strands[i].chain);
    }
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        g_clear_pointer(&reader->files[i].source, plim_source_close);
        plim_notes_clear(&reader->files[i].notes);
        g_free(reader->files[i].path);
    }
    plim_notes_clear(&reader->notes);
    g_free(reader);
}

/// Returns how many frames all strands have ready, but for those that have ended.
static uint32_t refill(PlimReader* reader)
{
    uint32_t frames = 0;
    for (uint32_t i = 0; i < reader->strand_count; ++i) {
        Strand* const strand = &reader->strands[i];
        if (strand->spent_frames == strand->block_frames) {
            strand->block_frames = plim_chain_read(strand->chain, &strand->block);
            strand->spent_frames = 0;
            strand->frames += strand->block_frames;
        }
        const uint32_t ready = strand->block_frames - strand->spent_frames;
        frames = frames && ready ? MIN(frames, ready) : MAX(frames, ready);
    }
    return frames;
}

uint32_t plim_reader_read(PlimReader* reader, const float* const** channels)
{
    static const float silence[PLIM_READER_FRAMES];
    const uint32_t frames = refill(reader);
    const bool is_gathered = reader->strand_count > 1;
    for (uint32_t channel = 0; channel < reader->choice.count; ++channel) {
        const uint32_t index = reader->choice.indices[channel];
        const Strand* const strand = &reader->strands[is_gathered ? index : 0];
        reader->channels[channel] =
            strand->block_frames ? strand->block[is_gathered ? 0 : index] + strand->spent_frames
                                 : silence;
    }
    for (uint32_t i = 0; i < reader->strand_count; ++i) {
        reader->strands[i].spent_frames += reader->strands[i].block_frames ? frames : 0;
    }
    *channels = reader->channels;
    return frames;
}

double plim_reader_progress(const PlimReader* reader)
{
    double least = 1.0;
    for (uint32_t i = 0; i < reader->strand_count; ++i) {
        const Strand* const strand = &reader->strands[i];
        const PlimSource* const source = strand->file->source;
        const double share =
            (double)plim_chain_offset(strand->chain) / (double)plim_source_size(source);
        least = plim_source_is_pipe(source) ? 0.0 : MIN(least, share);
    }
    return least;
}

static void compare_lengths(PlimReader* reader)
{
    const Strand* shortest = &reader->strands[0];
    const Strand* longest = shortest;
    for (const Strand* strand = shortest; strand < reader->strands + reader->strand_count;
         ++strand) {
        shortest = strand->frames < shortest->frames ? strand : shortest;
        longest = strand->frames > longest->frames ? strand : longest;
    }
    if (shortest->file != longest->file) {
        plim_notes_add(&reader->notes,
                       "has files of different lengths: %s is %" G_GUINT64_FORMAT
                       " samples shorter than %s, and was filled up with silence",
                       shortest->file->path, longest->frames - shortest->frames,
                       longest->file->path);
    }
}

static void tell(const PlimNotes* notes, const char* subject, GPtrArray* warnings)
{
    for (guint i = 0; i < notes->clauses->len; ++i) {
        const char* const clause = notes->clauses->pdata[i];
        g_ptr_array_add(warnings,
                        subject ? g_strconcat(subject, " ", clause, NULL) : g_strdup(clause));
    }
}

bool plim_reader_finish(PlimReader* reader, GPtrArray* warnings, GError** error)
{
    for (uint32_t i = 0; i < reader->strand_count; ++i) {
        File* const file = reader->strands[i].file;
        if (!plim_source_check(file->source, error) ||
            (reader->strands[i].frames == 0 &&
             !plim_input_fail_empty(&(PlimInput){.notes = &file->notes}, error))) {
            return blame(reader, file, error);
        }
    }
    compare_lengths(reader);
    tell(&reader->notes, NULL, warnings);
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        tell(&reader->files[i].notes, reader->file_count > 1 ? reader->files[i].path : NULL,
             warnings);
    }
    return true;
}

bool plim_reader_lost_audio(const PlimReader* reader)
{
    bool lost_audio = false;
    for (uint32_t i = 0; i < reader->file_count; ++i) {
        lost_audio = lost_audio || reader->files[i].notes.lost_audio;
    }
    return lost_audio;
}

const char* plim_reader_sha256(PlimReader* reader, uint32_t path_index)
{
    return plim_source_sha256(reader->files[path_index].source);
}
