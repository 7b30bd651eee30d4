#include "files/ffmpeg/streams.h"

#include "files/base/error.h"

#include <string.h>

#define MAX_NAMED 16U

char* plim_streams_name_coding(const PlimAv* av, enum AVCodecID coding, int bits)
{
    static const char* const names[][2] = {
        {"ac3", "AC-3"},       {"eac3", "E-AC-3"},     {"opus", "Opus"},
        {"vorbis", "Vorbis"},  {"wavpack", "WavPack"}, {"truehd", "TrueHD"},
        {"pcm_alaw", "A-law"}, {"pcm_mulaw", "U-law"}, {"ape", "Monkey's Audio"},
        {"aac_latm", "AAC"},   {"wmav2", "WMA"},       {"speex", "Speex"},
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

/// Mono tracks in two languages are two programmes.
static bool belong_together(const PlimAv* av, const AVStream* a, const AVStream* b)
{
    const char* const language = find_language(av, a);
    const char* const other = find_language(av, b);
    return PLIM_AV_CHANNEL_COUNT(a->codecpar) == 1 && PLIM_AV_CHANNEL_COUNT(b->codecpar) == 1 &&
           a->codecpar->sample_rate == b->codecpar->sample_rate &&
           (!language || !other || g_str_equal(language, other));
}

static void describe(GString* text, const PlimAv* av, const GPtrArray* audio, uint32_t index)
{
    const AVStream* const stream = audio->pdata[index];
    const int channel_count = PLIM_AV_CHANNEL_COUNT(stream->codecpar);
    const char* const language = find_language(av, stream);
    g_autofree char* coding = plim_streams_name_coding(av, stream->codecpar->codec_id, 0);
    g_string_append_printf(text, "%u (%s, %d channel%s%s%s)", index + 1, coding, channel_count,
                           channel_count == 1 ? "" : "s", language ? ", " : "",
                           language ? language : "");
}

static void warn_of_others(const PlimAv* av, const GPtrArray* audio, uint32_t chosen,
                           const PlimStreamList* tracks, PlimWarnings* warnings)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (tracks->count) {
        g_string_append(text, "its mono tracks were measured");
    } else {
        g_string_append(text, "stream ");
        describe(text, av, audio, chosen);
        g_string_append(text, " was measured");
    }
    uint32_t named_count = 0;
    for (uint32_t i = 0; i < audio->len && named_count <= MAX_NAMED; ++i) {
        if (i == chosen || belong_together(av, audio->pdata[i], audio->pdata[chosen])) {
            continue;
        }
        g_string_append(text, named_count ? ", " : ", and --stream chooses another: ");
        if (named_count++ < MAX_NAMED) {
            describe(text, av, audio, i);
        } else {
            g_string_append(text, "and more");
        }
    }
    if (named_count) {
        plim_warnings_add(warnings, "has %u audio streams; %s", audio->len, text->str);
    }
}

static uint32_t find_default(const GPtrArray* audio)
{
    for (uint32_t i = 0; i < audio->len; ++i) {
        if ((uint32_t)((const AVStream*)audio->pdata[i])->disposition & AV_DISPOSITION_DEFAULT) {
            return i;
        }
    }
    return 0;
}

static bool list_tracks(const PlimAv* av, const GPtrArray* audio, uint32_t chosen,
                        PlimStreamList* tracks, GError** error)
{
    for (uint32_t i = 0; i < audio->len; ++i) {
        if (!belong_together(av, audio->pdata[i], audio->pdata[chosen])) {
            continue;
        }
        if (tracks->count == PLIM_MAX_CHANNELS) {
            return plim_fail(error,
                             "has more mono tracks than the %u that can be measured together "
                             "(--stream chooses one)",
                             PLIM_MAX_CHANNELS);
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
    const uint32_t chosen = find_default(audio);
    if (!list_tracks(av, audio, chosen, tracks, error)) {
        return NULL;
    }
    warn_of_others(av, audio, chosen, tracks, input->warnings);
    return audio->pdata[tracks->count ? tracks->streams[0] - 1 : chosen];
}
