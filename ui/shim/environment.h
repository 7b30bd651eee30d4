// The window program's environment: the host's, without what would load the host's own libraries
// and modules into the system's GTK, or would scale the window a second time.
#ifndef PLIM_UI_SHIM_ENVIRONMENT_H
#define PLIM_UI_SHIM_ENVIRONMENT_H

/// A null-terminated list that borrows the strings of `inherited`. Free the list alone, with
/// free(). Returns null when memory is short.
char** plim_environment_new(char* const* inherited);

#endif
