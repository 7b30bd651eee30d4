// The inline display, as a host gets it from the plugin. Places on the bars are worked out here
// from the levels that are played.
#include "plugin/strip/inline_display.h"
#include "plugin/strip/picture.h"
#include "tests/host/check.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"
#include "tests/host/state.h"

#include <math.h>
#include <stdatomic.h>

#define WIDTH_PX 160

typedef enum {
    DARK,
    GREEN,
    YELLOW,
    ORANGE,
    RED,
    BLUE,
    WHITE,
    OTHER
} Hue;

typedef struct {
    double dbfs[PLIM_INLINE_CHANNELS];
} Levels;

static atomic_uint draws_queued;

static void count_draw(void* handle)
{
    (void)handle;
    ++draws_queued;
}

static PlimHost* new_host(const char* uri)
{
    static PlimInlineQueue queue = {NULL, count_draw};
    static const LV2_Feature feature = {PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI, &queue};
    static const LV2_Feature* const features[] = {&feature, NULL};
    return PLIM_HOST(.uri = uri, .features = features);
}

static const PlimInlineImage* render(PlimHost* host, uint32_t width_px, uint32_t most_height_px)
{
    LilvInstance* const instance = plim_host_instance(host);
    const PlimInlineInterface* const interface =
        lilv_instance_get_extension_data(instance, PLIM_INLINE_DISPLAY_INTERFACE_URI);
    return interface->render(lilv_instance_get_handle(instance), width_px, most_height_px);
}

/// A 1 kHz sine at one level for each input.
static void play_sines(PlimHost* host, Levels levels, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, plim_host_input_count(host), length_s);
    for (uint32_t i = 0; i < audio->channel_count; ++i) {
        plim_signal_sine(plim_audio_channels(audio, i, 1), 1000.0, levels.dbfs[i], 0.0);
    }
    plim_host_play(host, *audio);
}

static uint32_t pixel_at(const PlimInlineImage* image, int32_t x_px, int32_t y_px)
{
    const void* const row = image->data + (ptrdiff_t)y_px * image->stride_bytes;
    return ((const uint32_t*)row)[x_px];
}

static Hue hue_of(uint32_t pixel)
{
    const double red = (pixel >> 16U) & 0xFFU;
    const double green = (pixel >> 8U) & 0xFFU;
    const double blue = pixel & 0xFFU;
    const double highest = fmax(red, fmax(green, blue));
    if (highest < 80) {
        return DARK;
    }
    if (highest - fmin(red, fmin(green, blue)) < 40) {
        return highest > 200 ? WHITE : OTHER;
    }
    if (highest == blue || red < 0.6 * green) {
        return highest == blue ? BLUE : GREEN;
    }
    return green < 0.45 * red ? RED : green < 0.8 * red ? ORANGE : YELLOW;
}

/// The hue at a value on a bar that runs from `low` to `high`.
static Hue hue_on(const PlimInlineImage* image, PlimCanvasBox box, double value, double low,
                  double high)
{
    const int32_t x_px = box.x_px + (int32_t)(box.width_px * (value - low) / (high - low));
    return hue_of(pixel_at(image, x_px, box.y_px + box.height_px / 2));
}

#define assert_level(image, box, dbfs, hue) assert_int_equal(hue_on(image, box, dbfs, -60, 6), hue)
#define assert_loudness(image, box, lu, hue) assert_int_equal(hue_on(image, box, lu, -18, 9), hue)

static uint32_t count_hue(const PlimInlineImage* image, PlimCanvasBox box, Hue hue)
{
    uint32_t count = 0;
    for (int32_t i = 0; i < box.width_px * box.height_px; ++i) {
        count += hue_of(pixel_at(image, box.x_px + i % box.width_px,
                                 box.y_px + i / box.width_px)) == hue;
    }
    return count;
}

static PlimInlineLayout layout_for(uint8_t channel_count, bool has_reduction)
{
    const PlimStripSnapshot snapshot = {.channel_count = channel_count,
                                        .has_reduction = has_reduction};
    return plim_inline_layout(&snapshot, WIDTH_PX, WIDTH_PX);
}

PLIM_TEST(bars_reach_their_levels_in_the_zones_colours)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    const PlimInlineLayout layout = layout_for(2, false);
    play_sines(host, (Levels){{-0.5, -30}}, 1.5);
    const PlimInlineImage* image = render(host, WIDTH_PX, WIDTH_PX);
    assert_level(image, layout.bars[0], -19, GREEN);
    assert_level(image, layout.bars[0], -4.5, YELLOW);
    assert_level(image, layout.bars[0], -2, ORANGE);
    assert_level(image, layout.bars[0], 3, DARK);
    assert_level(image, layout.bars[1], -31, GREEN);
    assert_level(image, layout.bars[1], -30, WHITE);
    assert_level(image, layout.bars[1], -29, DARK);

    // K-20 moves the colours and not the bars, and a full-scale sample lights the lamp.
    plim_host_set(host, "scale", 20);
    play_sines(host, (Levels){{0, -30}}, 0.5);
    image = render(host, WIDTH_PX, WIDTH_PX);
    assert_level(image, layout.bars[0], -21, GREEN);
    assert_level(image, layout.bars[0], -18, ORANGE);
    assert_level(image, layout.bars[0], -15, RED);
    assert_level(image, layout.bars[0], 3, RED);
    assert_level(image, layout.bars[1], -31, GREEN);
    assert_level(image, layout.bars[1], -29, DARK);
}

PLIM_TEST(loudness_stands_against_the_target)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    const PlimInlineLayout layout = layout_for(2, false);
    plim_host_set(host, "tolerance", 0.4);
    play_sines(host, (Levels){{-18, -18}}, 3.5);
    const PlimInlineImage* image = render(host, WIDTH_PX, WIDTH_PX);
    assert_loudness(image, layout.loudness, -1, BLUE);
    assert_loudness(image, layout.loudness, 4.6, ORANGE);
    assert_loudness(image, layout.loudness, 5.4, DARK);
    assert_true(count_hue(image, layout.figure, ORANGE) > 20);
    assert_int_equal(count_hue(image, layout.figure, GREEN), 0);

    plim_host_set(host, "target", -18);
    play_sines(host, (Levels){{-18, -18}}, 0.2);
    image = render(host, WIDTH_PX, WIDTH_PX);
    assert_loudness(image, layout.loudness, 1, DARK);
    assert_true(count_hue(image, layout.figure, GREEN) > 20);
    assert_true(count_hue(image, layout.figure, WHITE) > 100);
    assert_int_equal(count_hue(image, layout.figure, RED), 0);

    play_sines(host, (Levels){{-0.5, -18}}, 0.2);
    assert_true(count_hue(render(host, WIDTH_PX, WIDTH_PX), layout.figure, RED) > 10);
}

static uint32_t count_in_figure(PlimHost* host, Hue hue)
{
    plim_host_play_silence(host, 0.1);
    return count_hue(render(host, WIDTH_PX, WIDTH_PX), layout_for(2, false).figure, hue);
}

PLIM_TEST(loudness_has_no_verdict_until_a_target_is_chosen)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    const PlimInlineLayout layout = layout_for(2, false);
    play_sines(host, (Levels){{-9, -9}}, 3.5);
    const PlimInlineImage* const image = render(host, WIDTH_PX, WIDTH_PX);
    assert_int_equal(hue_on(image, layout.loudness, -9.5, -36, 0), BLUE);
    assert_int_equal(hue_on(image, layout.loudness, -8.5, -36, 0), DARK);
    assert_int_equal(count_hue(image, layout.loudness, WHITE), 0);
    assert_true(count_in_figure(host, WHITE) > 60);
    assert_int_equal(count_in_figure(host, ORANGE) + count_in_figure(host, RED), 0);

    // The ceiling still warns, and a window can choose the default target.
    plim_host_set(host, "ceiling", -12);
    assert_true(count_in_figure(host, RED) > 10);
    assert_true(count_in_figure(host, ORANGE) < 5); // The edges of red letters
    plim_host_send_message(
        host, &(PlimMessage){PLIM_MESSAGE_VIEW, .view = {"width=800\nhas_target=1\n", 1}});
    assert_true(count_in_figure(host, ORANGE) > 20);
}

PLIM_TEST(the_arrow_points_the_way_that_the_level_has_to_go)
{
    static const double levels_dbfs[] = {-30, -16};
    foreach (double, level_dbfs, levels_dbfs) {
        g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
        assert_true(plim_host_apply_preset(host, PLIM_STEREO_URI ":preset:ebu-r128"));
        play_sines(host, (Levels){{*level_dbfs, *level_dbfs}}, 1.0);
        const PlimInlineImage* const image = render(host, WIDTH_PX, WIDTH_PX);
        PlimCanvasBox half = layout_for(2, false).figure;
        half.height_px /= 2;
        const uint32_t upper_count = count_hue(image, half, ORANGE);
        half.y_px += half.height_px;
        // The arrow's head has more ink than its tail.
        assert_int_equal(upper_count > count_hue(image, half, ORANGE), *level_dbfs < -23);
    }
}

PLIM_TEST(a_broken_limit_shows_until_reset_whatever_is_clicked)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    play_sines(host, (Levels){{-17, -17}}, 3.5);
    assert_true(plim_host_apply_preset(host, PLIM_STEREO_URI ":preset:ebu-r128"));
    assert_int_equal(count_in_figure(host, RED), 0);
    assert_true(plim_host_apply_preset(host, PLIM_STEREO_URI ":preset:ebu-r128-s1"));
    const uint32_t one_warning = count_in_figure(host, RED);
    assert_true(one_warning > 10);

    play_sines(host, (Levels){{-0.5, -17}}, 0.1);
    const uint32_t both_warnings = count_in_figure(host, RED);
    assert_true(both_warnings > one_warning + 10);
    for (uint32_t maximum = 0; maximum < PLIM_MAXIMUM_COUNT; ++maximum) {
        plim_host_send_message(
            host, &(PlimMessage){PLIM_MESSAGE_CLEAR, .clear = {maximum, PLIM_ALL_CHANNELS}});
    }
    assert_int_equal(count_in_figure(host, RED), both_warnings);
    plim_host_set(host, "reset", 1);
    assert_int_equal(count_in_figure(host, RED), 0);
}

/// The share of the picture that is amber or red, in silence. Sets a checksum of it.
static double warning_share(PlimHost* host, char** checksum)
{
    plim_host_play_silence(host, 0.1);
    const PlimInlineImage* const image = render(host, WIDTH_PX, WIDTH_PX);
    const PlimCanvasBox all = {0, 0, image->width_px, image->height_px};
    if (checksum) {
        *checksum = g_compute_checksum_for_data(
            G_CHECKSUM_MD5, image->data, (gsize)image->height_px * (gsize)image->stride_bytes);
    }
    return (double)(count_hue(image, all, ORANGE) + count_hue(image, all, RED)) /
           (all.width_px * all.height_px);
}

PLIM_TEST(the_monitor_names_whatever_is_heard_but_the_plain_input)
{
    static const char* const switches[] = {
        "source=1", "match=1",  "solo=1",   "dim=1",    "mute=1",
        "listen=1", "listen=2", "listen=3", "listen=4", "listen=5",
    };
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    foreach (const char*, setting, switches) {
        plim_check_context("%s", *setting);
        g_autoptr(PlimHost) host = new_host(PLIM_MONITOR_URI);
        char* checksum = NULL;
        assert_near(warning_share(host, NULL), 0.0, 0.0);
        assert_true(plim_host_apply_setting(host, *setting, NULL));
        assert_between(warning_share(host, &checksum), 0.2, 0.4);
        assert_true(g_hash_table_add(seen, checksum));
        plim_host_set(host, "freewheel", 1);
        assert_near(warning_share(host, NULL), 0.0, 0.0);
        plim_host_set(host, "freewheel", 0);
        plim_host_set(host, "enabled", 0);
        assert_near(warning_share(host, NULL), 0.0, 0.0);
    }
}

PLIM_TEST(every_figure_looks_different)
{
    static uint32_t pixels[WIDTH_PX * WIDTH_PX];
    const PlimInlineLayout layout = layout_for(0, false);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int16_t tenths = -300; tenths <= 30; ++tenths) {
        const PlimStripSnapshot snapshot = {.integrated_tenths = tenths, .has_figure = true};
        plim_inline_draw(&snapshot, &layout, &(PlimCanvas){pixels, WIDTH_PX, layout.height_px});
        assert_true(g_hash_table_add(
            seen, g_compute_checksum_for_data(G_CHECKSUM_MD5, (void*)pixels, sizeof pixels)));
    }
}

PLIM_TEST(a_track_shows_its_loudness_and_its_margin_with_no_window_open)
{
    PlimHost* const tracks[] = {new_host(PLIM_TRACK_URI), new_host(PLIM_TRACK_URI)};
    plim_host_send_position(tracks[0], 0, 0, 1.0);
    plim_host_send_position(tracks[1], 0, 0, 1.0);
    for (uint32_t tenth = 0; tenth < 40; ++tenth) {
        play_sines(tracks[0], (Levels){{-20.0, -20.0}}, 0.1);
        play_sines(tracks[1], (Levels){{-13.7, -13.7}}, 0.1);
    }
    static uint32_t pixels[WIDTH_PX * WIDTH_PX];
    const PlimStripSnapshot expected = {.channel_count = 2,
                                        .is_track = true,
                                        .measuring = true,
                                        .has_figure = true,
                                        .integrated_tenths = -200,
                                        .has_margin = true,
                                        .margin_tenths = -63};
    const PlimInlineLayout layout = plim_inline_layout(&expected, WIDTH_PX, WIDTH_PX);
    plim_inline_draw(&expected, &layout, &(PlimCanvas){pixels, WIDTH_PX, layout.height_px});
    const PlimInlineImage* const image = render(tracks[0], WIDTH_PX, WIDTH_PX);
    assert_int_not_equal(count_hue(image, layout.margin, DARK),
                         layout.margin.width_px * layout.margin.height_px);
    assert_memory_equal(image->data, pixels,
                        (size_t)layout.loudness.y_px * WIDTH_PX * sizeof(uint32_t));
    plim_host_free(tracks[0]);
    plim_host_free(tracks[1]);
}

PLIM_TEST(gain_reduction_grows_from_the_right)
{
    g_autoptr(PlimHost) host = new_host(PLIM_COMPARE_URI);
    play_sines(host, (Levels){{-16, -16, -10, -10}}, 1.0);
    const PlimInlineImage* const image = render(host, WIDTH_PX, WIDTH_PX);
    const PlimCanvasBox box = layout_for(2, true).reduction;
    assert_int_equal(hue_on(image, box, 5.7, 18, 0), ORANGE);
    assert_int_equal(hue_on(image, box, 6.3, 18, 0), DARK);
}

PLIM_TEST(any_size_is_opaque_and_within_bounds)
{
    static const uint32_t sides_px[] = {1, 2, 7, 30, 81, 400, UINT32_MAX};
    g_autoptr(PlimHost) host = new_host(PLIM_SURROUND71_URI);
    play_sines(host, (Levels){{90, 6, 0, -6, -20, -59, -100, -200}}, 0.5);
    assert_null(render(host, 0, 100));
    assert_null(render(host, 100, 0));
    for (size_t i = 0; i < G_N_ELEMENTS(sides_px) * G_N_ELEMENTS(sides_px); ++i) {
        const uint32_t width_px = sides_px[i / G_N_ELEMENTS(sides_px)];
        const uint32_t height_px = sides_px[i % G_N_ELEMENTS(sides_px)];
        const PlimInlineImage* const image = render(host, width_px, height_px);
        assert_in_range(image->width_px, MIN(width_px, 400), width_px);
        assert_in_range(image->height_px, 1, height_px);
        uint32_t alpha = 0xFF;
        for (int32_t at = 0; at < image->width_px * image->height_px; ++at) {
            alpha &= pixel_at(image, at % image->width_px, at / image->width_px) >> 24U;
        }
        assert_int_equal(alpha, 0xFF);
    }
}

PLIM_TEST(redraws_only_for_a_change_and_not_often)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    g_autoptr(PlimAudio) programme = plim_audio_new(48000, 2, 5.0);
    plim_signal_programme(*programme, 3);
    draws_queued = 0;
    plim_host_play(host, *programme);
    assert_in_range(draws_queued, 25, 101);

    plim_host_play_silence(host, 15.0);
    draws_queued = 0;
    plim_host_play_silence(host, 5.0);
    assert_int_equal(draws_queued, 0);
}

static gpointer play_steps(gpointer host)
{
    for (int step = 0; step < 200; ++step) {
        const double level_dbfs = -40.0 + step % 8 * 5.0;
        plim_host_set(host, "reset", step % 2);
        play_sines(host, (Levels){{level_dbfs, level_dbfs}}, 0.05);
    }
    return NULL;
}

/// Both channels always carry the same signal, so unequal bars would be a torn snapshot.
PLIM_TEST(renders_whole_scenes_while_run_is_busy)
{
    g_autoptr(PlimHost) host = new_host(PLIM_STEREO_URI);
    const PlimInlineLayout layout = layout_for(2, false);
    draws_queued = 0;
    GThread* const audio = g_thread_new("audio", play_steps, host);
    bool all_whole = true;
    for (int i = 0; i < 300; ++i) {
        const PlimInlineImage* const image = render(host, WIDTH_PX, WIDTH_PX);
        for (int32_t x_px = 0; x_px < WIDTH_PX; ++x_px) {
            all_whole &= pixel_at(image, x_px, layout.bars[0].y_px) ==
                         pixel_at(image, x_px, layout.bars[1].y_px);
        }
    }
    g_thread_join(audio);
    assert_true(all_whole);
    assert_true(draws_queued > 50);
}
