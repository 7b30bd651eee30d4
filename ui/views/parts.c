#include "ui/views/parts.h"

#include "ui/views/common/loudness.h"
#include "ui/views/history/history.h"
#include "ui/views/levels/bars.h"
#include "ui/views/levels/ppm.h"
#include "ui/views/levels/stereo.h"
#include "ui/views/mix/band_correlation.h"
#include "ui/views/mix/comparison.h"
#include "ui/views/mix/difference.h"
#include "ui/views/mix/spectrogram.h"
#include "ui/views/mix/spectrum.h"
#include "ui/views/programme/figures.h"
#include "ui/views/programme/notices.h"
#include "ui/views/programme/verdict_view.h"
#include "ui/views/tracks/guide.h"
#include "ui/views/tracks/lanes.h"
#include "ui/views/tracks/list.h"
#include "ui/views/tracks/overlap.h"
#include "ui/views/tracks/summary.h"
#include "ui/views/tracks/track_spectrum.h"

const PlimPartInfo plim_parts[PLIM_PART_COUNT] = {
    [PLIM_PART_SIDE_CHAIN] = {"Side chain levels", NULL, true, plim_side_chain_draw,
                              plim_side_chain_speak},
    [PLIM_PART_REDUCTION] = {"Gain reduction", NULL, true, plim_reduction_draw,
                             plim_reduction_speak},
    [PLIM_PART_BARS] = {"Levels", NULL, true, plim_bars_draw, plim_bars_speak},
    [PLIM_PART_PPM] = {"Programme meter", NULL, true, plim_ppm_draw, plim_ppm_speak},
    [PLIM_PART_INTEGRATED] = {"Integrated loudness",
                              "The gated loudness of the whole programme, after ITU-R BS.1770.",
                              false, NULL, NULL},
    [PLIM_PART_SHORT_TERM] = {"Short-term loudness",
                              "The loudness of the last 3 s, and the programme's highest.", false,
                              NULL, NULL},
    [PLIM_PART_MOMENTARY] = {"Momentary loudness",
                             "The loudness of the last 400 ms, and the programme's highest.", false,
                             NULL, NULL},
    [PLIM_PART_TRUE_PEAK] =
        {"True peak", "The programme's highest true peak in any channel. Only Reset clears it.",
         false, NULL, NULL},
    [PLIM_PART_RANGE] = {"Loudness range",
                         "How much the loudness varies, after EBU Tech 3342. It is unsettled for "
                         "the first 60 s.",
                         false, NULL, NULL},
    [PLIM_PART_PLR] = {"Peak to loudness ratio",
                       "The highest true peak minus the integrated loudness.", false, NULL, NULL},
    [PLIM_PART_PSR] = {"Peak to short-term loudness ratio",
                       "The true peak of the last 3 s minus the short-term loudness.", false, NULL,
                       NULL},
    [PLIM_PART_DURATION] = {"Time measured", "The time that counts in the programme's figures.",
                            false, NULL, NULL},
    [PLIM_PART_VERDICT] = {"Verdict", NULL, false, plim_verdict_draw, plim_verdict_speak},
    [PLIM_PART_COMPARISON] = {"Mix and reference",
                              "The mix's figures, or the selection's, beside the reference's own.",
                              false, plim_comparison_draw, plim_comparison_speak},
    [PLIM_PART_SPECTRUM_KEY] =
        {"Spectrum keys",
         "The curves are tilted about 1 kHz by this many dB an octave. The reference is at the "
         "mix's loudness, as a band of its usual spread. Click the spectrum to clear the maximum.",
         false, plim_spectrum_key_draw, NULL},
    [PLIM_PART_COLOUR_SCALE] =
        {"Colour scale",
         "The spectrogram's levels, tilted about 1 kHz by this many dB an octave. The notches are "
         "12 dB apart. Hatching is time that the window did not follow.",
         false, plim_spectrogram_legend_draw, NULL},
    [PLIM_PART_SPECTRUM] = {"Spectrum", NULL, true, plim_spectrum_draw, plim_spectrum_speak},
    [PLIM_PART_SPECTROGRAM] = {"Spectrogram", NULL, true, plim_spectrogram_draw,
                               plim_spectrogram_speak},
    [PLIM_PART_DIFFERENCE] = {"Difference from the reference",
                              "The mix's mean minus the reference's, at equal loudness. Last 10 s "
                              "makes it follow an EQ as you turn it.",
                              false, plim_difference_draw, plim_difference_speak},
    [PLIM_PART_BAND_CORRELATION] =
        {"Correlation by band",
         "A bar that hangs below 0 cancels in mono. The thin marks are the mean.", false,
         plim_band_correlation_draw, plim_band_correlation_speak},
    [PLIM_PART_FREQUENCIES] = {"Frequency axis", NULL, false, plim_frequency_draw, NULL},
    [PLIM_PART_LEGEND] = {"Selection",
                          "Drag over the history for that span's figures.\nScroll to zoom. Drag "
                          "the time axis, or scroll with Shift, to move.",
                          false, plim_legend_draw, plim_legend_speak},
    [PLIM_PART_HISTORY] = {"Loudness history", NULL, false, plim_history_draw, plim_history_speak},
    [PLIM_PART_HISTOGRAM] = {"Loudness histogram",
                             "How long the short-term loudness stood at each level. The bracket "
                             "is the loudness range.",
                             false, plim_histogram_draw, plim_histogram_speak},
    [PLIM_PART_LOUDNESS_BAR] = {"Loudness bar",
                                "Momentary, short-term and integrated loudness, with the maxima.",
                                true, plim_loudness_bar_draw, NULL},
    [PLIM_PART_SCOPE] = {"Goniometer",
                         "Upright is mono, and flat is out of phase. The gain follows the signal.",
                         true, plim_scope_draw, NULL},
    [PLIM_PART_CORRELATION] = {"Correlation",
                               "+1 when left and right are in phase. Below 0 they cancel in mono.",
                               true, plim_correlation_draw, plim_correlation_speak},
    [PLIM_PART_BALANCE] = {"Balance",
                           "Which of left and right has the higher RMS, and by how much.", true,
                           plim_balance_draw, plim_balance_speak},
    [PLIM_PART_TRACK_SUMMARY] = {"Tracks and span", NULL, false, plim_track_summary_draw,
                                 plim_track_summary_speak},
    [PLIM_PART_TRACK_LIST] = {"Track list", NULL, true, plim_track_list_draw,
                              plim_track_list_speak},
    [PLIM_PART_LANES] = {"Lanes", NULL, false, plim_lanes_draw, plim_lanes_speak},
    [PLIM_PART_TRACK_SPECTRUM] = {"Spectrum of the tracks", NULL, false, plim_track_spectrum_draw,
                                  plim_track_spectrum_speak},
    [PLIM_PART_OVERLAP] = {"Overlap",
                           "A track covers another where it has the same frequencies at the same "
                           "moments. The same sound gives 50 %, and 10 dB louder 91 %. It tells "
                           "where to listen, not what is wrong.",
                           false, plim_overlap_draw, plim_overlap_speak},
    [PLIM_PART_TRACK_GUIDE] = {"About Tracks", NULL, false, plim_track_guide_draw,
                               plim_track_guide_speak},
    [PLIM_PART_NOTICES] = {"Status", NULL, false, plim_notices_draw, plim_notices_speak},
};

static PlimFigure make_figure(PlimPart part, const PlimViewData* data)
{
    return plim_figure_make((PlimFigureId)(part - PLIM_PART_INTEGRATED), data);
}

void plim_part_draw(PlimPart part, PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    plim_scene_fill(scene, rect, PLIM_COLOUR_PANE, 1);
    if (plim_parts[part].draw) {
        plim_parts[part].draw(scene, rect, data);
    } else {
        const PlimFigure figure = make_figure(part, data);
        plim_figure_draw(scene, rect, &figure);
    }
}

bool plim_part_speaks(PlimPart part)
{
    return plim_parts[part].speak || !plim_parts[part].draw;
}

PlimSpoken plim_part_speak(PlimPart part, const PlimViewData* data)
{
    if (!plim_parts[part].draw) {
        const PlimFigure figure = make_figure(part, data);
        return plim_figure_speak(&figure);
    }
    return plim_parts[part].speak ? plim_parts[part].speak(data) : (PlimSpoken){0, {""}};
}
