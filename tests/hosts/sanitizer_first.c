// Preloaded after AddressSanitizer into a host that was built without it, and initialised before
// any other library. Otherwise the sanitizer starts inside the first malloc(), which in a GTK host
// is under a lock of gettext's that it takes too, and the host hangs.
#include <stdlib.h>

__attribute__((constructor)) static void start_sanitizer(void)
{
    void* volatile memory = malloc(1);
    free(memory);
}
