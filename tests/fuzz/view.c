// The view text that a host's project hands back to the window.
#include "tests/fuzz/fuzz.h"
#include "ui/window/model/reference_text.h"
#include "ui/window/model/view_text.h"

#include <string.h>

void plim_fuzz_start(GPtrArray* seeds)
{
    PlimChoices choices = plim_choices_initial();
    PlimReferences references = {0};
    for (int32_t zoom = 0; zoom <= 300; zoom += 150) {
        choices.values[PLIM_CHOICE_ZOOM] = zoom;
        choices.values[PLIM_CHOICE_WIDTH] = 7 * zoom;
        PlimViewText view = plim_view_text_write(&choices);
        references.items[references.count++] = (PlimReference){.name = "Caf\u00E9"};
        plim_reference_text_append(&view, &references);
        plim_fuzz_add_seed(seeds, view.text, strlen(view.text));
    }
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    char* const text = g_strndup(size > 0 ? (const char*)bytes : "", size);
    const PlimChoices initial = plim_choices_initial();
    PlimChoices choices = initial;
    g_assert(plim_view_text_read(text, &choices) ||
             memcmp(&choices, &initial, sizeof choices) == 0);
    PlimReferences references;
    plim_reference_text_read(text, &references);
    g_free(text);
    for (size_t id = 0; id < PLIM_CHOICE_COUNT; ++id) {
        g_assert(choices.values[id] >= 0);
        g_assert(choices.values[id] <= (int32_t)plim_choice_table[id].maximum);
    }
    g_assert(choices.values[PLIM_CHOICE_ZOOM] == 0 || choices.values[PLIM_CHOICE_ZOOM] >= 100);

    // Whatever was taken in can be written, sent and read back.
    PlimViewText view = plim_view_text_write(&choices);
    plim_reference_text_append(&view, &references);
    PlimChoices again = initial;
    g_assert(plim_view_text_is_valid(view.text, strlen(view.text) + 1));
    g_assert(plim_view_text_read(view.text, &again));
    g_assert(memcmp(&again, &choices, sizeof choices) == 0);
    PlimReferences references_again;
    plim_reference_text_read(view.text, &references_again);
    g_assert(references_again.count == references.count);
    for (uint32_t i = 0; i < references.count; ++i) {
        g_assert(g_utf8_validate(references.items[i].name, -1, NULL));
        g_assert(strcmp(references_again.items[i].name, references.items[i].name) == 0);
    }
}
