#include "files/base/source.h"

#include "files/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PIECE_BYTES 65536U

/// A read of no more than this goes through the cache.
#define SMALL_BYTES 8192U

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
    GChecksum* sum;
    uint64_t summed_bytes;
    uint64_t cache_offset; ///< The cache is what the latest peek into a file has read
    size_t cache_size;
    uint8_t cache[PLIM_SOURCE_PEEK_BYTES];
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
    source->fd = plim_path_is_standard(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                             : open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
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
    g_clear_pointer(&source->sum, g_checksum_free);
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
    if (source->sum && count > 0) {
        g_checksum_update(source->sum, window->data + length, count);
        source->summed_bytes = source->size;
    }
    source->ended = count == 0;
    return (size_t)count;
}

static PlimBytes peek_pipe(PlimSource* source, uint64_t offset, size_t size)
{
    GByteArray* const window = source->window;
    while (!source->ended && source->size < offset + size) {
        if (window->len > source->window_limit + size) {
            g_byte_array_remove_range(window, 0, (guint)(window->len - KEPT_BYTES - size));
        }
        take_piece(source);
    }
    const uint64_t distance = source->size - MIN(offset, source->size);
    if (distance > window->len) {
        source->failure = ESPIPE;
    }
    return distance == 0 || distance > window->len
               ? (PlimBytes){source->cache, 0}
               : (PlimBytes){window->data + window->len - distance, (size_t)distance};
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
    if (!source->window && size > SMALL_BYTES) {
        return read_file(source, offset, bytes, size);
    }
    const PlimBytes found = plim_source_peek(source, offset, size);
    memcpy(bytes, found.data, MIN(size, found.size));
    return MIN(size, found.size);
}

PlimBytes plim_source_peek(PlimSource* source, uint64_t offset, size_t size)
{
    if (offset > INT64_MAX) {
        return (PlimBytes){source->cache, 0};
    }
    if (source->window) {
        return peek_pipe(source, offset, size);
    }
    if (offset >= source->size) {
        return (PlimBytes){source->cache, 0};
    }
    if (offset < source->cache_offset ||
        MIN(offset + size, source->size) > source->cache_offset + source->cache_size) {
        source->cache_offset = offset;
        source->cache_size = read_file(source, offset, source->cache, sizeof source->cache);
    }
    const size_t skipped = (size_t)(offset - source->cache_offset);
    return (PlimBytes){source->cache + skipped, source->cache_size - skipped};
}

bool plim_source_has(PlimSource* source, uint64_t offset, const char* text)
{
    const size_t size = strlen(text);
    const PlimBytes found = plim_source_peek(source, offset, size);
    return found.size >= size && memcmp(found.data, text, size) == 0;
}

uint64_t plim_bytes_number(const uint8_t* bytes, size_t size, bool big_endian)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; ++i) {
        number = number << 8U | bytes[big_endian ? i : size - 1 - i];
    }
    return number;
}

uint64_t plim_source_number(PlimSource* source, uint64_t offset, size_t size, bool big_endian)
{
    uint8_t bytes[8] = {0};
    plim_source_read(source, offset, bytes, size);
    return plim_bytes_number(bytes, size, big_endian);
}

bool plim_source_is_pipe(const PlimSource* source)
{
    return source->window != NULL;
}

uint64_t plim_source_size(const PlimSource* source)
{
    return source->size;
}

bool plim_source_ends_by(PlimSource* source, uint64_t offset)
{
    return offset >= source->size && plim_source_peek(source, offset, 1).size == 0;
}

void plim_source_start_sha256(PlimSource* source)
{
    source->sum = g_checksum_new(G_CHECKSUM_SHA256);
}

const char* plim_source_sha256(PlimSource* source)
{
    for (PlimBytes rest; (rest = plim_source_peek(source, source->summed_bytes, 1)).size;) {
        if (!source->window) {
            g_checksum_update(source->sum, rest.data, (gssize)rest.size);
            source->summed_bytes += rest.size;
        }
    }
    return g_checksum_get_string(source->sum);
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
    if (!source->window) {
        return true;
    }
    if (source->window->len != source->size) {
        return plim_fail(error, "has too long a header to be read from a pipe");
    }
    g_autofree char* path = g_build_filename(g_get_tmp_dir(), "plimsoll-XXXXXX", NULL);
    const int fd = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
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
