// How the shim starts the window program, and how the program says why it has ended.
#ifndef PLIM_UI_LINK_LAUNCH_H
#define PLIM_UI_LINK_LAUNCH_H

/// The program's file in the bundle.
#define PLIM_WINDOW_PROGRAM "plimsoll-window"

/// The descriptor on which the program finds its end of the socket.
#define PLIM_LINK_DESCRIPTOR 3

#define PLIM_MIN_SCALE_PERCENT 100U
#define PLIM_MAX_SCALE_PERCENT 300U

/// The program's arguments. Numbers are whole and decimal.
typedef enum {
    PLIM_ARGUMENT_PROGRAM,
    PLIM_ARGUMENT_VERSION, ///< The shim's, which is older after an upgrade under a running host
    PLIM_ARGUMENT_PLUGIN_URI,
    PLIM_ARGUMENT_FRAME, ///< The X window to fill
    PLIM_ARGUMENT_SCALE_PERCENT,
    PLIM_ARGUMENT_TITLE, ///< The host's ui:windowTitle, or empty
    PLIM_ARGUMENT_COUNT,
} PlimArgument;

typedef enum {
    PLIM_EXIT_DONE = 0,
    PLIM_EXIT_USAGE = 64,
    PLIM_EXIT_OTHER_VERSION = 65,
    PLIM_EXIT_NO_DISPLAY = 66,
    PLIM_EXIT_NO_LIBRARY = 127, ///< From the dynamic loader
} PlimExitStatus;

#endif
