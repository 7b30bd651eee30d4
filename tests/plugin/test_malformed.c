// Malformed atoms on `control` are ignored.
#include "tests/host/notify.h"
#include "tests/plugin/play.h"

#include <lv2/time/time.h>

#include <string.h>

/// The body of a time:Position that stops the transport.
typedef struct {
    LV2_Atom_Object_Body object;
    LV2_Atom_Property_Body speed_head;
    float speed;
    uint32_t padding;
} Stop;

static Stop make_stop(void)
{
    return (Stop){
        .object = {0, plim_urid(LV2_TIME__Position)},
        .speed_head = {plim_urid(LV2_TIME__speed), 0, {sizeof(float), plim_urid(LV2_ATOM__Float)}},
    };
}

// A plugin that has measured for a second, and goes on while the transport rolls.
static PlimHost* start_rolling(void)
{
    PlimHost* const host = PLIM_HOST(.rate_hz = 8000.0);
    plim_host_set(host, "transport", 2);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -23.0, 1.0);
    return host;
}

// Whether an atom stopped or reset the measurement, cleared a maximum or drew an answer.
static bool has_effect(LV2_URID type, const void* body, size_t size)
{
    g_autoptr(PlimHost) host = start_rolling();
    plim_host_send_atom(host, 0, type, body, (uint32_t)size);
    g_autoptr(PlimAudio) block = plim_audio_new(8000.0, 2, 0.1);
    plim_signal_sine(*block, 1000.0, -40.0, 0.0);
    plim_host_run(host, *block);
    assert_true(plim_host_notify_is_valid(host));
    uint32_t cursor = 0;
    return plim_host_next_atom(host, &cursor) ||
           fabs(plim_host_get(host, "duration") - 1.1) > GRID_S ||
           fabs(plim_host_get(host, "max_peak_1") + 23.0) > 0.01;
}

static bool stop_has_effect(Stop stop, size_t size)
{
    return has_effect(plim_urid(LV2_ATOM__Object), &stop, size);
}

PLIM_TEST(a_position_that_is_cut_short)
{
    assert_true(stop_has_effect(make_stop(), sizeof(Stop)));
    for (size_t size = 0; size < offsetof(Stop, padding); ++size) {
        plim_check_context("%zu bytes", size);
        assert_false(stop_has_effect(make_stop(), size));
    }
}

PLIM_TEST(a_position_whose_property_has_a_wrong_size)
{
    static const uint32_t sizes[] = {0, 3, 9, 4096, 0x7FFFFFFFU, 0xFFFFFFF0U, 0xFFFFFFFFU};
    foreach (uint32_t, size, sizes) {
        plim_check_context("size %u", *size);
        Stop stop = make_stop();
        stop.speed_head.value.size = *size;
        assert_false(stop_has_effect(stop, sizeof(stop)));
    }
}

PLIM_TEST(a_position_of_wrong_types)
{
    Stop stop = make_stop();
    assert_false(has_effect(plim_urid(LV2_ATOM__Chunk), &stop, sizeof(stop)));
    assert_false(has_effect(0, &stop, sizeof(stop)));
    stop.speed_head.value.type = plim_urid(LV2_ATOM__String);
    assert_false(stop_has_effect(stop, sizeof(stop)));
    stop = make_stop();
    stop.object.otype = plim_urid(LV2_TIME__Rate);
    assert_false(stop_has_effect(stop, sizeof(stop)));
}

PLIM_TEST(a_speed_that_is_not_a_number)
{
    Stop stop = make_stop();
    stop.speed = NAN;
    assert_false(stop_has_effect(stop, sizeof(stop)));
}

PLIM_TEST(a_request_of_a_wrong_length_or_type)
{
    static const PlimMessage requests[] = {
        {.kind = PLIM_MESSAGE_RESET},
        {PLIM_MESSAGE_WATCH, .watch_flags = PLIM_WATCH_GREET},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_PEAK, 0}},
    };
    const LV2_URID type = plim_urid(PLIM_MESSAGE_URI);
    foreach (PlimMessage, request, requests) {
        uint8_t bytes[PLIM_MAX_MESSAGE_BYTES] = {0};
        const size_t right_size = plim_message_encode(request, bytes, sizeof(bytes));
        for (size_t size = 0; size <= right_size + 8; ++size) {
            plim_check_context("kind %d, %zu bytes", request->kind, size);
            assert_int_equal(has_effect(type, bytes, size), size == right_size);
        }
        assert_false(has_effect(plim_urid(LV2_ATOM__Chunk), bytes, right_size));
    }
}

PLIM_TEST(a_request_for_a_channel_that_the_plugin_lacks)
{
    const PlimMessage request = {PLIM_MESSAGE_CLEAR,
                                 .clear = {PLIM_MAXIMUM_PEAK, PLIM_MAX_CHANNELS - 1}};
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
    const size_t size = plim_message_encode(&request, bytes, sizeof(bytes));
    assert_false(has_effect(plim_urid(PLIM_MESSAGE_URI), bytes, size));
}

typedef struct {
    LV2_Atom_Sequence sequence;
    LV2_Atom_Event event;
    Stop stop;
} Control;

static Control make_control(void)
{
    return (Control){
        {{sizeof(Control) - sizeof(LV2_Atom), plim_urid(LV2_ATOM__Sequence)}, {0, 0}},
        {{0}, {sizeof(Stop), plim_urid(LV2_ATOM__Object)}},
        make_stop(),
    };
}

// Runs a block with `control` on the port, and returns how much of it was measured.
static double seconds_measured(const Control* control)
{
    g_autoptr(PlimHost) host = start_rolling();
    g_autoptr(PlimAudio) block = plim_programme_for(host, 1, 0.1);
    plim_host_run_with_control(host, *block, control,
                               sizeof(LV2_Atom) + control->sequence.atom.size);
    assert_audio_passed(host, block);
    return plim_host_get(host, "duration") - 1.0;
}

PLIM_TEST(a_sequence_that_ends_inside_an_event)
{
    Control control = make_control();
    assert_near(seconds_measured(&control), 0.0, GRID_S);
    while (control.sequence.atom.size-- > 0) {
        plim_check_context("a sequence of %u bytes", control.sequence.atom.size);
        assert_near(seconds_measured(&control), 0.1, GRID_S);
    }
}

PLIM_TEST(an_event_that_is_longer_than_its_sequence)
{
    static const uint32_t sizes[] = {sizeof(Stop) + 1, 65536, 0xFFFFFFE9U, 0xFFFFFFF0U,
                                     0xFFFFFFFFU};
    foreach (uint32_t, size, sizes) {
        Control control = make_control();
        control.event.body.size = *size;
        assert_near(seconds_measured(&control), 0.1, GRID_S);
    }
}

PLIM_TEST(an_event_outside_the_block_leaves_the_audio_whole)
{
    static const int64_t frames[] = {-1, INT64_MIN, 800, INT64_C(1) << 32, INT64_MAX};
    foreach (int64_t, frame, frames) {
        Control control = make_control();
        control.event.time.frames = *frame;
        assert_near(seconds_measured(&control), *frame < 0 ? 0.0 : 0.1, GRID_S);
    }
}

PLIM_TEST(a_message_with_more_items_than_it_can_hold_is_refused)
{
    PlimMessage message = {.kind = PLIM_MESSAGE_UPDATE};
    message.update.readings.channel_count = 2;
    message.update.scope.count = PLIM_SCOPE_POINTS;
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES] = {0};
    const size_t size = plim_message_encode(&message, bytes, sizeof(bytes));
    assert_true(plim_message_decode(bytes, size, &message));

    // The count comes just before the points, which end the message.
    const size_t point_bytes = sizeof(message.update.scope.points[0]);
    const uint32_t count = PLIM_SCOPE_POINTS + 1;
    memcpy(bytes + size - PLIM_SCOPE_POINTS * point_bytes - sizeof(count), &count, sizeof(count));
    assert_false(plim_message_decode(bytes, size + point_bytes, &message));
}
