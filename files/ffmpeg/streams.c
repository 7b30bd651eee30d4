#include "files/ffmpeg/streams.h"

#include "files/base/error.h"

#include <string.h>

#define MAX_NAMED 16U

typedef struct {
    const PlimAv* av;
    const AVFormatContext* format;
    const GPtrArray* streams; ///< Of AVStream: those with audio
} AudioStreams;

char* plim_streams_name_coding(const PlimAv* av, enum AVCodecID coding, int bits)
{
    static const char* const names[][2] = {
        {"ac3", "AC-3"},
        {"eac3", "E-AC-3"},
        {"opus", "Opus"},
        {"vorbis", "Vorbis"},
        {"wavpack", "WavPack"},
        {"truehd", "TrueHD"},
        {"pcm_alaw", "A-law"},
        {"pcm_mulaw", "U-law"},
        {"ape", "Monkey's Audio"},
        {"aac_latm", "AAC"},
        {"wmav2", "WMA"},
        {"speex", "Speex"},
        {"dsd_lsbf_planar", "DSD"},
        {"dsd_msbf", "DSD"},
        {"musepack7", "Musepack"},
        {"musepack8", "Musepack"},
        {"shorten", "Shorten"},
        {"dolby_e", "Dolby E"},
    };
    const AVCodecDescriptor* const descriptor = av->avcodec_descriptor_get(coding);
    if (!descriptor) {
        return g_strdup("an unknown coding");
    }
    const int exact_bits = av->av_get_exact_bits_per_sample(coding);
    const bool is_lossless = (uint32_t)descriptor->props & AV_CODEC_PROP_LOSSLESS;
    const bool is_lossy = (uint32_t)descriptor->props & AV_CODEC_PROP_LOSSY;
    if (g_str_has_prefix(descriptor->name, "pcm_") && is_lossless && exact_bits) {
        return g_strdup_printf("%d-bit %s", exact_bits,
                               descriptor->name[4] == 'f' ? "float" : "PCM");
    }
    g_autofree char* capitals = g_ascii_strup(descriptor->name, -1);
    const char* name = g_strdelimit(capitals, "_", ' ');
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        name = g_str_equal(descriptor->name, names[i][0]) ? names[i][1] : name;
    }
    return bits && is_lossless && (!is_lossy || coding == AV_CODEC_ID_WAVPACK)
               ? g_strdup_printf("%d-bit %s", bits, name)
               : g_strdup(name);
}

static const char* find_language(const PlimAv* av, const AVStream* stream)
{
    const AVDictionaryEntry* const entry = av->av_dict_get(stream->metadata, "language", NULL, 0);
    return entry && strlen(entry->value) <= 16 && !g_str_equal(entry->value, "und") ? entry->value
                                                                                    : NULL;
}

/// The flags that mark a stream as something other than the main mix.
static uint32_t find_role(const AVStream* stream)
{
    return (uint32_t)stream->disposition &
           ((uint32_t)AV_DISPOSITION_VISUAL_IMPAIRED | AV_DISPOSITION_HEARING_IMPAIRED |
            AV_DISPOSITION_DESCRIPTIONS | AV_DISPOSITION_COMMENT | AV_DISPOSITION_DUB |
            AV_DISPOSITION_KARAOKE | AV_DISPOSITION_CLEAN_EFFECTS);
}

/// The index of the first service of a multiplex that has the stream, or else their count.
static uint32_t find_service(const AVFormatContext* format, const AVStream* stream)
{
    for (uint32_t i = 0; i < format->nb_programs; ++i) {
        for (uint32_t k = 0; k < format->programs[i]->nb_stream_indexes; ++k) {
            if (format->programs[i]->stream_index[k] == (uint32_t)stream->index) {
                return i;
            }
        }
    }
    return format->nb_programs;
}

/// Mono tracks are the channels of one programme unless the container tells them apart.
static bool belong_together(const AudioStreams* audio, uint32_t index, uint32_t other_index)
{
    const PlimAv* const av = audio->av;
    const AVStream* const a = audio->streams->pdata[index];
    const AVStream* const b = audio->streams->pdata[other_index];
    const char* const language = find_language(av, a);
    const char* const other = find_language(av, b);
    const bool are_pcm = av->av_get_exact_bits_per_sample(a->codecpar->codec_id) &&
                         av->av_get_exact_bits_per_sample(b->codecpar->codec_id);
    return PLIM_AV_CHANNEL_COUNT(a->codecpar) == 1 && PLIM_AV_CHANNEL_COUNT(b->codecpar) == 1 &&
           a->codecpar->sample_rate == b->codecpar->sample_rate &&
           (are_pcm || a->codecpar->codec_id == b->codecpar->codec_id) &&
           (!language || !other || g_str_equal(language, other)) && find_role(a) == find_role(b) &&
           find_service(audio->format, a) == find_service(audio->format, b);
}

static void describe(GString* text, const AudioStreams* audio, uint32_t index)
{
    const AVStream* const stream = audio->streams->pdata[index];
    const int channel_count = PLIM_AV_CHANNEL_COUNT(stream->codecpar);
    const char* const language = find_language(audio->av, stream);
    g_autofree char* coding = plim_streams_name_coding(audio->av, stream->codecpar->codec_id, 0);
    g_string_append_printf(text, "%u (%s, %d channel%s%s%s)", index + 1, coding, channel_count,
                           channel_count == 1 ? "" : "s", language ? ", " : "",
                           language ? language : "");
}

static void warn_of_others(const AudioStreams* audio, uint32_t chosen, const PlimStreamList* tracks,
                           PlimWarnings* warnings)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (tracks->count) {
        g_string_append(text, "its mono tracks were measured");
    } else {
        g_string_append(text, "stream ");
        describe(text, audio, chosen);
        g_string_append(text, " was measured");
    }
    uint32_t named_count = 0;
    for (uint32_t i = 0; i < audio->streams->len && named_count <= MAX_NAMED; ++i) {
        if (i == chosen || belong_together(audio, i, chosen)) {
            continue;
        }
        g_string_append(text, named_count ? ", " : ", and --stream chooses another: ");
        if (named_count++ < MAX_NAMED) {
            describe(text, audio, i);
        } else {
            g_string_append(text, "and more");
        }
    }
    if (named_count) {
        plim_warnings_add(warnings, "has %u audio streams; %s", audio->streams->len, text->str);
    }
}

/// The first main mix that is flagged as the default, or else the nearest thing to that.
static uint32_t find_default(const AudioStreams* audio)
{
    uint32_t best = 0;
    uint32_t best_rank = 0;
    for (uint32_t i = 0; i < audio->streams->len; ++i) {
        const AVStream* const stream = audio->streams->pdata[i];
        const uint32_t rank = ((uint32_t)stream->disposition & AV_DISPOSITION_DEFAULT ? 2U : 0U) +
                              (find_role(stream) ? 0U : 1U);
        best = rank > best_rank ? i : best;
        best_rank = MAX(rank, best_rank);
    }
    return best;
}

static bool list_tracks(const AudioStreams* audio, uint32_t chosen, PlimStreamList* tracks,
                        GError** error)
{
    for (uint32_t i = 0; i < audio->streams->len; ++i) {
        if (!belong_together(audio, i, chosen)) {
            continue;
        }
        if (tracks->count == PLIM_MAX_FILE_CHANNELS) {
            return plim_fail(error,
                             "has more mono tracks than the %u that can be read together "
                             "(--stream chooses one)",
                             PLIM_MAX_FILE_CHANNELS);
        }
        tracks->streams[tracks->count++] = i + 1;
    }
    tracks->count = tracks->count > 1 ? tracks->count : 0;
    return true;
}

AVStream* plim_streams_choose(const PlimAv* av, const AVFormatContext* format,
                              const PlimInput* input, PlimStreamList* tracks, GError** error)
{
    g_autoptr(GPtrArray) audio = g_ptr_array_new();
    for (uint32_t i = 0; i < format->nb_streams; ++i) {
        if (format->streams[i]->codecpar->codec_type == AVMEDIA_TYPE_AUDIO) {
            g_ptr_array_add(audio, format->streams[i]);
        }
    }
    if (audio->len < MAX(input->stream, 1U)) {
        plim_input_fail_stream(input, audio->len, error);
        return NULL;
    }
    if (input->stream) {
        return audio->pdata[input->stream - 1];
    }
    const AudioStreams all = {av, format, audio};
    const uint32_t chosen = find_default(&all);
    if (!list_tracks(&all, chosen, tracks, error)) {
        return NULL;
    }
    warn_of_others(&all, chosen, tracks, input->warnings);
    return audio->pdata[tracks->count ? tracks->streams[0] - 1 : chosen];
}
