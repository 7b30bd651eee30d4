#include "ui/views/programme/notices.h"

#include "ui/views/common/side_chain.h"

#define MAX_NOTICES 5

typedef struct {
    PlimIcon icon;
    PlimColour colour;
    const char* title;
    const char* detail;
} Notice;

static Notice warning(const char* title, const char* detail)
{
    return (Notice){PLIM_ICON_WARNING, PLIM_COLOUR_AMBER, title, detail};
}

static Notice describe_transport(const PlimViewData* data)
{
    const uint32_t status = data->figures->status;
    const bool is_timeline = data->settings.follow == PLIM_FOLLOW_TIMELINE;
    if (data->is_track && !(status & PLIM_STATUS_HAS_POSITION)) {
        return (Notice){PLIM_ICON_WAITING, PLIM_COLOUR_MUTED, "No transport",
                        "The Tracks store a timeline while the host's transport rolls."};
    }
    if (is_timeline && !(status & PLIM_STATUS_HAS_POSITION)) {
        return warning("No position from the host",
                       "Timeline mode cannot store anything without one. Start the transport, or "
                       "choose another way to follow it.");
    }
    if (!(status & (PLIM_STATUS_HAS_POSITION | PLIM_STATUS_ROLLING))) {
        return warning("No transport from the host",
                       "Nothing is measured until it rolls. Choose Always to measure without it.");
    }
    if (is_timeline && (status & PLIM_STATUS_BEYOND_STORE)) {
        return warning("Beyond the 4-hour store",
                       "This place is not measured, and all that is stored is kept. Reset to "
                       "start a programme here.");
    }
    if (is_timeline && (status & PLIM_STATUS_OFF_SPEED)) {
        return warning("Varispeed or reverse", "Only playback at normal speed is stored.");
    }
    return (Notice){PLIM_ICON_WAITING, PLIM_COLOUR_MUTED, "Stopped",
                    "Measuring goes on when the host's transport rolls."};
}

static Notice describe_state(const PlimViewData* data)
{
    if (data->is_idle) {
        return (Notice){PLIM_ICON_WAITING, PLIM_COLOUR_AMBER, "No readings",
                        "The host is not running the plugin."};
    }
    if (data->figures->status & PLIM_STATUS_BAD_RATE) {
        return warning("Sample rate out of range",
                       "The host's rate is outside 8 to 384 kHz, so nothing is measured.");
    }
    if (!data->settings.enabled) {
        return warning("Disabled", "Audio passes and nothing is measured.");
    }
    if (!data->settings.measure) {
        return (Notice){PLIM_ICON_PAUSE, PLIM_COLOUR_AMBER, "Paused",
                        "The programme's figures and the history wait. The bars go on."};
    }
    if (data->settings.follow != PLIM_FOLLOW_NONE &&
        !(data->figures->status & PLIM_STATUS_MEASURING)) {
        return describe_transport(data);
    }
    return (Notice){PLIM_ICON_DOT, PLIM_COLOUR_GREEN, "Measuring",
                    data->settings.follow == PLIM_FOLLOW_TIMELINE
                        ? "Playing a passage again replaces what was stored for it."
                        : ""};
}

/// A notice may point into `count_text`.
static size_t list_notices(const PlimViewData* data, Notice notices[MAX_NOTICES],
                           PlimText* count_text)
{
    const uint64_t bad_samples = data->figures->bad_samples;
    size_t count = 0;
    if (data->is_replicated) {
        notices[count++] =
            data->layout->channel_count == 1
                ? warning("One channel only", "The host runs a copy of this mono plugin for each "
                                              "channel. Use Plimsoll Stereo or Plimsoll Track.")
                : warning("Some channels only", "The host runs several copies of this plugin. Use "
                                                "the one with as many channels as the track.");
    }
    if (data->is_altered) {
        notices[count++] = warning("Not the plain input", "A realtime export takes what you hear.");
    }
    if (bad_samples > 0) {
        *count_text = plim_format("%s bad sample%s", plim_format_count(bad_samples).text,
                                  bad_samples == 1 ? "" : "s");
        notices[count++] = (Notice){PLIM_ICON_WARNING, PLIM_COLOUR_RED, count_text->text,
                                    "NaN, infinite or above +100 dBFS, and metered as silence. "
                                    "Check the plugins before this one. Reset clears the count."};
    }
    // A narrow line drops the last, so "Measuring" comes after the side chain's fault.
    const Notice state = describe_state(data);
    const bool is_measuring = state.colour == PLIM_COLOUR_GREEN;
    if (!is_measuring) {
        notices[count++] = state;
    }
    const PlimSideChainFault fault = plim_side_chain_fault(data);
    if (plim_view_shows_side_chain(data) && !data->is_idle && fault.title) {
        notices[count++] =
            fault.warns ? warning(fault.title, fault.detail)
                        : (Notice){PLIM_ICON_WAITING, PLIM_COLOUR_MUTED, fault.title, fault.detail};
    }
    if (is_measuring) {
        notices[count++] = state;
    }
    return count;
}

static double draw_notice(PlimScene* scene, PlimRect line, const Notice* notice, double reserved)
{
    const PlimRect whole = line;
    const bool warns = notice->colour == PLIM_COLOUR_RED || notice->colour == PLIM_COLOUR_AMBER;
    const PlimTextStyle title =
        plim_text_strong(11, warns ? notice->colour : PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    PlimRect badge =
        plim_rect_cut_left(&line, plim_scene_measure(scene, title, notice->title) + 31);
    plim_scene_plate(scene, plim_rect_inset(badge, 0, 3), notice->colour, warns ? 0.17 : 0);
    plim_scene_icon(scene, plim_rect_cut_left(&badge, 24), 13, notice->icon, notice->colour);
    plim_scene_text(scene, badge, title, notice->title);
    plim_rect_cut_left(&line, warns ? 8 : 2);

    const PlimTextStyle style = plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    if (plim_scene_measure(scene, style, notice->detail) <= line.width - reserved) {
        plim_scene_word(scene, &line, style, notice->detail, 0);
    }
    const PlimRect used = {whole.x, whole.y, line.x - whole.x, whole.height};
    plim_scene_spot(
        scene, (PlimSpot){used, *notice->detail ? notice->detail : NULL, PLIM_MAXIMUM_COUNT, 0});
    return used.width;
}

void plim_notices_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const double title_room = 170;
    Notice notices[MAX_NOTICES];
    PlimText count_text;
    const size_t count = list_notices(data, notices, &count_text);

    PlimRect line = plim_rect_inset(rect, 4, 0);
    for (size_t i = 0; i < count && line.width >= 50 && line.height >= 16; ++i) {
        const double reserved = (double)(count - 1 - i) * title_room;
        plim_rect_cut_left(&line, draw_notice(scene, line, &notices[i], reserved) + 16);
    }
}

PlimSpoken plim_notices_speak(const PlimViewData* data)
{
    Notice notices[MAX_NOTICES];
    PlimText count_text;
    const size_t count = list_notices(data, notices, &count_text);
    PlimText words = {""};
    for (size_t i = 0; i < count; ++i) {
        words = plim_format("%s%s%s.", words.text, i > 0 ? " " : "", notices[i].title);
    }
    if (*notices[0].detail) {
        words = plim_format("%s %s", words.text, notices[0].detail);
    }
    return (PlimSpoken){(double)data->figures->bad_samples, words};
}
