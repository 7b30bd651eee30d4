// The desktop's XSETTINGS property, which the shim reads inside the host.
#include "ui/shim/xsettings.h"
#include "tests/fuzz/fuzz.h"

void plim_fuzz_start(GPtrArray* seeds)
{
    static const char settings[] = "\0\0\0\0\0\0\0\0\2\0\0\0"
                                   "\1\0\1\0T\0\0\0\0\0\0\0\2\0\0\0on\0\0"
                                   "\0\0\7\0Xft/DPI\0\0\0\0\0\0\200\1\0";
    plim_fuzz_add_seed(seeds, settings, sizeof settings - 1);
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    static const char name[] = "Xft/DPI";
    g_assert(plim_xsettings_integer(bytes, size, name) == 0 ||
             memmem(bytes, size, name, sizeof name - 1));
}
