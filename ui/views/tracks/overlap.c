#include "ui/views/tracks/overlap.h"

#include "ui/views/common/track_names.h"
#include "ui/views/mix/frequency.h"

#define MAX_PAIRS 3U
#define MAX_FACTS 2U

/// A smaller cover would be shown as 0 %.
static const float least_percent = 0.5F;

static const double title_height = 26;
static const double least_pair_height = 31;
static const double fact_height = 17;

typedef struct {
    const char* name;
    PlimText number;
    const char* unit;
    PlimText note; ///< It may be empty
} Fact;

typedef struct {
    uint32_t pair_count;
    PlimPair pairs[MAX_PAIRS];
    const char* excuse; ///< Why there are no pairs
    const char* hint;   ///< In place of the facts, or null
    uint32_t fact_count;
    Fact facts[MAX_FACTS];
} Findings;

static bool is_listed(const Findings* findings, uint32_t a, uint32_t b)
{
    bool is_found = false;
    for (const PlimPair* pair = findings->pairs; pair < findings->pairs + findings->pair_count;
         ++pair) {
        is_found |= (pair->covered == a && pair->cover.track == b) ||
                    (pair->covered == b && pair->cover.track == a);
    }
    return is_found;
}

/// Two tracks are one pair, whichever covers the other more.
static void add_largest_pair(const PlimTracksData* tracks, Findings* findings)
{
    PlimPair largest = {PLIM_NO_ROW, {0, 0, 0}};
    for (uint32_t index = 0; index < plim_tracks_count(tracks); ++index) {
        const PlimTrackRow* const row = &tracks->table->rows[index];
        const bool is_wanted = tracks->chosen == PLIM_NO_ROW || tracks->chosen == index;
        for (uint32_t i = 0; is_wanted && i < row->cover_count; ++i) {
            if (row->covers[i].percent > largest.cover.percent &&
                !is_listed(findings, index, row->covers[i].track)) {
                largest = (PlimPair){index, row->covers[i]};
            }
        }
    }
    if (largest.cover.percent >= least_percent) {
        findings->pairs[findings->pair_count++] = largest;
    }
}

bool plim_overlap_first_pair(const PlimTracksData* tracks, PlimPair* pair)
{
    Findings findings = {0};
    add_largest_pair(tracks, &findings);
    *pair = findings.pairs[0];
    return findings.pair_count > 0;
}

static const char* find_excuse(const PlimTracksData* tracks)
{
    if (plim_tracks_count(tracks) == 1) {
        return "This is the only Track. Add “Plimsoll Track” after the other tracks' faders. In "
               "Ardour, the action “Plimsoll: Add Tracks” does that.";
    }
    if (plim_tracks_are_recent(tracks)) {
        return "Play with the host's transport rolling to see what covers what.";
    }
    if (!(tracks->table->head.request.flags & PLIM_QUERY_PAGE)) {
        return "Comparing the tracks.";
    }
    if (tracks->chosen == PLIM_NO_ROW) {
        return "No two counted tracks overlap in this span.";
    }
    const PlimTrackRow* const row = &tracks->table->rows[tracks->chosen];
    if (!plim_track_row_is_counted(row)) {
        return "It is not counted, so it is compared with no other track.";
    }
    return row->figures.peak_dbfs > PLIM_FLOOR_DB ? "No other counted track covers it in this span."
                                                  : "It is silent in this span.";
}

static void list_facts(const PlimViewData* data, Findings* findings)
{
    const PlimTrackFigures* const figures =
        &data->tracks->table->rows[data->tracks->chosen].figures;
    if (figures->flags & PLIM_TRACK_HAS_MARGIN) {
        findings->facts[findings->fact_count++] =
            (Fact){"While it sounds", plim_format_number(fabsf(figures->margin_lu), 1), "LU",
                   plim_format("%s the rest", figures->margin_lu < 0 ? "under" : "over")};
    }
    if (figures->flags & PLIM_TRACK_HAS_MIX) {
        const float percent = figures->mix_stored_percent;
        findings->facts[findings->fact_count++] = (Fact){
            "Mix while it sounds", plim_format_level(figures->mix_loudness_lufs), "LUFS",
            percent < 100 ? plim_format("(%s stored)", plim_format_percent(floorf(percent)).text)
                          : (PlimText){""}};
    }
}

static PlimText state_fact(const Fact* fact)
{
    return plim_format("%s %s%s%s", fact->number.text, fact->unit, fact->note.text[0] ? " " : "",
                       fact->note.text);
}

static Findings find(const PlimViewData* data)
{
    Findings findings = {.excuse = find_excuse(data->tracks)};
    for (uint32_t i = 0; i < MAX_PAIRS; ++i) {
        add_largest_pair(data->tracks, &findings);
    }
    if (data->tracks->chosen != PLIM_NO_ROW) {
        list_facts(data, &findings);
    } else if (findings.pair_count > 0) {
        findings.hint = "Click a track to see what covers it.";
    }
    return findings;
}

static PlimText describe_pair(const PlimTracksData* tracks, const PlimPair* pair, uint32_t most)
{
    return plim_format("%s covers %s of %s",
                       plim_track_mention(tracks->table, pair->cover.track, most).text,
                       plim_format_percent(pair->cover.percent).text,
                       plim_track_mention(tracks->table, pair->covered, most).text);
}

static PlimText describe_place(const PlimPair* pair)
{
    return plim_format("most around %s",
                       plim_frequency_format((double)plim_band_nominal_hz(pair->cover.band)).text);
}

typedef struct {
    PlimRect title;
    PlimRect pairs; ///< For all of them
    double pair_height;
    uint32_t pair_count; ///< These two count what has room
    uint32_t fact_count;
    PlimRect facts;
} Places;

/// The first pair has room before the facts, and those before the other pairs.
static Places place(PlimRect rect, const Findings* findings)
{
    rect = plim_rect_inset(rect, 10, 0);
    plim_rect_cut_bottom(&rect, 6);
    Places places = {.title = plim_rect_cut_top(&rect, title_height)};
    places.fact_count = (uint32_t)plim_clamp((rect.height - least_pair_height) / fact_height, 0,
                                             findings->fact_count);
    const double room = rect.height - places.fact_count * fact_height;
    places.pair_count = (uint32_t)plim_clamp(room / least_pair_height, 0, findings->pair_count);
    places.pair_height = floor(
        plim_clamp((room - (findings->hint ? fact_height : 0)) / MAX_PAIRS, least_pair_height, 42));
    const double excuse_height = findings->fact_count > 0 ? 48 : room;
    places.pairs = plim_rect_cut_top(
        &rect,
        fmin(places.pair_count > 0 ? places.pair_count * places.pair_height : excuse_height, room));
    places.facts = rect;
    return places;
}

uint32_t plim_overlap_row_at(PlimRect rect, const PlimViewData* data, double y)
{
    const Findings findings = find(data);
    const Places places = place(rect, &findings);
    const double index = floor((y - places.pairs.y) / places.pair_height);
    if (index < 0 || index >= places.pair_count) {
        return PLIM_NO_ROW;
    }
    const PlimPair* const pair = &findings.pairs[(size_t)index];
    return pair->covered == data->tracks->chosen ? pair->cover.track : pair->covered;
}

static void draw_pair(PlimScene* scene, PlimRect rect, const PlimTracksData* tracks,
                      const PlimPair* pair, bool is_first)
{
    const PlimColour colour = is_first ? PLIM_COLOUR_TEXT : PLIM_COLOUR_MUTED;
    const PlimTextStyle style = {12, is_first ? PANGO_WEIGHT_MEDIUM : PANGO_WEIGHT_NORMAL,
                                 plim_tracks_ink(tracks, colour), PLIM_ALIGN_LEFT};
    // The text may be set a little smaller. Then the names give way, so that the figure stays.
    uint32_t most = PLIM_NAME_IN_SENTENCE;
    while (most > 4 && plim_scene_measure(scene, style, describe_pair(tracks, pair, most).text) >
                           1.12 * rect.width) {
        most -= 4;
    }
    plim_scene_text(scene, plim_rect_cut_top(&rect, 16), style,
                    describe_pair(tracks, pair, most).text);
    PlimRect line = plim_rect_cut_top(&rect, 13);
    plim_scene_text(
        scene, plim_rect_cut_right(&line, 118),
        plim_text_plain(11, plim_tracks_ink(tracks, PLIM_COLOUR_MUTED), PLIM_ALIGN_RIGHT),
        describe_place(pair).text);
    PlimRect bar = {line.x, line.y + 5, fmax(line.width - 6, 0), 4};
    plim_scene_fill(scene, bar, PLIM_COLOUR_WELL, 1);
    bar.width *= plim_clamp((double)pair->cover.percent / 100, 0, 1);
    plim_scene_fill(scene, bar, style.colour, is_first ? 0.85 : 0.5);
}

static void draw_small_fact(PlimScene* scene, PlimRect line, const Fact* fact, PlimColour colour)
{
    const PlimTextStyle style = plim_text_strong(11, colour, PLIM_ALIGN_RIGHT);
    plim_rect_cut_right(&line, plim_scene_text(scene, line, style, state_fact(fact).text) + 6);
    plim_scene_text(scene, line, plim_text_plain(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT),
                    fact->name);
}

static void draw_large_fact(PlimScene* scene, PlimRect rect, const Fact* fact, PlimColour colour)
{
    const PlimTextStyle small = plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    const double baseline = rect.y + 56;
    PlimRect line = plim_text_line(rect, baseline, 26);
    plim_scene_text(scene, plim_text_line(rect, rect.y + 26, 11), plim_text_caption(), fact->name);
    plim_scene_word(scene, &line, plim_text_plain(26, colour, PLIM_ALIGN_LEFT), fact->number.text,
                    5);
    plim_scene_text(scene, plim_text_line(line, baseline, 11), small, fact->unit);
    plim_scene_text(scene, plim_text_line(rect, baseline + 18, 11), small, fact->note.text);
}

/// Side by side and large where there is room, and else a line each.
static void draw_facts(PlimScene* scene, PlimRect rect, const Fact* facts, uint32_t count,
                       PlimColour colour)
{
    const bool is_roomy = rect.height >= 78 && rect.width >= 240;
    for (uint32_t i = 0; i < count; ++i) {
        if (is_roomy) {
            draw_large_fact(scene, plim_rect_column(rect, i, MAX_FACTS), &facts[i], colour);
        } else {
            draw_small_fact(scene, plim_rect_cut_top(&rect, fact_height), &facts[i], colour);
        }
    }
    plim_scene_across(scene, rect, rect.y + 3, is_roomy && count > 0 ? 1 : 0, PLIM_COLOUR_LINE, 1);
}

static PlimText make_title(const PlimTracksData* tracks)
{
    return tracks->chosen == PLIM_NO_ROW
               ? (PlimText){"Most overlap"}
               : plim_format(
                     "What covers %s",
                     plim_track_mention(tracks->table, tracks->chosen, PLIM_NAME_IN_SENTENCE).text);
}

void plim_overlap_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    if (rect.width < 100 || rect.height < 64) {
        return;
    }
    const Findings findings = find(data);
    Places places = place(rect, &findings);
    plim_scene_text(scene, places.title, plim_text_caption(), make_title(tracks).text);
    for (uint32_t i = 0; i < places.pair_count; ++i) {
        draw_pair(scene, plim_rect_cut_top(&places.pairs, places.pair_height), tracks,
                  &findings.pairs[i], i == 0);
    }
    if (findings.pair_count == 0) {
        plim_scene_paragraph(scene, places.pairs,
                             plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                             findings.excuse);
    }
    draw_facts(scene, places.facts, findings.facts, places.fact_count,
               plim_tracks_ink(tracks, PLIM_COLOUR_TEXT));
    if (findings.hint && places.facts.height >= fact_height) {
        plim_scene_text(scene, plim_rect_cut_top(&places.facts, fact_height),
                        plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT), findings.hint);
    }
}

PlimSpoken plim_overlap_speak(const PlimViewData* data)
{
    const Findings findings = find(data);
    PlimText words = plim_format("%s%s", plim_tracks_caveat(data->tracks),
                                 findings.pair_count > 0 ? "" : findings.excuse);
    for (uint32_t i = 0; i < findings.pair_count; ++i) {
        words = plim_format("%s%s%s, %s.", words.text, i > 0 ? " " : "",
                            describe_pair(data->tracks, &findings.pairs[i], 20).text,
                            describe_place(&findings.pairs[i]).text);
    }
    for (const Fact* fact = findings.facts; fact < findings.facts + findings.fact_count; ++fact) {
        words = plim_format("%s %s: %s.", words.text, fact->name, state_fact(fact).text);
    }
    return (PlimSpoken){findings.pair_count > 0 ? (double)findings.pairs[0].cover.percent : 0,
                        words};
}
