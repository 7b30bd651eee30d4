// A plugin that commits the offence that its control names, to show that the guard sees each.
#include "tests/safety/guard.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    const float* offence;
    const LV2_URID_Map* map;
    pthread_mutex_t mutex;
    void* volatile memory;
    size_t touched;
    volatile char untouched[1U << 22U];
} Rogue;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features)
{
    (void)descriptor, (void)rate_hz, (void)bundle;
    // Not from the heap, whose pages may have been touched before.
    Rogue* const rogue =
        mmap(NULL, sizeof(Rogue), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (rogue == MAP_FAILED) {
        return NULL;
    }
    rogue->map = features[0]->data;
    pthread_mutex_init(&rogue->mutex, NULL);
    return rogue;
}

static void cleanup(LV2_Handle rogue)
{
    munmap(rogue, sizeof(Rogue));
}

static void connect_port(LV2_Handle rogue, uint32_t index, void* data)
{
    (void)index;
    ((Rogue*)rogue)->offence = data;
}

static void run(LV2_Handle handle, uint32_t frames)
{
    (void)frames;
    Rogue* const rogue = handle;
    switch ((int)*rogue->offence) {
    case PLIM_OFFENCE_ALLOCATION:
        rogue->memory = malloc(16);
        free(rogue->memory);
        break;
    case PLIM_OFFENCE_LOCK:
        pthread_mutex_lock(&rogue->mutex);
        pthread_mutex_unlock(&rogue->mutex);
        break;
    case PLIM_OFFENCE_SYSTEM_CALL:
        (void)getppid();
        break;
    case PLIM_OFFENCE_PAGE_FAULT:
        rogue->touched = (rogue->touched + (1U << 17U)) % sizeof(rogue->untouched);
        rogue->untouched[rogue->touched] = 1;
        break;
    case PLIM_OFFENCE_URID_MAP:
        rogue->map->map(rogue->map->handle, LV2_URID__map);
        break;
    default:
        break;
    }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index)
{
    static const LV2_Descriptor descriptor = {
        "urn:plimsoll:test:rogue", instantiate, connect_port, NULL, run, NULL, cleanup, NULL,
    };
    return index == 0 ? &descriptor : NULL;
}
