// Code is read in from its file a page at a time, when it first runs. On the audio thread that is a
// page fault, and perhaps a wait for the disk.
#ifndef PLIM_PLUGIN_PREFAULT_H
#define PLIM_PLUGIN_PREFAULT_H

/// Not for the audio thread. Maps all the code and constants of this library, libm and libc now,
/// where the kernel can (Linux 5.14 and later).
void plim_prefault_code(void);

#endif
