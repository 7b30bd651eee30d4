#include "plugin/prefault.h"

#include <link.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MADV_POPULATE_READ
#define MADV_POPULATE_READ 22
#endif

static bool holds(const struct dl_phdr_info* library, uintptr_t address)
{
    for (size_t i = 0; i < library->dlpi_phnum; ++i) {
        const ElfW(Phdr)* const segment = &library->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD &&
            address - (library->dlpi_addr + segment->p_vaddr) < segment->p_memsz) {
            return true;
        }
    }
    return false;
}

static int prefault_if_used(struct dl_phdr_info* library, size_t size, void* data)
{
    (void)size;
    (void)data;
    if (!holds(library, (uintptr_t)plim_prefault_code) && !holds(library, (uintptr_t)tan) &&
        !holds(library, (uintptr_t)madvise)) {
        return 0;
    }
    const uintptr_t page_bytes = (uintptr_t)sysconf(_SC_PAGESIZE);
    for (size_t i = 0; i < library->dlpi_phnum; ++i) {
        const ElfW(Phdr)* const segment = &library->dlpi_phdr[i];
        const uintptr_t start = library->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD) {
            madvise((void*)(start - start % page_bytes), start % page_bytes + segment->p_memsz,
                    MADV_POPULATE_READ);
        }
    }
    return 0;
}

void plim_prefault_code(void)
{
    dl_iterate_phdr(prefault_if_used, NULL);
}
