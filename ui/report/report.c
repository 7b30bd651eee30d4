#include "ui/report/report.h"

#include "ui/draw/painter.h"
#include "ui/report/report_page.h"

#include <cairo-pdf.h>

/// A PNG has 192 pixels to the inch, and a PDF is laid out on the same grid.
static const double pixels_per_unit = 2;
static const double points_per_unit = 0.75;

static cairo_status_t append_bytes(void* closure, const unsigned char* bytes, unsigned int length)
{
    g_byte_array_append(closure, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

/// A PNG has the pages one below the other.
static cairo_status_t write_png(const PlimScene* scene, uint32_t page_count, GByteArray* bytes)
{
    cairo_surface_t* const surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(PLIM_REPORT_WIDTH * pixels_per_unit),
                                   (int)(PLIM_REPORT_HEIGHT * pixels_per_unit * page_count));
    cairo_t* const cr = cairo_create(surface);
    plim_scene_paint(scene, cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
    }
    cairo_surface_destroy(surface);
    return status;
}

static cairo_status_t write_pdf(const PlimScene* scene, uint32_t page_count, const char* title,
                                GByteArray* bytes)
{
    cairo_surface_t* const surface = cairo_pdf_surface_create_for_stream(
        append_bytes, bytes, PLIM_REPORT_WIDTH * points_per_unit,
        PLIM_REPORT_HEIGHT * points_per_unit);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Plimsoll " PLIM_VERSION);
    cairo_t* const cr = cairo_create(surface);
    cairo_scale(cr, points_per_unit / pixels_per_unit, points_per_unit / pixels_per_unit);
    for (uint32_t page = 0; page < page_count; ++page) {
        plim_scene_paint(scene, cr);
        cairo_show_page(cr);
        cairo_translate(cr, 0, -PLIM_REPORT_HEIGHT * pixels_per_unit);
    }
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = cairo_surface_status(surface);
    }
    cairo_surface_destroy(surface);
    return status;
}

GBytes* plim_report_render(const PlimReport* report, PlimReportFormat format, GError** error)
{
    const PlimLook look = {plim_typesetter_new(PLIM_FONT_FAMILIES), &plim_palette_paper,
                           pixels_per_unit};
    PlimScene* const scene = plim_scene_new(&look);
    PlimCurves curves;
    const uint32_t page_count = plim_report_draw(scene, report, &curves);
    GByteArray* const bytes = g_byte_array_new();
    const cairo_status_t status = format == PLIM_REPORT_PDF
                                      ? write_pdf(scene, page_count, report->title, bytes)
                                      : write_png(scene, page_count, bytes);
    plim_scene_free(scene);
    plim_typesetter_free(look.typesetter);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "the report could not be drawn: %s",
                    cairo_status_to_string(status));
        g_byte_array_unref(bytes);
        return NULL;
    }
    return g_byte_array_free_to_bytes(bytes);
}

bool plim_report_lacks_glyphs(const PlimReport* report)
{
    PlimTypesetter* const typesetter = plim_typesetter_new(PLIM_FONT_FAMILIES);
    bool lacks_glyphs =
        plim_typesetter_lacks_glyphs(typesetter, report->title) ||
        (report->reference && plim_typesetter_lacks_glyphs(typesetter, report->reference_name));
    for (const char* const* note = report->notes; note && *note; ++note) {
        lacks_glyphs = lacks_glyphs || plim_typesetter_lacks_glyphs(typesetter, *note);
    }
    plim_typesetter_free(typesetter);
    return lacks_glyphs;
}
