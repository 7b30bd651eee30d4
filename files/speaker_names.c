#include "files/speaker_names.h"

#include <glib.h>

#include <stdbool.h>
#include <string.h>

/// As workstations and FFmpeg spell them. Back and side are sorted out as in a WAV's mask.
static const char* const spellings[PLIM_SPEAKER_COUNT] = {
    [PLIM_SPEAKER_LEFT] = "L Left FL Lt",
    [PLIM_SPEAKER_RIGHT] = "R Right FR Rt",
    [PLIM_SPEAKER_CENTRE] = "C Centre Center FC",
    [PLIM_SPEAKER_LFE] = "LFE Lf Sub",
    [PLIM_SPEAKER_LEFT_SURROUND] = "Ls BL",
    [PLIM_SPEAKER_RIGHT_SURROUND] = "Rs BR",
    [PLIM_SPEAKER_LEFT_REAR] = "Lrs Lsr Lb",
    [PLIM_SPEAKER_RIGHT_REAR] = "Rrs Rsr Rb",
    [PLIM_SPEAKER_LEFT_SIDE] = "Lss SL",
    [PLIM_SPEAKER_RIGHT_SIDE] = "Rss SR",
    [PLIM_SPEAKER_CENTRE_REAR] = "Cs S BC",
    [PLIM_SPEAKER_LEFT_CENTRE] = "Lc",
    [PLIM_SPEAKER_RIGHT_CENTRE] = "Rc",
    [PLIM_SPEAKER_TOP] = "Ltf Rtf Ltr Rtr Ltm Rtm Lts Rts Ltb Rtb TFL TFR TBL TBR",
};

/// An suffix stands apart by a mark before it or by its capital. LFE needs neither.
static bool has_suffix(const char* name, const char* suffix)
{
    const size_t length = strlen(name);
    if (length < strlen(suffix)) {
        return false;
    }
    const char* const tail = name + length - strlen(suffix);
    return g_ascii_strcasecmp(tail, suffix) == 0 &&
           (tail == name || strchr("._- ([", tail[-1]) || strcmp(suffix, "LFE") == 0 ||
            (g_ascii_isupper(*tail) && (g_ascii_islower(tail[-1]) || g_ascii_isdigit(tail[-1]))));
}

static PlimSpeaker find_in(const char* name)
{
    for (PlimSpeaker speaker = 0; speaker < PLIM_SPEAKER_COUNT; ++speaker) {
        g_auto(GStrv) suffixes = g_strsplit(spellings[speaker] ? spellings[speaker] : "", " ", 0);
        for (char** suffix = suffixes; *suffix; ++suffix) {
            if (has_suffix(name, *suffix)) {
                return speaker;
            }
        }
    }
    return PLIM_SPEAKER_OTHER;
}

PlimSpeaker plim_speaker_from_file_name(const char* path)
{
    g_autofree char* name = g_path_get_basename(path);
    const PlimSpeaker speaker = find_in(name);
    char* const dot = strrchr(name, '.');
    if (speaker != PLIM_SPEAKER_OTHER || !dot) {
        return speaker;
    }
    dot[dot > name && strchr(")]", dot[-1]) ? -1 : 0] = '\0';
    return find_in(name);
}
