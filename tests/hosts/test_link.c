// What each end of the socket accepts, and the reading of the desktop's settings.
#include "protocol/ports.h"
#include "tests/host/check.h"
#include "ui/link/link.h"
#include "ui/shim/xsettings.h"

#include <math.h>
#include <sys/socket.h>
#include <unistd.h>

#define STEREO plim_variant_find(PLIM_STEREO_URI)

static uint32_t index_of(const char* symbol)
{
    PlimPortList ports;
    plim_variant_ports(plim_variant_find("urn:plimsoll:stereo"), &ports);
    return plim_ports_find_symbol(&ports, symbol);
}

/// Also checks that no other length is accepted.
static bool is_accepted(const PlimPacket* packet, PlimDirection direction)
{
    uint8_t bytes[PLIM_MAX_PACKET_BYTES + 1] = {0};
    const size_t size = plim_packet_encode(packet, bytes);
    PlimPacket decoded;
    assert_false(plim_packet_decode(bytes, size - 1, STEREO, direction, &decoded));
    assert_false(plim_packet_decode(bytes, size + 1, STEREO, direction, &decoded));
    return plim_packet_decode(bytes, size, STEREO, direction, &decoded);
}

static bool control_is_accepted(uint32_t index, float value)
{
    return is_accepted(&(PlimPacket){PLIM_PACKET_CONTROL, .control = {index, value}}, PLIM_TO_SHIM);
}

PLIM_TEST(only_control_inputs_with_allowed_values_pass)
{
    assert_true(control_is_accepted(index_of("target"), -14.0F));
    assert_true(control_is_accepted(index_of("scale"), 14.0F));
    assert_false(control_is_accepted(index_of("scale"), 15.0F));
    assert_false(control_is_accepted(index_of("target"), 0.0F));
    assert_false(control_is_accepted(index_of("target"), NAN));
    assert_false(control_is_accepted(index_of("integrated"), -23.0F));
    assert_false(control_is_accepted(index_of("in_1"), 0.0F));
    assert_false(control_is_accepted(PLIM_CONTROL_INDEX, 0.0F));
    assert_false(control_is_accepted(UINT32_MAX, 0.0F));
}

static bool geometry_is_accepted(PlimSize size, PlimSize minimum)
{
    return is_accepted(&(PlimPacket){PLIM_PACKET_RESIZE, .geometry = {size, minimum}},
                       PLIM_TO_SHIM);
}

PLIM_TEST(only_possible_sizes_pass)
{
    assert_true(geometry_is_accepted((PlimSize){100, 200}, (PlimSize){100, 200}));
    assert_false(geometry_is_accepted((PlimSize){100, 199}, (PlimSize){100, 200}));
    assert_false(geometry_is_accepted((PlimSize){0, 200}, (PlimSize){0, 200}));
    assert_false(geometry_is_accepted((PlimSize){PLIM_MAX_SIDE_PX + 1, 200}, (PlimSize){1, 1}));
}

PLIM_TEST(packets_travel_one_way_for_one_plugin)
{
    static const struct {
        PlimPacket packet;
        bool to_window;
        bool to_shim;
    } cases[] = {
        {{.kind = PLIM_PACKET_PING}, true, true},
        {{.kind = PLIM_PACKET_GAP}, true, false},
        {{PLIM_PACKET_RESIZE, .geometry = {{9, 9}, {1, 1}}}, false, true},
        {{PLIM_PACKET_MESSAGE, .message = {.kind = PLIM_MESSAGE_RESET}}, false, true},
        {{PLIM_PACKET_MESSAGE, .message = {PLIM_MESSAGE_VIEW, .view.text = "a=1"}}, true, true},
        {{PLIM_PACKET_MESSAGE, .message = {.kind = PLIM_MESSAGE_HISTOGRAM}}, true, false},
        {{PLIM_PACKET_MESSAGE,
          .message = {PLIM_MESSAGE_UPDATE, .update.readings.channel_count = 2}},
         true,
         false},
        {{PLIM_PACKET_MESSAGE,
          .message = {PLIM_MESSAGE_UPDATE, .update.readings.channel_count = 6}},
         false,
         false},
        {{.kind = (PlimPacketKind)99}, false, false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        assert_int_equal(is_accepted(&cases[i].packet, PLIM_TO_WINDOW), cases[i].to_window);
        assert_int_equal(is_accepted(&cases[i].packet, PLIM_TO_SHIM), cases[i].to_shim);
    }
}

PLIM_TEST(socket_never_blocks_or_signals)
{
    int ends[2];
    assert_int_equal(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends), 0);
    const PlimLink link = {ends[0], STEREO, PLIM_TO_SHIM};
    PlimPacket packet = {.kind = PLIM_PACKET_PING};
    assert_int_equal(plim_link_receive(&link, &packet), PLIM_LINK_LATER);
    PlimLinkStatus status = PLIM_LINK_OK;
    while (status == PLIM_LINK_OK) {
        status = plim_link_send(&link, &packet);
    }
    assert_int_equal(status, PLIM_LINK_LATER);
    close(ends[1]);
    assert_int_equal(plim_link_send(&link, &packet), PLIM_LINK_CLOSED);
    assert_int_equal(plim_link_receive(&link, &packet), PLIM_LINK_CLOSED);
    close(ends[0]);
}

PLIM_TEST(xsettings_are_read_past_other_types)
{
    // Big-endian: a string, a colour, then the integer 0x18000.
    static const uint8_t settings[] = "\1\0\0\0\0\0\0\11\0\0\0\3"
                                      "\1\0\0\5Theme\0\0\0\0\0\0\0\0\0\0\5plain\0\0\0"
                                      "\2\0\0\3Ink\0\0\0\0\0\1\2\3\4\5\6\7\10"
                                      "\0\0\0\7Xft/DPI\0\0\0\0\0\0\1\200\0";
    const size_t size = sizeof settings - 1;
    assert_int_equal(plim_xsettings_integer(settings, size, "Xft/DPI"), 96 * 1024);
    assert_int_equal(plim_xsettings_integer(settings, size, "Xft/DP"), 0);
    assert_int_equal(plim_xsettings_integer(settings, size, "Theme"), 0);
    for (size_t cut = 0; cut < size; ++cut) {
        uint8_t* const start = g_memdup2(settings, cut);
        assert_int_equal(plim_xsettings_integer(start, cut, "Xft/DPI"), 0);
        g_free(start);
    }
}
