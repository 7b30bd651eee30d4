// What a screen reader finds of the embedded window, over an accessibility bus of the test's own.
#include "tests/host/signals.h"
#include "tests/hosts/rig.h"

#include <gio/gio.h>

#define ACCESSIBLE "org.a11y.atspi.Accessible"

typedef struct {
    GDBusConnection* bus;
    const char* owner;
    GString* texts;
} Reader;

/// Returns null when the call fails.
static GVariant* call(const Reader* reader, const char* path, const char* interface,
                      const char* method, GVariant* arguments)
{
    return g_dbus_connection_call_sync(reader->bus, reader->owner, path, interface, method,
                                       arguments, NULL, G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL);
}

static void read_property(const Reader* reader, const char* path, const char* property)
{
    g_autoptr(GVariant) reply = call(reader, path, "org.freedesktop.DBus.Properties", "Get",
                                     g_variant_new("(ss)", ACCESSIBLE, property));
    if (reply) {
        g_autoptr(GVariant) text = NULL;
        g_variant_get(reply, "(v)", &text);
        g_string_append_printf(reader->texts, "%s\n", g_variant_get_string(text, NULL));
    }
}

static void read_tree(const Reader* reader, const char* path)
{
    read_property(reader, path, "Name");
    read_property(reader, path, "Description");
    g_autoptr(GVariant) children = call(reader, path, ACCESSIBLE, "GetChildren", NULL);
    if (!children) {
        return;
    }
    g_autoptr(GVariantIter) each = NULL;
    g_variant_get(children, "(a(so))", &each);
    for (const char* child = NULL; g_variant_iter_next(each, "(&s&o)", NULL, &child);) {
        read_tree(reader, child);
    }
}

/// Whether the texts under the root of any other program on the bus match a regular expression.
static bool can_read(GDBusConnection* bus, const char* pattern)
{
    g_autoptr(GString) texts = g_string_new(NULL);
    Reader reader = {bus, "org.freedesktop.DBus", texts};
    g_autoptr(GVariant) reply = call(&reader, "/", "org.freedesktop.DBus", "ListNames", NULL);
    g_autoptr(GVariantIter) each = NULL;
    g_variant_get(reply, "(as)", &each);
    while (g_variant_iter_next(each, "&s", &reader.owner)) {
        if (!g_str_equal(reader.owner, g_dbus_connection_get_unique_name(bus))) {
            read_tree(&reader, "/org/a11y/atspi/accessible/root");
        }
    }
    return g_regex_match_simple(pattern, texts->str, G_REGEX_DOTALL, 0);
}

static void test_readings_are_in_the_programs_tree(void** state)
{
    PlimRig* const rig = *state;
    g_autoptr(PlimAudio) sine = plim_audio_new(48000, 2, 2.0);
    plim_signal_sine(*sine, 1000.0, -31.0, 0.0);
    plim_host_play(rig->host, *sine);
    plim_host_set(rig->host, "measure", 0);

    g_autoptr(GTestDBus) daemon = g_test_dbus_new(G_TEST_DBUS_NONE);
    g_test_dbus_up(daemon);
    const char* const address = g_test_dbus_get_bus_address(daemon);
    g_setenv("DISPLAY", XDisplayString(plim_display), TRUE);
    g_setenv("AT_SPI_BUS_ADDRESS", address, TRUE);
    g_unsetenv("NO_AT_BRIDGE");
    g_autoptr(GDBusConnection) bus =
        g_dbus_connection_new_for_address_sync(address,
                                               G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                   G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                               NULL, NULL, NULL);
    assert_non_null(bus);

    plim_rig_embed_and_wait(rig);
    run_until(rig, can_read(bus, "\nPlimsoll Stereo\n.*Integrated loudness\n[^\n]*31\\.0"));
    plim_rig_close(rig);
    g_dbus_connection_close_sync(bus, NULL, NULL);
    g_test_dbus_down(daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {PLIM_RIG_TEST(test_readings_are_in_the_programs_tree)};
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
