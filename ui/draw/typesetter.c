#include "ui/draw/typesetter.h"

#include <string.h>

/// The memory is emptied when it holds this many texts.
#define MAX_ENTRIES 1500U

struct PlimTypesetter {
    PangoContext* context;
    PangoFontDescription* font;
    GHashTable* entries;
};

typedef struct {
    PlimTypeRequest request; ///< First, so that an entry is its own key
    PlimSetText set;
    char text[]; ///< The request's
} Entry;

static guint hash_request(gconstpointer key)
{
    const PlimTypeRequest* const request = key;
    return g_str_hash(request->text) * 31U + (guint)(request->size_px * 4) + (guint)request->weight;
}

static gboolean requests_are_equal(gconstpointer first, gconstpointer second)
{
    const PlimTypeRequest* const a = first;
    const PlimTypeRequest* const b = second;
    return a->size_px == b->size_px && a->weight == b->weight && a->width_px == b->width_px &&
           a->height_px == b->height_px && strcmp(a->text, b->text) == 0;
}

static void free_entry(gpointer data)
{
    Entry* const entry = data;
    g_object_unref(entry->set.layout);
    g_free(entry);
}

PlimTypesetter* plim_typesetter_new(const char* families)
{
    PlimTypesetter* const typesetter = g_new(PlimTypesetter, 1);
    typesetter->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    typesetter->font = pango_font_description_new();
    typesetter->entries = g_hash_table_new_full(hash_request, requests_are_equal, free_entry, NULL);
    pango_font_description_set_family(typesetter->font, families);

    cairo_font_options_t* const options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    pango_cairo_context_set_font_options(typesetter->context, options);
    cairo_font_options_destroy(options);
    return typesetter;
}

void plim_typesetter_free(PlimTypesetter* typesetter)
{
    g_hash_table_unref(typesetter->entries);
    pango_font_description_free(typesetter->font);
    g_object_unref(typesetter->context);
    g_free(typesetter);
}

/// Only the digits, because some fonts' tabular forms also widen spaces and punctuation.
static void make_digits_tabular(PangoLayout* layout, const char* text)
{
    static const char digits[] = "0123456789";
    PangoAttrList* const attributes = pango_attr_list_new();
    for (size_t at = strcspn(text, digits); text[at]; at += strcspn(text + at, digits)) {
        PangoAttribute* const tabular = pango_attr_font_features_new("tnum");
        tabular->start_index = (guint)at;
        at += strspn(text + at, digits);
        tabular->end_index = (guint)at;
        pango_attr_list_insert(attributes, tabular);
    }
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
}

static PlimSetText set_afresh(PlimTypesetter* typesetter, const PlimTypeRequest* request)
{
    PlimSetText set = {.layout = pango_layout_new(typesetter->context)};
    pango_font_description_set_absolute_size(typesetter->font, request->size_px * PANGO_SCALE);
    pango_font_description_set_weight(typesetter->font, request->weight);
    pango_layout_set_font_description(set.layout, typesetter->font);
    pango_layout_set_auto_dir(set.layout, FALSE);
    pango_layout_set_single_paragraph_mode(set.layout, request->height_px == 0);
    pango_layout_set_text(set.layout, request->text, -1);
    make_digits_tabular(set.layout, request->text);
    if (request->width_px > 0) {
        pango_layout_set_width(set.layout, request->width_px * PANGO_SCALE);
        pango_layout_set_height(set.layout, request->height_px * PANGO_SCALE);
        pango_layout_set_wrap(set.layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_ellipsize(set.layout, PANGO_ELLIPSIZE_END);
    }
    PangoRectangle logical;
    pango_layout_get_pixel_extents(set.layout, &set.ink, &logical);
    set.width_px = logical.width;
    set.height_px = logical.height;
    set.baseline_px = PANGO_PIXELS(pango_layout_get_baseline(set.layout));
    return set;
}

PlimSetText plim_typesetter_set(PlimTypesetter* typesetter, const PlimTypeRequest* request)
{
    Entry* entry = g_hash_table_lookup(typesetter->entries, request);
    if (!entry) {
        if (g_hash_table_size(typesetter->entries) >= MAX_ENTRIES) {
            g_hash_table_remove_all(typesetter->entries);
        }
        const size_t text_bytes = strlen(request->text) + 1;
        entry = g_malloc(sizeof(*entry) + text_bytes);
        entry->set = set_afresh(typesetter, request);
        entry->request = *request;
        entry->request.text = memcpy(entry->text, request->text, text_bytes);
        g_hash_table_add(typesetter->entries, entry);
    }
    return entry->set;
}

bool plim_typesetter_lacks_glyphs(PlimTypesetter* typesetter, const char* text)
{
    const PlimTypeRequest request = {.text = text, .size_px = 12, .weight = PANGO_WEIGHT_NORMAL};
    return pango_layout_get_unknown_glyphs_count(plim_typesetter_set(typesetter, &request).layout) >
           0;
}
