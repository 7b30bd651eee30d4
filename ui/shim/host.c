#include "ui/shim/host.h"

#include "protocol/pieces.h"
#include "protocol/ports.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2_util.h>
#include <lv2/options/options.h>

#include <string.h>

static void read_options(PlimUiHost* host, const LV2_Options_Option* options, LV2_URID_Map* map)
{
    const LV2_URID scale_key = map->map(map->handle, LV2_UI__scaleFactor);
    const LV2_URID title_key = map->map(map->handle, LV2_UI__windowTitle);
    const LV2_URID float_type = map->map(map->handle, LV2_ATOM__Float);
    const LV2_URID string_type = map->map(map->handle, LV2_ATOM__String);

    for (const LV2_Options_Option* option = options; option && option->key; ++option) {
        if (!option->value) {
            continue;
        }
        if (option->key == scale_key && option->type == float_type &&
            option->size == sizeof host->scale) {
            memcpy(&host->scale, option->value, sizeof host->scale);
        } else if (option->key == title_key && option->type == string_type) {
            host->title = option->value;
        }
    }
}

bool plim_ui_host_init(PlimUiHost* host, LV2UI_Write_Function write, LV2UI_Controller controller,
                       const LV2_Feature* const* features)
{
    *host = (PlimUiHost){
        .write = write,
        .controller = controller,
        .resize = lv2_features_data(features, LV2_UI__resize),
        .parent = (uintptr_t)lv2_features_data(features, LV2_UI__parent),
    };
    LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
    lv2_log_logger_init(&host->logger, map, map ? lv2_features_data(features, LV2_LOG__log) : NULL);
    if (!map) {
        lv2_log_error(&host->logger, "Plimsoll: the host lacks the feature %s\n", LV2_URID__map);
        return false;
    }
    host->event_transfer = map->map(map->handle, LV2_ATOM__eventTransfer);
    host->message_type = map->map(map->handle, PLIM_MESSAGE_URI);
    read_options(host, lv2_features_data(features, LV2_OPTIONS__options), map);
    return true;
}

void plim_ui_host_write_control(const PlimUiHost* host, PlimControlValue control)
{
    if (host->write) {
        host->write(host->controller, control.index, sizeof control.value, 0, &control.value);
    }
}

/// Returns false when the message is too long.
static bool write_whole(const PlimUiHost* host, const PlimMessage* message)
{
    struct {
        _Alignas(uint64_t) LV2_Atom head;
        uint8_t body[PLIM_MAX_REQUEST_BYTES];
    } atom;
    const uint32_t size = (uint32_t)plim_message_encode(message, atom.body, sizeof atom.body);
    atom.head = (LV2_Atom){size, host->message_type};
    if (host->write && size > 0) {
        host->write(host->controller, PLIM_CONTROL_INDEX, (uint32_t)sizeof atom.head + size,
                    host->event_transfer, &atom);
    }
    return size > 0;
}

void plim_ui_host_write_message(const PlimUiHost* host, const PlimMessage* message)
{
    static _Atomic uint32_t last_serial;
    if (write_whole(host, message)) {
        return;
    }
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
    const uint32_t total = (uint32_t)plim_message_encode(message, bytes, sizeof bytes);
    const uint32_t serial = ++last_serial;
    for (uint32_t first = 0; first < total; first += PLIM_PIECE_BYTES) {
        write_whole(host, &(PlimMessage){PLIM_MESSAGE_PIECE,
                                         .piece = plim_piece_cut(bytes, total, first, serial)});
    }
}

bool plim_ui_host_read_message(const PlimUiHost* host, uint32_t size, uint32_t format,
                               const void* buffer, PlimMessage* message)
{
    LV2_Atom head;
    if (format != host->event_transfer || size < sizeof head) {
        return false;
    }
    memcpy(&head, buffer, sizeof head);
    return head.type == host->message_type && head.size <= size - sizeof head &&
           plim_message_decode((const uint8_t*)buffer + sizeof head, head.size, message);
}
