#include "ttl/turtle.h"

#include <stdio.h>
#include <stdlib.h>

void plim_turtle_string(const char* text)
{
    putchar('"');
    for (; *text; ++text) {
        if (*text == '"' || *text == '\\') {
            putchar('\\');
        }
        putchar(*text);
    }
    putchar('"');
}

void plim_turtle_decimal(float value)
{
    char text[64];
    for (int decimals = 1; decimals < 20; ++decimals) {
        snprintf(text, sizeof(text), "%.*f", decimals, (double)value);
        if (strtof(text, NULL) == value) {
            break;
        }
    }
    fputs(text, stdout);
}

void plim_turtle_prefixes(void)
{
    fputs("@prefix atom: <http://lv2plug.in/ns/ext/atom#> .\n"
          "@prefix doap: <http://usefulinc.com/ns/doap#> .\n"
          "@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n"
          "@prefix idpy: <http://harrisonconsoles.com/lv2/inlinedisplay#> .\n"
          "@prefix log: <http://lv2plug.in/ns/ext/log#> .\n"
          "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
          "@prefix opts: <http://lv2plug.in/ns/ext/options#> .\n"
          "@prefix param: <http://lv2plug.in/ns/ext/parameters#> .\n"
          "@prefix patch: <http://lv2plug.in/ns/ext/patch#> .\n"
          "@prefix pg: <http://lv2plug.in/ns/ext/port-groups#> .\n"
          "@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .\n"
          "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"
          "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
          "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
          "@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .\n"
          "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"
          "@prefix time: <http://lv2plug.in/ns/ext/time#> .\n"
          "@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .\n"
          "@prefix units: <http://lv2plug.in/ns/extensions/units#> .\n"
          "@prefix urid: <http://lv2plug.in/ns/ext/urid#> .\n"
          "@prefix work: <http://lv2plug.in/ns/ext/worker#> .\n",
          stdout);
}
