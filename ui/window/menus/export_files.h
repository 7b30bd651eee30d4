// The files that the window exports.
#ifndef PLIM_UI_WINDOW_MENUS_EXPORT_FILES_H
#define PLIM_UI_WINDOW_MENUS_EXPORT_FILES_H

#include "ui/window/model/model.h"

typedef enum {
    PLIM_EXPORT_PDF,
    PLIM_EXPORT_PNG,
    PLIM_EXPORT_HISTORY,
    PLIM_EXPORT_EVENTS,
    PLIM_EXPORT_TRACKS,
    PLIM_EXPORT_COUNT,
} PlimExportKind;

/// Writes the measurement as it stands. On failure any earlier file at `path` is left whole.
/// `lacks_glyphs` tells whether a report shows boxes in a name.
bool plim_export_write(const PlimModel* model, PlimExportKind kind, const char* path,
                       bool* lacks_glyphs, GError** error);

#endif
