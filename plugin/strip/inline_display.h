// The binary interface of Ardour's inline display extension, for which LV2 has no header.
#ifndef PLIM_PLUGIN_STRIP_INLINE_DISPLAY_H
#define PLIM_PLUGIN_STRIP_INLINE_DISPLAY_H

#include <lv2/core/lv2.h>

#include <stdint.h>

#define PLIM_INLINE_DISPLAY_URI "http://harrisonconsoles.com/lv2/inlinedisplay"
#define PLIM_INLINE_DISPLAY_INTERFACE_URI PLIM_INLINE_DISPLAY_URI "#interface"
#define PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI PLIM_INLINE_DISPLAY_URI "#queue_draw"

/// Pixels of 0xAARRGGBB in the machine's byte order, which last until the next render().
typedef struct {
    unsigned char* data;
    int width_px;
    int height_px;
    int stride_bytes;
} PlimInlineImage;

/// The plugin's extension data. The host calls it on its GUI thread, while run() may be busy.
typedef struct {
    PlimInlineImage* (*render)(LV2_Handle instance, uint32_t width_px, uint32_t most_height_px);
} PlimInlineInterface;

/// The host's feature, by which run() asks for a render().
typedef struct {
    void* handle;
    void (*queue_draw)(void* handle);
} PlimInlineQueue;

#endif
