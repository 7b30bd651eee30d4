// Fuzzes the command's own reading of file headers, and the layouts that come of it.
#include "files/formats/container.h"
#include "tests/fuzz/fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

#define ADD_SEED(text) plim_fuzz_add_seed(seeds, text, sizeof(text) - 1)

/// The rest of a W64 chunk's name, which is not looked at.
#define GUID "............"

static int fd;
static char path[32];

void plim_fuzz_start(GPtrArray* seeds)
{
    fd = memfd_create("input", 0);
    g_assert(fd >= 0);
    g_snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    ADD_SEED("RIFF\60\0\0\0WAVEfmt \30\0\0\0\376\377..................\77\0\0\0data\4\0\0\0....");
    ADD_SEED("RF64\377\377\377\377WAVEds64\20\0\0\0\50\0\0\0\0\0\0\0\4\0\0\0\0\0\0\0"
             "data\377\377\377\377....");
    ADD_SEED("riff" GUID "\110\0\0\0\0\0\0\0wave" GUID "data" GUID "\40\0\0\0\0\0\0\0........");
    ADD_SEED("FORM\0\0\0\54AIFFCHAN\0\0\0\14\0\171\0\6........SSND\0\0\0\14\0\0\0\0........");
    ADD_SEED("caff\0\1\0\0chan\0\0\0\0\0\0\0\40\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0\41................"
             "data\377\377\377\377\377\377\377\377........");
    ADD_SEED(".snd\0\0\0\30\0\0\0\4................");
    ADD_SEED("ID3\4\0\0\0\0\0\2..fLaC\204\0\0\62\0\0\0\0\1\0\0\0\46\0\0\0"
             "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x3F");
    ADD_SEED("OggS\0\4....................\1\23OpusHead..........\1");
    ADD_SEED("\377\373\220\0....");
}

static void check_layouts(const PlimContainer* container)
{
    for (uint32_t count = 1; count <= PLIM_MAX_CHANNELS; ++count) {
        PlimLayout layout = container->layout;
        plim_speakers_complete(&layout, count, container->order);
        g_assert(layout.channel_count == count);
        for (uint32_t channel = 0; channel < count; ++channel) {
            g_assert(layout.speakers[channel] < PLIM_SPEAKER_COUNT);
        }
    }
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    const bool is_written = ftruncate(fd, 0) == 0 && pwrite(fd, bytes, size, 0) == (ssize_t)size;
    g_assert(is_written);
    PlimSource* const source = plim_source_open(path, NULL);
    const PlimContainer container = plim_container_probe(source);
    g_assert(container.kind != PLIM_CONTAINER_CHUNKS || container.data_offset >= container.start);
    check_layouts(&container);
    plim_container_ending(&container, source, size);
    g_assert(plim_source_check(source, NULL));
    plim_source_close(source);
}
