#include "tests/oracle/x42.h"

#include "tests/host/events.h"
#include "tests/host/notify.h"

#include <lv2/atom/util.h>

#include <math.h>

#define X42 "http://gareus.org/oss/lv2/meters#"

enum {
    KEY_START = 1,
    KEY_SETTINGS = 7,
    SETTING_TRUE_PEAK = 64,
};

LilvWorld* plim_x42_load(void)
{
    static const char* const bundles[] = {
        "/usr/lib/lv2/meters.lv2",
        "/usr/lib64/lv2/meters.lv2",
        "/usr/local/lib/lv2/meters.lv2",
    };
    LilvWorld* world = NULL;
    for (size_t i = 0; !world && i < G_N_ELEMENTS(bundles); ++i) {
        world = plim_world_load(bundles[i], NULL);
    }
    return world;
}

static void send_request(PlimHost* host, const char* kind, int32_t key, float value)
{
    const struct {
        LV2_Atom_Object_Body object;
        LV2_Atom_Property_Body key_head;
        int32_t key[2];
        LV2_Atom_Property_Body value_head;
        float value[2];
    } body = {
        {0, plim_urid(kind)},
        {plim_urid(X42 "controlkey"), 0, {sizeof(key), plim_urid(LV2_ATOM__Int)}},
        {key},
        {plim_urid(X42 "controlval"), 0, {sizeof(value), plim_urid(LV2_ATOM__Float)}},
        {value},
    };
    plim_host_send_atom(host, 0, plim_urid(LV2_ATOM__Object), &body, sizeof(body));
}

PlimHost* plim_x42_new(LilvWorld* world, double rate_hz, bool with_true_peak)
{
    g_autoptr(GError) error = NULL;
    const PlimHostConfig config = {.world = world, .uri = X42 "EBUr128", .rate_hz = rate_hz};
    PlimHost* const host = plim_host_new(&config, &error);
    g_assert_no_error(error);
    send_request(host, X42 "metercfg", KEY_SETTINGS, with_true_peak ? SETTING_TRUE_PEAK : 0);
    send_request(host, X42 "metercfg", KEY_START, 0.0F);
    return host;
}

void plim_x42_open_window(PlimHost* host)
{
    send_request(host, X42 "meteron", 0, 0.0F);
}

static double read_level(const PlimHost* host, const char* key)
{
    const LV2_Atom* level = NULL;
    uint32_t cursor = 0;
    for (const LV2_Atom* atom = NULL; (atom = plim_host_next_atom(host, &cursor));) {
        const LV2_Atom_Object* const object = (const LV2_Atom_Object*)atom;
        if (object->body.otype == plim_urid(X42 "ebulevels")) {
            lv2_atom_object_get(object, plim_urid(key), &level, 0);
        }
    }
    return (double)(level ? ((const LV2_Atom_Float*)level)->body : NAN);
}

double plim_x42_integrated(const PlimHost* host)
{
    return read_level(host, X42 "ebu_integrated");
}

double plim_x42_true_peak(const PlimHost* host)
{
    return read_level(host, X42 "truepeak");
}
