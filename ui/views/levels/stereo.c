#include "ui/views/levels/stereo.h"

static const double end_label_width = 20;

PlimRect plim_scope_screen(PlimRect rect)
{
    plim_rect_cut_top(&rect, 28);
    plim_rect_cut_bottom(&rect, 4);
    rect = plim_rect_inset(rect, 10, 0);
    const double side = floor(fmin(rect.width, rect.height));
    return (PlimRect){floor(rect.x + (rect.width - side) / 2),
                      floor(rect.y + (rect.height - side) / 2), side, side};
}

void plim_scope_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimRect screen = plim_scope_screen(rect);
    if (screen.width < 40) {
        return;
    }
    plim_scene_text(scene, (PlimRect){rect.x + 10, rect.y + 2, rect.width - 20, 26},
                    plim_text_caption(),
                    data->layout->channel_count > 2 ? "Stereo image, front" : "Stereo image");
    plim_scene_picture(scene, screen, data->scope);
    const PlimRect corners = {screen.x + screen.width * 0.14 - 13,
                              screen.y + screen.height * 0.14 - 7, screen.width * 0.72 + 26, 0};
    plim_scene_text(scene, corners, plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT), "L");
    plim_scene_text(scene, corners, plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT), "R");
}

PlimRect plim_stereo_trough(PlimRect rect)
{
    const PlimRect trough = {rect.x, rect.y + 25, rect.width, 8};
    return plim_rect_inset(trough, 10 + end_label_width, 0);
}

typedef struct {
    const char* caption;
    const char* left;
    const char* right;
    float value;
    PlimColour colour;
    PlimText number;
} Gauge;

static void draw_gauge(PlimScene* scene, PlimRect rect, const Gauge* gauge)
{
    const PlimRect trough = plim_stereo_trough(rect);
    if (trough.width < 20 || rect.height < 36) {
        return;
    }
    PlimRect line = {rect.x + 10, rect.y + 5, rect.width - 20, 16};
    const PlimRect ends = plim_rect_inset(trough, -end_label_width, 0);
    plim_scene_text(scene, ends, plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                    gauge->left);
    plim_scene_text(scene, ends, plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT),
                    gauge->right);
    plim_scene_word(scene, &line, plim_text_caption(), gauge->caption, 4);
    plim_scene_text(scene, line, plim_text_strong(12, PLIM_COLOUR_TEXT, PLIM_ALIGN_RIGHT),
                    gauge->number.text);

    const double centre = trough.x + trough.width / 2;
    const double x = centre + plim_clamp((double)gauge->value, -1, 1) * trough.width / 2;
    plim_scene_fill(scene, trough, PLIM_COLOUR_WELL, 1);
    plim_scene_down(scene, plim_rect_inset(trough, 0, -2), centre, 1, PLIM_COLOUR_FAINT, 1);
    plim_scene_fill(scene, (PlimRect){fmin(x, centre), trough.y, fabs(x - centre), trough.height},
                    gauge->colour, 0.4);
    plim_scene_down(scene, trough, x, 3, gauge->colour, 1);
}

void plim_correlation_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const float value = data->readings->correlation;
    PlimColour colour = value > 0.3F ? PLIM_COLOUR_GREEN : PLIM_COLOUR_YELLOW;
    if (value < 0.005F) {
        // 0 is also what a silent channel reads.
        colour = value <= -0.005F ? PLIM_COLOUR_RED : PLIM_COLOUR_FAINT;
    }
    const Gauge gauge = {"Correlation", "−1",   "+1",
                         value,         colour, plim_correlation_speak(data).words};
    draw_gauge(scene, rect, &gauge);
}

PlimSpoken plim_correlation_speak(const PlimViewData* data)
{
    return (PlimSpoken){(double)data->figures->correlation,
                        plim_format_signed(data->figures->correlation, 2)};
}

void plim_balance_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const Gauge gauge = {"Balance",
                         "L",
                         "R",
                         data->readings->balance,
                         PLIM_COLOUR_ACCENT,
                         plim_balance_speak(data).words};
    draw_gauge(scene, rect, &gauge);
}

/// The balance is one less the quieter channel's share, so it gives their difference in dB.
PlimSpoken plim_balance_speak(const PlimViewData* data)
{
    const float balance = data->figures->balance;
    const float difference_db = -20 * log10f(fmaxf(1 - fabsf(balance), 1e-6F));
    const char* const side = balance < 0 ? "L" : "R";
    PlimText words = plim_format("%s +%s dB", side, plim_format_number(difference_db, 1).text);
    if (difference_db < 0.05F) {
        words = (PlimText){"0.0 dB"};
    } else if (difference_db > 40) {
        words = plim_format("%s only", side);
    }
    return (PlimSpoken){(double)balance, words};
}
