// Takes the place of the C library's allocator and locks in the whole process, plugins included.
// Each function tells the guard, and then does what it always does.
#include "tests/safety/guard.h"

#include <dlfcn.h>

// Under names of its own, since the library's headers declare each with attributes and parameter
// names that differ between versions.
#define DECLARE(result, name, parameters)                                                          \
    __attribute__((visibility("default"))) result replace_##name parameters __asm__(#name)

// The allocator is reached by glibc's second names for it, because dlsym() itself allocates.
#define ALLOCATOR(name, original, parameters, arguments)                                           \
    void* original_##name parameters __asm__(original);                                            \
    DECLARE(void*, name, parameters);                                                              \
    void* replace_##name parameters                                                                \
    {                                                                                              \
        plim_guard_note(PLIM_OFFENCE_ALLOCATION);                                                  \
        return original_##name arguments;                                                          \
    }

#define FORWARD(offence, name, parameters, arguments)                                              \
    DECLARE(int, name, parameters);                                                                \
    int replace_##name parameters                                                                  \
    {                                                                                              \
        static union {                                                                             \
            void* address;                                                                         \
            __typeof__(replace_##name)* function;                                                  \
        } original;                                                                                \
        plim_guard_note(offence);                                                                  \
        if (!original.address) {                                                                   \
            original.address = dlsym(RTLD_NEXT, #name);                                            \
        }                                                                                          \
        return original.function arguments;                                                        \
    }

#define LOCK(name) FORWARD(PLIM_OFFENCE_LOCK, name, (void* lock), (lock))

ALLOCATOR(malloc, "__libc_malloc", (size_t size), (size))
ALLOCATOR(calloc, "__libc_calloc", (size_t count, size_t size), (count, size))
ALLOCATOR(realloc, "__libc_realloc", (void* memory, size_t size), (memory, size))
ALLOCATOR(memalign, "__libc_memalign", (size_t alignment, size_t size), (alignment, size))
ALLOCATOR(aligned_alloc, "__libc_memalign", (size_t alignment, size_t size), (alignment, size))
FORWARD(PLIM_OFFENCE_ALLOCATION, posix_memalign, (void** memory, size_t alignment, size_t size),
        (memory, alignment, size))

LOCK(pthread_mutex_lock)
LOCK(pthread_mutex_trylock)
LOCK(pthread_rwlock_rdlock)
LOCK(pthread_rwlock_wrlock)
LOCK(pthread_spin_lock)
LOCK(mtx_lock)
LOCK(sem_wait)

void original_free(void* memory) __asm__("__libc_free");
DECLARE(void, free, (void* memory));

void replace_free(void* memory)
{
    plim_guard_note(PLIM_OFFENCE_ALLOCATION);
    original_free(memory);
}
