#include "files/ffmpeg/codec.h"

#include "files/base/error.h"
#include "files/ffmpeg/streams.h"

bool plim_codec_has_vorbis_order(const AVCodecParameters* parameters)
{
    enum {
        MAPPING_FAMILY = 18
    };
    return parameters->codec_id == AV_CODEC_ID_VORBIS ||
           (parameters->codec_id == AV_CODEC_ID_OPUS &&
            parameters->extradata_size > MAPPING_FAMILY &&
            parameters->extradata[MAPPING_FAMILY] <= 1);
}

static const AVCodec* find_codec(const PlimAv* av, const AVCodecParameters* parameters)
{
    const enum AVCodecID id = parameters->codec_id;
    const char* name = NULL;
    if (id == AV_CODEC_ID_MP1 || id == AV_CODEC_ID_MP2 || id == AV_CODEC_ID_MP3) {
        // It reads every layer, and the default for the first two would clip.
        name = "mp3float";
    } else if (id == AV_CODEC_ID_OPUS && plim_codec_has_vorbis_order(parameters)) {
        // This is the one that players have, but FFmpeg 5 reorders other mappings wrongly with it.
        name = "libopus";
    } else if (id == AV_CODEC_ID_SPEEX) {
        // FFmpeg 5's own decoder turns stereo into noise.
        name = "libspeex";
    }
    const AVCodec* const codec = name ? av->avcodec_find_decoder_by_name(name) : NULL;
    return codec ? codec : av->avcodec_find_decoder(id);
}

/// Whether the checksums of this coding are sure to be right in a whole file.
static bool has_checksums(enum AVCodecID id)
{
    return id == AV_CODEC_ID_FLAC || id == AV_CODEC_ID_WAVPACK || id == AV_CODEC_ID_TTA ||
           id == AV_CODEC_ID_APE || id == AV_CODEC_ID_AC3 || id == AV_CODEC_ID_EAC3;
}

static int set_up(const PlimAv* av, AVCodecContext* context, const AVCodec* codec,
                  const AVStream* stream)
{
    const int status = av->avcodec_parameters_to_context(context, stream->codecpar);
    context->codec_id = codec->id;
    context->pkt_timebase = stream->time_base;
    if (codec->id == AV_CODEC_ID_OPUS) {
        context->request_sample_fmt = AV_SAMPLE_FMT_FLT;
    }
    if (has_checksums(codec->id)) {
        context->err_recognition = (int)((uint32_t)AV_EF_CRCCHECK | (uint32_t)AV_EF_EXPLODE);
    }
    // Only AC-3 has this. Its dialogue level is not applied by default.
    av->av_opt_set(context, "drc_scale", "0", AV_OPT_SEARCH_CHILDREN);
    return status < 0 ? status : av->avcodec_open2(context, codec, NULL);
}

AVCodecContext* plim_codec_open(const PlimAv* av, const AVStream* stream, GError** error)
{
    const AVCodec* const codec = find_codec(av, stream->codecpar);
    if (!codec) {
        g_autofree char* coding = plim_streams_name_coding(av, stream->codecpar->codec_id, 0);
        plim_fail(error, "has audio in %s, which this FFmpeg cannot decode", coding);
        return NULL;
    }
    AVCodecContext* context = av->avcodec_alloc_context3(codec);
    const int status = context ? set_up(av, context, codec, stream) : AVERROR(ENOMEM);
    if (status < 0) {
        av->avcodec_free_context(&context);
        plim_av_fail(av, status, error);
    }
    return context;
}
