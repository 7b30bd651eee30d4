#include "ui/views/common/scale.h"

#include "ui/draw/format.h"

static const double label_size = 10;
static const double label_pitch = 14;

void plim_scale_add_tick(PlimScale* scale, float value, const char* label, PlimColour colour)
{
    if (value < scale->low || value > scale->high || scale->tick_count == PLIM_SCALE_MAX_TICKS) {
        return;
    }
    for (uint32_t i = 0; i < scale->tick_count; ++i) {
        if (scale->ticks[i].value == value) {
            return;
        }
    }
    PlimTick* const tick = &scale->ticks[scale->tick_count++];
    tick->value = value;
    tick->colour = colour;
    g_strlcpy(tick->label, label, sizeof tick->label);
}

void plim_scale_add_ticks(PlimScale* scale, float step)
{
    for (long i = lroundf(scale->high / step); i >= lroundf(scale->low / step); --i) {
        const float value = (float)i * step;
        plim_scale_add_tick(scale, value, plim_format_signed(value, 0).text, PLIM_COLOUR_FAINT);
    }
}

static PlimScale full_scale(void)
{
    PlimScale scale = {
        .low = -60,
        .high = 6,
        .zone_count = 5,
        .zones = {{0, PLIM_COLOUR_GREEN},
                  {-18, PLIM_COLOUR_LIME},
                  {-6, PLIM_COLOUR_YELLOW},
                  {-3, PLIM_COLOUR_ORANGE},
                  {0, PLIM_COLOUR_RED}},
    };
    plim_scale_add_tick(&scale, 0, "0", PLIM_COLOUR_TEXT);
    plim_scale_add_ticks(&scale, 18);
    plim_scale_add_ticks(&scale, 6);
    plim_scale_add_tick(&scale, -3, "−3", PLIM_COLOUR_FAINT);
    return scale;
}

static PlimScale k_scale(float headroom_db)
{
    PlimScale scale = {
        .low = headroom_db - 60,
        .high = headroom_db,
        .zone_count = 3,
        .zones = {{0, PLIM_COLOUR_GREEN}, {0, PLIM_COLOUR_AMBER}, {4, PLIM_COLOUR_RED}},
    };
    plim_scale_add_tick(&scale, 0, "0", PLIM_COLOUR_TEXT);
    plim_scale_add_tick(&scale, headroom_db, plim_format_signed(headroom_db, 0).text,
                        PLIM_COLOUR_FAINT);
    plim_scale_add_ticks(&scale, 8);
    plim_scale_add_ticks(&scale, 4);
    return scale;
}

PlimScale plim_scale_of_level(float scale_db)
{
    return scale_db > 0 ? k_scale(scale_db) : full_scale();
}

PlimScale plim_scale_of_gain_reduction(void)
{
    PlimScale scale = {.low = -18, .hangs = true, .zone_count = 1};
    scale.zones[0].colour = PLIM_COLOUR_ORANGE;
    plim_scale_add_tick(&scale, 0, "0", PLIM_COLOUR_TEXT);
    plim_scale_add_ticks(&scale, 6);
    plim_scale_add_ticks(&scale, 3);
    return scale;
}

static double apply_law(const PlimScale* scale, float value)
{
    return scale->exponent > 0 ? pow(10, (double)value * scale->exponent / 20) : (double)value;
}

double plim_scale_share(const PlimScale* scale, float value)
{
    const double low = apply_law(scale, scale->low);
    return (apply_law(scale, value) - low) / (apply_law(scale, scale->high) - low);
}

double plim_scale_y(const PlimScale* scale, PlimRect rect, float value)
{
    return plim_rect_level(rect, plim_clamp(plim_scale_share(scale, value), 0, 1));
}

PlimColour plim_scale_colour(const PlimScale* scale, float value)
{
    uint32_t zone = scale->zone_count - 1;
    while (zone > 0 && value <= scale->zones[zone].from) {
        --zone;
    }
    return scale->zones[zone].colour;
}

uint32_t plim_scale_draw_labels(const PlimScale* scale, PlimScene* scene, PlimRect rect)
{
    uint32_t labelled = 0;
    double y[PLIM_SCALE_MAX_TICKS];
    for (uint32_t i = 0; i < scale->tick_count && rect.height >= label_pitch; ++i) {
        const PlimTick* const tick = &scale->ticks[i];
        y[i] = plim_scale_y(scale, rect, tick->value);
        bool has_room = true;
        for (uint32_t other = 0; other < i && has_room; ++other) {
            // Landmarks may stand closer together than the rest.
            const double pitch = tick->colour == PLIM_COLOUR_FAINT ? label_pitch : label_size - 1;
            has_room = !(labelled & (1U << other)) || fabs(y[other] - y[i]) >= pitch;
        }
        if (has_room) {
            labelled |= 1U << i;
            plim_scene_text(scene, (PlimRect){rect.x, y[i], rect.width, 0},
                            plim_text_plain(label_size, tick->colour, PLIM_ALIGN_RIGHT),
                            tick->label);
        }
    }
    return labelled;
}
