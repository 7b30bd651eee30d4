#include "files/folder.h"

#include "files/base/error.h"
#include "files/formats/container.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool plim_file_is_audio(const char* path)
{
    PlimSource* const source =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) && !plim_path_is_standard(path)
            ? plim_source_open(path, NULL)
            : NULL;
    if (!source) {
        return false;
    }
    const PlimContainer container = plim_container_find(source, 0);
    plim_source_close(source);
    return container.kind != PLIM_CONTAINER_OTHER;
}

static bool has_audio_extension(const char* name)
{
    static const char* const extensions[] = {
        "aac",  "ac3", "aif", "aifc", "aiff", "bwf", "caf", "eac3", "ec3",
        "flac", "m4a", "m4b", "mka",  "mkv",  "mov", "mp2", "mp3",  "mp4",
        "mxf",  "oga", "ogg", "opus", "rf64", "w64", "wav", "webm", "wv",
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
    GQueue folders;     ///< Still to be read
    GQueue links;       ///< To folders. They come last, so that a folder keeps its real name
    GHashTable* walked; ///< Links can lead to one folder twice, or in a circle
} Walk;

static void take_entry(Walk* walk, const char* folder, const char* name)
{
    char* const path = g_build_filename(folder, name, NULL);
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    // The correction file of WavPack begins as its audio does.
    const bool is_file = (!exists || S_ISREG(status.st_mode)) && !g_str_has_suffix(name, ".wvc");
    if (exists && S_ISDIR(status.st_mode)) {
        g_queue_push_tail(g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? &walk->links : &walk->folders,
                          path);
    } else if (is_file && (has_audio_extension(name) || plim_file_is_audio(path))) {
        g_ptr_array_add(walk->paths, path);
    } else {
        g_free(path);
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

bool plim_folder_list(const char* folder, GPtrArray* paths, GError** error)
{
    const guint first = paths->len;
    g_autoptr(GHashTable) walked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Walk walk = {paths, G_QUEUE_INIT, G_QUEUE_INIT, walked};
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
