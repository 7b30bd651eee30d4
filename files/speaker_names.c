#include "files/speaker_names.h"

#include <glib.h>

#include <stdbool.h>
#include <string.h>

/// What words say of a speaker's position. Adjacent words add up, as in "Left Rear Surround".
typedef enum {
    LEFT = 1U << 0U,
    RIGHT = 1U << 1U,
    CENTRE = 1U << 2U,
    FRONT = 1U << 3U,
    SURROUND = 1U << 4U,
    SIDE = 1U << 5U,
    REAR = 1U << 6U,
    TOP = 1U << 7U,
    LFE = 1U << 8U,
} Position;

static uint32_t position_of(const char* word)
{
    // As workstations and FFmpeg spell them. BL and SL are told apart later, as in a WAV's mask.
    static const struct {
        const char* words;
        uint32_t position;
    } spellings[] = {
        {" l left lt fl ", LEFT},
        {" r right rt fr ", RIGHT},
        {" c centre center ctr fc ", CENTRE},
        {" front ", FRONT},
        {" surround surr sur srd s ", SURROUND},
        {" side ", SIDE},
        {" rear back ", REAR},
        {" top height ltf rtf ltr rtr ltm rtm lts rts ltb rtb tfl tfr tbl tbr ", TOP},
        {" lfe lf sub subwoofer ", LFE},
        {" ls bl ", LEFT + SURROUND},
        {" rs br ", RIGHT + SURROUND},
        {" lrs lsr lb ", LEFT + REAR},
        {" rrs rsr rb ", RIGHT + REAR},
        {" lss sl ", LEFT + SIDE},
        {" rss sr ", RIGHT + SIDE},
        {" cs bc ", CENTRE + REAR},
        {" lc ", LEFT + CENTRE},
        {" rc ", RIGHT + CENTRE},
    };
    g_autofree char* key =
        g_strconcat(" ", g_str_has_suffix(word, "lfe") ? "lfe" : word, " ", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); ++i) {
        if (strstr(spellings[i].words, key)) {
            return spellings[i].position;
        }
    }
    return 0;
}

static PlimSpeaker speaker_at(uint32_t position)
{
    if (position & ((uint32_t)LFE | TOP)) {
        return position & LFE ? PLIM_SPEAKER_LFE : PLIM_SPEAKER_TOP;
    }
    const bool is_right = position & RIGHT;
    if (is_right == (bool)(position & LEFT)) {
        if (position & ((uint32_t)SURROUND | REAR)) {
            return PLIM_SPEAKER_CENTRE_REAR;
        }
        return position & CENTRE ? PLIM_SPEAKER_CENTRE : PLIM_SPEAKER_OTHER;
    }
    PlimSpeaker left = PLIM_SPEAKER_LEFT;
    if (position & REAR) {
        left = PLIM_SPEAKER_LEFT_REAR;
    } else if (position & SIDE) {
        left = PLIM_SPEAKER_LEFT_SIDE;
    } else if (position & SURROUND) {
        left = PLIM_SPEAKER_LEFT_SURROUND;
    } else if (position & CENTRE) {
        left = PLIM_SPEAKER_LEFT_CENTRE;
    }
    // Each right speaker follows its left one in PlimSpeaker.
    return is_right ? left + 1 : left;
}

/// The words of a file's name, in lower case. A word ends at punctuation, at a digit's edge, and
/// before a capital that follows a small letter.
static char** split_words(const char* path)
{
    g_autofree char* name = g_path_get_basename(path);
    g_autoptr(GString) text = g_string_new(NULL);
    char previous = ' ';
    for (const char* at = name; *at; previous = *at++) {
        if (strchr("._- ()[],+", *at)) {
            continue;
        }
        const bool starts_word = strchr("._- ()[],+", previous) ||
                                 g_ascii_isdigit(previous) != g_ascii_isdigit(*at) ||
                                 (g_ascii_islower(previous) && g_ascii_isupper(*at));
        g_string_append(text, starts_word && text->len ? " " : "");
        g_string_append_c(text, g_ascii_tolower(*at));
    }
    return g_strsplit(text->str, " ", 0);
}

/// How many words all the names share at their start, or at their end.
static uint32_t count_shared_words(char** const* names, uint32_t name_count, bool at_end)
{
    for (uint32_t shared = 0;; ++shared) {
        const char* first = NULL;
        for (uint32_t i = 0; i < name_count; ++i) {
            const uint32_t length = g_strv_length(names[i]);
            if (shared == length) {
                return shared;
            }
            const char* const word = names[i][at_end ? length - 1 - shared : shared];
            first = first ? first : word;
            if (!g_str_equal(word, first)) {
                return shared;
            }
        }
    }
}

/// The speaker of the last phrase that names one, among the words from `first` to before `end`.
static PlimSpeaker find_last_speaker(char* const* words, uint32_t first, uint32_t end)
{
    PlimSpeaker found = PLIM_SPEAKER_OTHER;
    for (uint32_t i = first; i < end;) {
        uint32_t position = position_of(words[i++]);
        while (position && i < end && position_of(words[i])) {
            position |= position_of(words[i++]);
        }
        found = speaker_at(position) == PLIM_SPEAKER_OTHER ? found : speaker_at(position);
    }
    return found;
}

void plim_speakers_from_file_names(const char* const* paths, uint32_t count, PlimSpeaker* speakers)
{
    g_assert(count >= 1 && count <= PLIM_MAX_CHANNELS);
    char** names[PLIM_MAX_CHANNELS];
    for (uint32_t i = 0; i < count; ++i) {
        names[i] = split_words(paths[i]);
    }
    const uint32_t prefix = count_shared_words(names, count, false);
    const uint32_t suffix = count_shared_words(names, count, true);
    for (uint32_t i = 0; i < count; ++i) {
        const uint32_t length = g_strv_length(names[i]);
        speakers[i] = find_last_speaker(names[i], prefix, length - suffix);
        if (speakers[i] == PLIM_SPEAKER_OTHER) {
            speakers[i] = find_last_speaker(names[i], prefix, length);
        }
        g_strfreev(names[i]);
    }
}
