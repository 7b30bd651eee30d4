#include "files/folder.h"

#include "files/base/error.h"
#include "files/ffmpeg/ffmpeg.h"
#include "files/part.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static PlimContent find_content(const char* path, bool looks_inside)
{
    PlimSource* const source =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) && !plim_path_is_standard(path)
            ? plim_source_open(path, NULL)
            : NULL;
    if (!source) {
        return PLIM_CONTENT_OTHER;
    }
    const PlimContainer container = plim_part_identify(source, 0);
    const bool may_be_video = container.kind == PLIM_CONTAINER_BOXES ||
                              container.kind == PLIM_CONTAINER_MEDIA ||
                              container.kind == PLIM_CONTAINER_OGG;
    PlimContent content =
        container.kind == PLIM_CONTAINER_OTHER ? PLIM_CONTENT_OTHER : PLIM_CONTENT_AUDIO;
    if (looks_inside && may_be_video) {
        content = plim_ffmpeg_find_content(source, &container);
    }
    plim_source_close(source);
    return content;
}

bool plim_file_is_audio(const char* path)
{
    return find_content(path, false) != PLIM_CONTENT_OTHER;
}

/// Whether the name promises audio, or video that may have some.
static bool has_audio_extension(const char* name)
{
    static const char* const extensions[] = {
        "3g2",  "3gp",  "aa",   "aa3", "aac",  "aax",  "ac3",    "ac4",  "adts", "aif",
        "aifc", "aiff", "alac", "amr", "ape",  "asf",  "au",     "avi",  "awb",  "bw64",
        "bwf",  "caf",  "dff",  "dsd", "dsf",  "dts",  "dtshd",  "dv",   "eac3", "ec3",
        "f4a",  "f4v",  "flac", "flv", "latm", "loas", "m2a",    "m2t",  "m2ts", "m4a",
        "m4b",  "m4p",  "m4r",  "m4v", "mka",  "mkv",  "mlp",    "mov",  "mp1",  "mp2",
        "mp3",  "mp4",  "mpa",  "mpc", "mpeg", "mpg",  "mpp",    "mts",  "mxf",  "nut",
        "ofr",  "oga",  "ogg",  "ogv", "oma",  "opus", "ra",     "rf64", "rm",   "rmvb",
        "sd2",  "shn",  "snd",  "spx", "tak",  "thd",  "truehd", "ts",   "tta",  "vob",
        "voc",  "vqf",  "w64",  "wav", "wave", "webm", "wma",    "wmv",  "wtv",  "wv",
    };
    const char* const dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < G_N_ELEMENTS(extensions); ++i) {
        if (g_ascii_strcasecmp(dot + 1, extensions[i]) == 0) {
            return true;
        }
    }
    return false;
}

typedef struct {
    GPtrArray* paths;
    GPtrArray* warnings;
    GQueue folders;     ///< Still to be read
    GQueue links;       ///< To folders. They come last, so that a folder keeps its real name
    GHashTable* walked; ///< Links can lead to one folder twice, or in a circle
} Walk;

static void take_entry(Walk* walk, const char* folder, const char* name)
{
    g_autofree char* path = g_build_filename(folder, name, NULL);
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode)) {
        GQueue* const queue =
            g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? &walk->links : &walk->folders;
        g_queue_push_tail(queue, g_steal_pointer(&path));
        return;
    }
    // The correction file of WavPack begins as its audio does.
    if ((exists && !S_ISREG(status.st_mode)) || g_str_has_suffix(name, ".wvc")) {
        return;
    }
    const PlimContent content = find_content(path, true);
    if (content == PLIM_CONTENT_SILENT_VIDEO) {
        g_ptr_array_add(walk->warnings,
                        g_strconcat(path, ": is a video with no sound, and was passed over", NULL));
    } else if (content == PLIM_CONTENT_AUDIO || has_audio_extension(name)) {
        g_ptr_array_add(walk->paths, g_steal_pointer(&path));
    }
}

static bool read_folder(Walk* walk, const char* folder, GError** error)
{
    struct stat status;
    DIR* const entries = stat(folder, &status) == 0 ? opendir(folder) : NULL;
    if (!entries) {
        return plim_fail(error, "cannot read the folder %s: %s", folder, g_strerror(errno));
    }
    const bool is_new =
        g_hash_table_add(walk->walked, g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev,
                                                       (uintmax_t)status.st_ino));
    for (const struct dirent* entry = NULL; is_new && (entry = readdir(entries));) {
        if (entry->d_name[0] != '.') {
            take_entry(walk, folder, entry->d_name);
        }
    }
    closedir(entries);
    return true;
}

static int compare_paths(const void* a, const void* b)
{
    return strcmp(*(const char* const*)a, *(const char* const*)b);
}

bool plim_folder_list(const char* folder, GPtrArray* paths, GPtrArray* warnings, GError** error)
{
    const guint first = paths->len;
    g_autoptr(GHashTable) walked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Walk walk = {paths, warnings, G_QUEUE_INIT, G_QUEUE_INIT, walked};
    bool is_read = read_folder(&walk, folder, error);
    while (walk.folders.length || walk.links.length) {
        g_autofree char* next = g_queue_pop_head(walk.folders.length ? &walk.folders : &walk.links);
        is_read = is_read && read_folder(&walk, next, error);
    }
    if (is_read && paths->len == first) {
        return plim_fail(error, "is a folder with no audio files in it");
    }
    if (is_read) {
        qsort(paths->pdata + first, paths->len - first, sizeof *paths->pdata, compare_paths);
    }
    return is_read;
}
