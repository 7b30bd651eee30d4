// The build's tool for the Turtle files:
//
//     make-turtle manifest|plugins|presets window|no-window
#include "ttl/turtle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char** argv)
{
    const char* const file = argc == 3 ? argv[1] : "";
    const bool has_window = argc == 3 && strcmp(argv[2], "window") == 0;
    if (strcmp(file, "manifest") == 0) {
        plim_turtle_manifest(has_window);
    } else if (strcmp(file, "plugins") == 0) {
        plim_turtle_plugins(has_window);
    } else if (strcmp(file, "presets") == 0) {
        plim_turtle_presets();
    } else {
        fputs("Usage: make-turtle manifest|plugins|presets window|no-window\n", stderr);
        return EXIT_FAILURE;
    }
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
