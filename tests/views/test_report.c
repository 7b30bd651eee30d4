// The report's page, and its two formats.
#include "tests/views/canvas.h"
#include "ui/report/report_page.h"

#include <string.h>

static PlimEventList events;
static PlimSpec spec;

static PlimReport make_report(PlimCanvas* canvas, int64_t break_count)
{
    for (int64_t i = 0; i < break_count; ++i) {
        plim_canvas_store(canvas, (PlimSpan){i * 30, i * 30 + 29}, -20, -6);
        plim_canvas_store(canvas, (PlimSpan){i * 30 + 29, i * 30 + 30}, -20, -0.25F);
    }
    plim_events_scan(&events, canvas->store, -1);
    canvas->readings.integrated_lufs = -20;
    canvas->readings.max_true_peak_dbtp = -0.3F;
    canvas->readings.channels[0].programme.true_peak_dbtp = -0.3F;
    canvas->readings.duration_s = 60;
    spec = (PlimSpec){.label = "EBU R128",
                      .judges = {[PLIM_LIMIT_LOUDNESS] = true, [PLIM_LIMIT_TRUE_PEAK] = true},
                      .limits = canvas->data.settings.limits};
    return (PlimReport){.title = "=Mix <b>\"1\"</b> & 雪",
                        .subtitle = "A subtitle",
                        .layout = canvas->data.layout,
                        .readings = &canvas->readings,
                        .store = canvas->store,
                        .histogram = &canvas->histogram,
                        .events = &events,
                        .specs = &spec,
                        .spec_count = 1};
}

static uint32_t draw_report(PlimCanvas* canvas, const PlimReport* report)
{
    canvas->rect = (PlimRect){0, 0, PLIM_REPORT_WIDTH, PLIM_REPORT_HEIGHT};
    plim_scene_restart(canvas->scene, &canvas->look);
    const uint32_t page_count = plim_report_draw(canvas->scene, report, &canvas->curves);
    plim_canvas_paint(canvas);
    return page_count;
}

PLIM_TEST(the_page_holds_the_title_figures_verdict_and_events)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimReport report = make_report(canvas, 2);
    draw_report(canvas, &report);
    assert_shows(canvas, "|=Mix <b>\"1\"</b> & 雪|A subtitle|FAIL|");
    assert_shows(canvas, "|Does not meet the limits for EBU R128|");
    assert_shows(canvas,
                 "|Integrated loudness|−23.0 LUFS ±0.5 LU|−20.00 LUFS|missed: 3.00 LU too high|");
    assert_shows(canvas, "|True peak|at most −1.0 dBTP|−0.30 dBTP|missed: 0.70 dB too high|");
    assert_shows(canvas, "|Integrated|−20.0|LUFS|True peak|−0.3|dBTP|");
    assert_shows(canvas, "|0:02.9|Ceiling|L|−0.25 dBTP|0:05.9|Ceiling|L|−0.25 dBTP|");

    spec.judges[PLIM_LIMIT_LOUDNESS] = false;
    draw_report(canvas, &report);
    assert_shows(canvas, "|FAIL|");
    assert_shows(canvas, "Integrated loudness was not judged|");
    assert_null(strstr(canvas->words->str, "arget"));
    report.spec_count = 0;
    draw_report(canvas, &report);
    assert_shows(canvas, "|A subtitle|Integrated|");
}

PLIM_TEST(only_a_whole_measurement_gets_the_word_pass)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    const PlimReport report = make_report(canvas, 0);
    spec.judges[PLIM_LIMIT_LOUDNESS] = false;
    spec.limits.ceiling_dbtp = 0;
    draw_report(canvas, &report);
    assert_shows(canvas, "|PASS|");

    canvas->readings.bad_samples = 5;
    draw_report(canvas, &report);
    assert_shows(canvas,
                 "|FAIL|Bad samples, which were metered as silence: 5|Measured only in part|");

    canvas->readings.bad_samples = 0;
    canvas->readings.status = PLIM_STATUS_RECOUNTING;
    draw_report(canvas, &report);
    assert_shows(canvas, "|FAIL|The loudness was still being recounted.");

    canvas->readings.status = 0;
    canvas->readings.duration_s = 0;
    draw_report(canvas, &report);
    assert_shows(canvas, "|A subtitle|Nothing was measured|Integrated|");
}

PLIM_TEST(the_gain_reduction_is_that_of_the_measured_time)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimReport report = make_report(canvas, 1);
    canvas->readings.programme_gain_reduction_db = 6;
    canvas->readings.max_gain_reduction_db = 1;
    report.has_side_chain = true;
    draw_report(canvas, &report);
    assert_shows(canvas, "|Highest gain reduction 6.0 dB|");
}

PLIM_TEST(the_channels_are_the_programmes_and_not_the_numbers_at_the_bars)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_MONO_URI, PLIM_STORE_RUNNING);
    const PlimReport report = make_report(canvas, 0);
    PlimChannelReadings* const channel = &canvas->readings.channels[0];
    channel->max_peak_dbfs = channel->max_true_peak_dbtp = -30;
    channel->overs = 9;
    channel->programme.peak_dbfs = -0.6F;
    channel->programme.overs = 2;
    draw_report(canvas, &report);
    assert_shows(canvas, "|M|−0.6|−0.3|2|");
}

PLIM_TEST(a_crowded_page_says_how_many_events_it_left_out)
{
    static const PlimLayout widest = {.channel_count = PLIM_MAX_CHANNELS};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    g_autofree char* endless = g_strnfill(2000, 'W');
    PlimReport report = make_report(canvas, 1200);
    report.layout = &widest;
    report.title = report.subtitle = endless;
    canvas->readings.bad_samples = 5;
    const uint32_t page_count = draw_report(canvas, &report);
    assert_int_equal(page_count, 1);
    assert_shows(canvas, " of 1200, with the ceiling at −1.0 dBTP|0:02.9|");
    assert_shows(canvas, "metered as silence: 5|");
    const PlimMark* const last =
        &g_array_index(canvas->scene->marks, PlimMark, canvas->scene->marks->len - 1);
    assert_between(last->box.y + last->box.height, 0, PLIM_REPORT_HEIGHT - 60);
}

static cairo_status_t read_bytes(void* closure, unsigned char* bytes, unsigned int length)
{
    const unsigned char** const cursor = closure;
    memcpy(bytes, *cursor, length);
    *cursor += length;
    return CAIRO_STATUS_SUCCESS;
}

PLIM_TEST(an_empty_measurement_makes_an_a4_page_in_both_formats)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_MONO_URI, PLIM_STORE_TIMELINE);
    const PlimReport report = make_report(canvas, 0);
    g_autoptr(GBytes) png = plim_report_render(&report, PLIM_REPORT_PNG, NULL);
    const unsigned char* cursor = g_bytes_get_data(png, NULL);
    cairo_surface_t* const image = cairo_image_surface_create_from_png_stream(read_bytes, &cursor);
    assert_near(cairo_image_surface_get_width(image), 210 / 25.4 * 192, 1);
    assert_near(cairo_image_surface_get_height(image), 297 / 25.4 * 192, 1);
    cairo_surface_destroy(image);

    g_autoptr(GBytes) pdf = plim_report_render(&report, PLIM_REPORT_PDF, NULL);
    gsize size = 0;
    const char* const bytes = g_bytes_get_data(pdf, &size);
    assert_memory_equal(bytes, "%PDF-", 5);
    assert_memory_equal(bytes + size - 6, "%%EOF\n", 6);
}
