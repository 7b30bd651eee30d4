// Coded audio that is stored as PCM is refused by name, and real PCM never is.
#include "tests/files/fixtures.h"

#define RAW "-f s16le -ar 48000 -ac 2"

static void check_refused(JsonArray* results, const char* path, const char* coding)
{
    assert_contains(plim_json_text(plim_pick(results, path), "error"),
                    plim_keep(g_strdup_printf("carries %s as PCM", coding)));
}

PLIM_COMMAND_TEST(ac3_and_dts_are_refused_in_any_lossless_container)
{
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav -c:a ac3 -f spdif .ac3 -c:a eac3 -f spdif .eac3 "
                            "-c:a dca -strict -2 -b:a 768k -f spdif .dts "
                            "-c:a dca -strict -2 -b:a 1536k -f spdif .full -f s16le .pcm &&"
                            "cat .pcm .ac3 >.late &&" PLIM_FFMPEG "$(printf -- '" RAW
                            " -i %%s ' .ac3 .eac3 .dts .full .late) "
                            "-map 0 ac3.wav -map 0 -frame_size 1536 ac3.flac -map 0 -c:a pcm_s24le "
                            "ac3.mov -map 0 -c:a s302m -strict -2 ac3.ts -map 1 eac3.wav "
                            "-map 2 dts.wav -map 3 full.wav -map 4 late.wav");
    JsonArray* const results = plim_measure_both("*");
    static const char* const cases[][2] = {
        {"ac3.wav", "AC-3"},    {"ac3.flac", "AC-3"}, {"ac3.mov", "AC-3"}, {"ac3.ts", "AC-3"},
        {"eac3.wav", "E-AC-3"}, {"dts.wav", "DTS"},   {"full.wav", "DTS"}, {"late.wav", "AC-3"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        check_refused(results, cases[i][0], cases[i][1]);
    }
}

/// Puts words of `bits` bits into a pair in turn, at the start of every 1920 frames, after zeros.
static void add_sync_words(PlimAudio pair, uint32_t bits, const uint32_t words[4])
{
    for (size_t start = 8; start + 2 < pair.frames; start += 1920) {
        for (uint32_t i = 0; i < 4; ++i) {
            pair.channels[i % 2][start - 2 + i / 2] = 0.0F;
            pair.channels[i % 2][start + i / 2] =
                (float)(int32_t)(words[i] << (32 - bits)) * 0x1p-31F;
        }
    }
}

PLIM_COMMAND_TEST(dolby_e_and_dts_cds_are_refused_but_pcm_beside_them_is_not)
{
    // SMPTE 337 with data type 28 in its three widths, and DTS in 14 bits (ETSI TS 102 114).
    static const struct {
        const char* coding;
        uint32_t bits;
        uint32_t words[4];
    } cases[] = {
        {"Dolby E", 16, {0xF872, 0x4E1F, 0x1C, 0x8000}},
        {"Dolby E", 20, {0x6F872, 0x54E1F, 0x3C0, 0x80000}},
        {"Dolby E", 24, {0x96F872, 0xA54E1F, 0x5C00, 0x8000}},
        {"DTS", 16, {0x1FFF, 0xE800, 0x07F1, 0}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autoptr(PlimAudio) audio = plim_audio_new(48000, 4, 1.0);
        plim_signal_sine(plim_audio_channels(audio, 0, 2), 1000.0, -23.0, 0.0);
        plim_signal_noise(plim_audio_channels(audio, 2, 2), 1, -6.0);
        add_sync_words(plim_audio_channels(audio, 2, 2), cases[i].bits, cases[i].words);
        plim_write("four.wav", audio, PLIM_FLOAT_WAV);
        check_refused(plim_measure("four.wav"), "four.wav", cases[i].coding);
        assert_field(plim_json_at(plim_run(0, "plimsoll --json --channels 1,2 four.wav"), 0),
                     "integrated", -23, 0.02);
    }
}
