#include "files/ffmpeg/library.h"

#include "files/base/error.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

static PlimAv functions;
static char failure[256];

static _Thread_local struct {
    const void* subject;
    uint32_t* count;
} watch;

static void on_log_line(void* subject, int level, const char* format, va_list values)
{
    (void)format;
    (void)values;
    if (level <= AV_LOG_ERROR && subject && subject == watch.subject) {
        ++*watch.count;
    }
}

static bool find_functions(void)
{
#define ROW(name) {#name, offsetof(PlimAv, name)},
    static const struct {
        const char* name;
        size_t offset;
    } rows[] = {PLIM_AV_FUNCTIONS(ROW)};
    // libavformat brings libavcodec and libavutil with it.
    void* const formats =
        dlopen("libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR), RTLD_LAZY);
    void* const resampling =
        formats ? dlopen("libswresample.so." AV_STRINGIFY(LIBSWRESAMPLE_VERSION_MAJOR), RTLD_LAZY)
                : NULL;
    for (size_t i = 0; resampling && i < G_N_ELEMENTS(rows); ++i) {
        void* const address =
            dlsym(g_str_has_prefix(rows[i].name, "swr_") ? resampling : formats, rows[i].name);
        if (!address) {
            return false;
        }
        memcpy((char*)&functions + rows[i].offset, &address, sizeof address);
    }
    return resampling != NULL;
}

static void* load(void* unused)
{
    (void)unused;
    if (!find_functions()) {
        const char* const cause = dlerror();
        g_strlcpy(failure, cause ? cause : "", sizeof failure);
        return NULL;
    }
    functions.av_log_set_callback(on_log_line);
    return &functions;
}

const PlimAv* plim_av_load(const char* what, GError** error)
{
    static GOnce once = G_ONCE_INIT;
    const PlimAv* const av = g_once(&once, load, NULL);
    if (!av) {
        plim_fail(error,
                  "is %s, which needs FFmpeg's libraries (libavformat, libavcodec and "
                  "libswresample), and they cannot be loaded: %s",
                  what, failure);
    }
    return av;
}

void plim_av_count_errors(const void* subject, uint32_t* count)
{
    watch.subject = subject;
    watch.count = count;
}

bool plim_av_fail(const PlimAv* av, int status, GError** error)
{
    char cause[128] = "";
    av->av_strerror(status, cause, sizeof cause);
    return plim_fail(error, "cannot be decoded, and may be cut off or damaged (FFmpeg: %s)", cause);
}
