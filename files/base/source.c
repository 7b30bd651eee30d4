#include "files/base/source.h"

#include "files/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PIECE_BYTES 65536U

/// Room for a header with cover art.
#define START_BYTES ((size_t)64 << 20U)

/// A pipe's window is cut back to this when it has grown to its limit.
#define KEPT_BYTES (PLIM_SOURCE_PAST_BYTES + PIECE_BYTES)

struct PlimSource {
    int fd;
    int failure;        ///< The errno of a failed read, or 0
    uint64_t origin;    ///< Where a file on standard input stood
    uint64_t size;      ///< See plim_source_size()
    GByteArray* window; ///< The latest bytes of a pipe; null for a file
    size_t window_limit;
    bool ended;
};

bool plim_path_is_standard(const char* path)
{
    return strcmp(path, "-") == 0;
}

static bool inspect(PlimSource* source, GError** error)
{
    struct stat status;
    if (source->fd < 0 || fstat(source->fd, &status) != 0) {
        return plim_fail(error, "cannot be opened: %s", g_strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return plim_fail(error, "is a folder, not an audio file");
    }
    if (isatty(source->fd)) {
        return plim_fail(error, "is a terminal, not an audio file or a pipe");
    }
    if (S_ISREG(status.st_mode)) {
        const off_t origin = lseek(source->fd, 0, SEEK_CUR);
        source->origin = (uint64_t)CLAMP(origin, 0, status.st_size);
        source->size = (uint64_t)status.st_size - source->origin;
    } else {
        source->window = g_byte_array_new();
        source->window_limit = START_BYTES;
    }
    return true;
}

PlimSource* plim_source_open(const char* path, GError** error)
{
    PlimSource* const source = g_new0(PlimSource, 1);
    source->fd = plim_path_is_standard(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
    if (!inspect(source, error)) {
        plim_source_close(source);
        return NULL;
    }
    return source;
}

void plim_source_close(PlimSource* source)
{
    if (source->fd >= 0) {
        close(source->fd);
    }
    g_clear_pointer(&source->window, g_byte_array_unref);
    g_free(source);
}

/// Adds the pipe's next bytes to the window, and returns how many.
static size_t take_piece(PlimSource* source)
{
    GByteArray* const window = source->window;
    const guint length = window->len;
    g_byte_array_set_size(window, length + PIECE_BYTES);
    ssize_t count = 0;
    while ((count = read(source->fd, window->data + length, PIECE_BYTES)) < 0 &&
           (errno == EINTR || errno == EAGAIN)) {
        poll(&(struct pollfd){.fd = source->fd, .events = POLLIN}, 1, -1);
    }
    if (count < 0) {
        source->failure = errno;
        count = 0;
    }
    g_byte_array_set_size(window, length + (guint)count);
    source->size += (uint64_t)count;
    source->ended = count == 0;
    return (size_t)count;
}

static size_t read_pipe(PlimSource* source, uint64_t offset, void* bytes, size_t size)
{
    GByteArray* const window = source->window;
    while (!source->ended && source->size < offset + size) {
        if (window->len > source->window_limit + size) {
            g_byte_array_remove_range(window, 0, (guint)(window->len - KEPT_BYTES - size));
        }
        take_piece(source);
    }
    if (offset >= source->size) {
        return 0;
    }
    const uint64_t distance = source->size - offset;
    if (distance > window->len) {
        source->failure = ESPIPE;
        return 0;
    }
    const size_t count = (size_t)MIN(size, distance);
    memcpy(bytes, window->data + window->len - distance, count);
    return count;
}

static size_t read_file(PlimSource* source, uint64_t offset, uint8_t* bytes, size_t size)
{
    size_t done = 0;
    while (done < size && offset + done < source->size) {
        const ssize_t count =
            pread(source->fd, bytes + done, (size_t)MIN(size - done, source->size - offset - done),
                  (off_t)(source->origin + offset + done));
        if (count <= 0) {
            source->failure = count < 0 ? errno : source->failure;
            break;
        }
        done += (size_t)count;
    }
    return done;
}

size_t plim_source_read(PlimSource* source, uint64_t offset, void* bytes, size_t size)
{
    if (offset > INT64_MAX) {
        return 0;
    }
    return source->window ? read_pipe(source, offset, bytes, size)
                          : read_file(source, offset, bytes, size);
}

bool plim_source_has(PlimSource* source, uint64_t offset, const char* text)
{
    char bytes[16];
    const size_t size = MIN(strlen(text), sizeof bytes);
    return plim_source_read(source, offset, bytes, size) == size && memcmp(bytes, text, size) == 0;
}

uint64_t plim_source_number(PlimSource* source, uint64_t offset, size_t size, bool big_endian)
{
    uint8_t bytes[8] = {0};
    plim_source_read(source, offset, bytes, size);
    uint64_t number = 0;
    for (size_t i = 0; i < size; ++i) {
        number = number << 8U | bytes[big_endian ? i : size - 1 - i];
    }
    return number;
}

bool plim_source_is_pipe(const PlimSource* source)
{
    return source->window != NULL;
}

uint64_t plim_source_size(const PlimSource* source)
{
    return source->size;
}

void plim_source_release_start(PlimSource* source)
{
    source->window_limit = 4 * KEPT_BYTES;
}

static bool write_all(int fd, const uint8_t* bytes, size_t size)
{
    while (size > 0) {
        const ssize_t count = write(fd, bytes, size);
        if (count < 0) {
            return false;
        }
        bytes += count;
        size -= (size_t)count;
    }
    return true;
}

static bool copy_pipe(PlimSource* source, int fd)
{
    do {
        if (!write_all(fd, source->window->data, source->window->len)) {
            return false;
        }
        g_byte_array_set_size(source->window, 0);
    } while (!source->ended && take_piece(source) > 0);
    return true;
}

bool plim_source_spool(PlimSource* source, GError** error)
{
    if (source->window->len != source->size) {
        return plim_fail(error, "has too long a header to be read from a pipe");
    }
    g_autofree char* path = g_build_filename(g_get_tmp_dir(), "plimsoll-XXXXXX", NULL);
    const int fd = g_mkstemp(path);
    if (fd < 0 || unlink(path) != 0 || !copy_pipe(source, fd)) {
        plim_fail(error, "this format needs a copy of the pipe in %s, which failed: %s",
                  g_get_tmp_dir(), g_strerror(errno));
        if (fd >= 0) {
            close(fd);
        }
        return false;
    }
    close(source->fd);
    source->fd = fd;
    g_clear_pointer(&source->window, g_byte_array_unref);
    return true;
}

bool plim_source_check(const PlimSource* source, GError** error)
{
    return source->failure == 0 ||
           plim_fail(error, "cannot be read: %s", g_strerror(source->failure));
}
