#include "ui/window/monitor/switches.h"

const PlimSwitch plim_switches[PLIM_SWITCH_COUNT] = {
    [PLIM_SWITCH_SOURCE] = {"Hear the side chain", "Side chain", "A/B",
                            "Hear the side chain in place of the input (T).", GDK_KEY_t,
                            PLIM_PORT_SOURCE, 1},
    [PLIM_SWITCH_MATCH] =
        {"Hear both equally loud", "Match", "Match",
         "Turn the louder of input and side chain down to the other's loudness (G).", GDK_KEY_g,
         PLIM_PORT_MATCH, 1},
    [PLIM_SWITCH_MONO] = {"Hear in mono", "Mono", "Mono",
                          "The sum of left and right, on both speakers (O).", GDK_KEY_o,
                          PLIM_PORT_LISTEN, PLIM_LISTEN_MID},
    [PLIM_SWITCH_SIDE] = {"Hear the sides", "Side", "Side",
                          "The difference of left and right, on both speakers (I).", GDK_KEY_i,
                          PLIM_PORT_LISTEN, PLIM_LISTEN_SIDE},
    [PLIM_SWITCH_LEFT] = {"Hear the left channel", "Left", "L",
                          "The left channel on both speakers (J).", GDK_KEY_j, PLIM_PORT_LISTEN,
                          PLIM_LISTEN_LEFT},
    [PLIM_SWITCH_RIGHT] = {"Hear the right channel", "Right", "R",
                           "The right channel on both speakers (K).", GDK_KEY_k, PLIM_PORT_LISTEN,
                           PLIM_LISTEN_RIGHT},
    [PLIM_SWITCH_SWAP] = {"Hear left and right swapped", "Swap", "Swap",
                          "Left and right change places (Y).", GDK_KEY_y, PLIM_PORT_LISTEN,
                          PLIM_LISTEN_SWAPPED},
    [PLIM_SWITCH_SOLO] = {"Hear one range", "Solo", "Solo",
                          "Only one range of frequencies (B). Drag over the spectrum to choose it, "
                          "and drag inside it to sweep it.",
                          GDK_KEY_b, PLIM_PORT_SOLO, 1},
    [PLIM_SWITCH_DIM] = {"Hear it dimmed", "Dim", "Dim", "20 dB down (D).", GDK_KEY_d,
                         PLIM_PORT_DIM, 1},
    [PLIM_SWITCH_MUTE] = {"Hear nothing", "Mute", "Mute", "Silence. The meters go on (X).",
                          GDK_KEY_x, PLIM_PORT_MUTE, 1},
};

bool plim_switch_is_on(const PlimModel* model, PlimSwitchId id)
{
    return model->controls.values[plim_switches[id].port] == plim_switches[id].value;
}

void plim_switch_set(PlimModel* model, PlimSwitchId id, bool is_on)
{
    if (is_on != plim_switch_is_on(model, id)) {
        plim_model_set_control(model, plim_switches[id].port, is_on ? plim_switches[id].value : 0);
    }
}

void plim_switches_clear(PlimModel* model)
{
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        plim_switch_set(model, id, false);
    }
}

bool plim_switches_take_key(PlimModel* model, guint key)
{
    if (!model->variant->is_monitor) {
        return false;
    }
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        if (key == plim_switches[id].key) {
            plim_switch_set(model, id, !plim_switch_is_on(model, id));
            return true;
        }
    }
    if (key == GDK_KEY_n) {
        plim_switches_clear(model);
    }
    return key == GDK_KEY_n;
}
