#include "files/base/output_file.h"

#include "files/base/error.h"
#include "files/base/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct PlimOutputFile {
    char* path;   ///< As the user gave it
    char* target; ///< The file to replace, with links followed; null when writing directly
    char* spare;  ///< The new file's name until it is committed
    bool spare_exists;
    FILE* stream;
    int failure; ///< The errno of the first failure, or 0
};

static bool note(PlimOutputFile* file, bool succeeded)
{
    if (!succeeded && file->failure == 0) {
        file->failure = errno ? errno : EIO;
    }
    return file->failure == 0;
}

static bool check(const PlimOutputFile* file, GError** error)
{
    return file->failure == 0 ||
           plim_fail(error, "cannot write %s: %s",
                     plim_path_is_standard(file->path) ? "to standard output" : file->path,
                     g_strerror(file->failure));
}

static int open_spare(PlimOutputFile* file)
{
    g_autofree char* folder = g_path_get_dirname(file->target);
    g_autofree char* unique = g_uuid_string_random();
    file->spare = g_strdup_printf("%s/.plimsoll-%s", folder, unique);
    // A nameless file leaves nothing behind if we are killed, but not every system has them.
    int fd = access("/proc/self/fd", X_OK) == 0 ? open(folder, O_WRONLY | O_TMPFILE, 0666) : -1;
    if (fd < 0) {
        fd = open(file->spare, O_WRONLY | O_CREAT | O_EXCL, 0666);
        file->spare_exists = fd >= 0;
    }
    return fd;
}

static int open_descriptor(PlimOutputFile* file)
{
    struct stat status;
    if (stat(file->path, &status) != 0) {
        file->target = g_strdup(file->path);
        return errno == ENOENT ? open_spare(file) : -1;
    }
    if (!S_ISREG(status.st_mode)) {
        return open(file->path, O_WRONLY | O_NOCTTY);
    }
    file->target = realpath(file->path, NULL);
    const int fd = file->target && access(file->target, W_OK) == 0 ? open_spare(file) : -1;
    if (fd >= 0) {
        fchmod(fd, status.st_mode & 0777U);
    }
    return fd;
}

PlimOutputFile* plim_output_file_new(const char* path, GError** error)
{
    PlimOutputFile* const file = g_new0(PlimOutputFile, 1);
    file->path = g_strdup(path);
    if (plim_path_is_standard(path)) {
        file->stream = stdout;
        return file;
    }
    const int fd = open_descriptor(file);
    if (note(file, fd >= 0) && !note(file, (file->stream = fdopen(fd, "w")) != NULL)) {
        close(fd);
    }
    if (!check(file, error)) {
        plim_output_file_free(file);
        return NULL;
    }
    return file;
}

void plim_output_file_free(PlimOutputFile* file)
{
    if (file->stream && file->stream != stdout) {
        fclose(file->stream);
    }
    if (file->spare_exists) {
        unlink(file->spare);
    }
    g_free(file->path);
    g_free(file->target);
    g_free(file->spare);
    g_free(file);
}

void plim_output_file_write(PlimOutputFile* file, const void* bytes, size_t size)
{
    if (file->failure == 0) {
        note(file, fwrite(bytes, 1, size, file->stream) == size);
    }
}

static bool name_spare(PlimOutputFile* file)
{
    if (!file->spare_exists) {
        g_autofree char* link = g_strdup_printf("/proc/self/fd/%d", fileno(file->stream));
        file->spare_exists = linkat(AT_FDCWD, link, AT_FDCWD, file->spare, AT_SYMLINK_FOLLOW) == 0;
    }
    return file->spare_exists;
}

bool plim_output_file_commit(PlimOutputFile* file, GError** error)
{
    if (note(file, fflush(file->stream) == 0) && file->target &&
        note(file, fsync(fileno(file->stream)) == 0 && name_spare(file) &&
                       rename(file->spare, file->target) == 0)) {
        file->spare_exists = false;
    }
    return check(file, error);
}
