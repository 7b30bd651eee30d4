// FFmpeg's libraries. They take as long to load as ten minutes of WAV take to measure, so they are
// loaded when first needed. The major versions must be those of the headers.
#ifndef PLIM_FILES_FFMPEG_LIBRARY_H
#define PLIM_FILES_FFMPEG_LIBRARY_H

#include <glib.h>
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/opt.h>
#include <libswresample/swresample.h>

#include <stdbool.h>

/// FFmpeg 5.1 changed how channels are described.
#ifndef PLIM_AV_HAS_LAYOUTS
#define PLIM_AV_HAS_LAYOUTS (LIBAVUTIL_VERSION_INT >= AV_VERSION_INT(57, 28, 100))
#endif

#if PLIM_AV_HAS_LAYOUTS
#define PLIM_AV_CHANNEL_COUNT(owner) ((owner)->ch_layout.nb_channels)
#define PLIM_AV_CHANNEL_MASK(owner)                                                                \
    ((owner)->ch_layout.order == AV_CHANNEL_ORDER_NATIVE ? (owner)->ch_layout.u.mask : 0)
#else
#define PLIM_AV_CHANNEL_COUNT(owner) ((owner)->channels)
#define PLIM_AV_CHANNEL_MASK(owner) ((owner)->channel_layout)
#endif

#define PLIM_AV_FUNCTIONS(EACH)                                                                    \
    EACH(av_dict_free)                                                                             \
    EACH(av_dict_get)                                                                              \
    EACH(av_dict_set)                                                                              \
    EACH(av_find_input_format)                                                                     \
    EACH(av_frame_alloc)                                                                           \
    EACH(av_frame_free)                                                                            \
    EACH(av_free)                                                                                  \
    EACH(av_get_exact_bits_per_sample)                                                             \
    EACH(av_log_set_callback)                                                                      \
    EACH(av_malloc)                                                                                \
    EACH(av_opt_set)                                                                               \
    EACH(av_opt_set_int)                                                                           \
    EACH(av_packet_alloc)                                                                          \
    EACH(av_packet_free)                                                                           \
    EACH(av_packet_unref)                                                                          \
    EACH(av_probe_input_format3)                                                                   \
    EACH(av_read_frame)                                                                            \
    EACH(av_seek_frame)                                                                            \
    EACH(av_strerror)                                                                              \
    EACH(avcodec_alloc_context3)                                                                   \
    EACH(avcodec_descriptor_get)                                                                   \
    EACH(avcodec_find_decoder)                                                                     \
    EACH(avcodec_find_decoder_by_name)                                                             \
    EACH(avcodec_flush_buffers)                                                                    \
    EACH(avcodec_free_context)                                                                     \
    EACH(avcodec_open2)                                                                            \
    EACH(avcodec_parameters_to_context)                                                            \
    EACH(avcodec_receive_frame)                                                                    \
    EACH(avcodec_send_packet)                                                                      \
    EACH(avformat_alloc_context)                                                                   \
    EACH(avformat_close_input)                                                                     \
    EACH(avformat_find_stream_info)                                                                \
    EACH(avformat_open_input)                                                                      \
    EACH(avio_alloc_context)                                                                       \
    EACH(avio_context_free)                                                                        \
    EACH(swr_alloc)                                                                                \
    EACH(swr_convert)                                                                              \
    EACH(swr_free)                                                                                 \
    EACH(swr_init)

// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name cannot stand in them.
#define PLIM_AV_MEMBER(name) __typeof__(name)* name;

typedef struct {
    PLIM_AV_FUNCTIONS(PLIM_AV_MEMBER)
} PlimAv;

/// Any thread may call it. Returns null with `error` set to say that `what` needs the libraries.
const PlimAv* plim_av_load(const char* what, GError** error);

/// The libraries print nothing. Until the next call, this thread counts in `count` the errors that
/// they would have printed about `subject`, which may be null.
void plim_av_count_errors(const void* subject, uint32_t* count);

/// Fails with FFmpeg's words for `status`.
bool plim_av_fail(const PlimAv* av, int status, GError** error);

#endif
