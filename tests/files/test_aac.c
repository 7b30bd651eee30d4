// AAC has the channels that its configuration states, whatever FFmpeg makes of them.
#include "files/base/source.h"
#include "tests/files/fixtures.h"

/// Gives each frame in ADTS a fill element of SBR with no data, before the three ones that end it.
/// That is all that tells HE-AAC in a broadcast.
static void write_with_implicit_sbr(const char* path, PlimPiece plain)
{
    const uint64_t elements = 0x3168007; // FIL, 2 bytes, EXT_SBR_DATA and zeros; END
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (size_t at = 0, size = 0; at < plain.size; at += size) {
        const uint8_t* const frame = (const uint8_t*)plain.data + at;
        const uint64_t header = plim_bytes_number(frame, 7, true);
        size = header >> 13U & 0x1FFFU;
        const uint64_t end = plim_bytes_number(frame + size - 2, 2, true);
        const uint32_t padding_bits = (uint32_t)g_bit_nth_lsf(end, -1);
        const uint64_t new_end = (end >> (padding_bits + 3) << 26U | elements)
                                 << (padding_bits + 1);
        g_byte_array_append(bytes,
                            (const guint8*)plim_piece_big_number(header + (3U << 13U), 7).data, 7);
        g_byte_array_append(bytes, frame + 7, (guint)size - 9);
        g_byte_array_append(bytes, (const guint8*)plim_piece_big_number(new_end, 5).data, 5);
    }
    PLIM_SPLICE(path, {(const char*)bytes->data, bytes->len});
}

PLIM_COMMAND_TEST(mono_he_aac_is_mono)
{
    static const char* const names[] = {"sbr.flv", "sbr.m4a", "sbr.mka", "sbr.latm",
                                        "sbr.aac", "sbr.ts",  "sbr.mp4"};
    plim_write_sine("sine", -20.0, 3.0);
    plim_run(0, PLIM_FFMPEG
             "-i sine -af 'pan=mono|c0=c0' -ar 24000 -c:a aac -b:a 64k core.flv &&" PLIM_FFMPEG
             "-i core.flv -c copy core.aac");
    write_with_implicit_sbr("sbr.aac", plim_piece_of("core.aac"));
    // FFmpeg cannot encode SBR, so it is only announced: mono, from 24 to 48 kHz. The bytes take
    // the place of the five that configure plain AAC.
    const PlimPiece core = plim_piece_of("core.flv");
    const size_t config = plim_piece_find(core, "\x13\x08\x56\xE5");
    PLIM_SPLICE("sbr.flv", plim_piece_head(core, config), PLIM_TEXT("\x2B\x09\x88\0\0"),
                plim_piece_from(core, config + 5));
    plim_run(0, PLIM_FFMPEG
             "-i sbr.flv -c copy sbr.m4a -c copy sbr.mka -c copy sbr.latm &&" PLIM_FFMPEG
             "-i sbr.aac -c copy sbr.ts -c copy sbr.mp4");
    JsonArray* const results = plim_measure_both("sbr.*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        JsonObject* const file = plim_pick(results, names[i]);
        plim_check_whole(file, NULL);
        assert_string_equal(plim_json_text(file, "layout"), "M");
        assert_field(file, "rate", 48000, 0);
        assert_field(file, "max_momentary", -20 - 10 * log10(2), 0.1);
    }
}

PLIM_COMMAND_TEST(a_program_config_element_places_the_channels)
{
    // Every channel but the LFE holds a 1 kHz sine at -30 dBFS, which is -33 LUFS at a weight of 1.
    static const struct {
        const char* layout;
        const char* levels;
        double weight;
    } cases[] = {
        {"2.1", "$a|$a|$lfe", 2},
        {"3.1", "$a|$a|$a|$lfe", 3},
        {"quad", "$a|$a|$a|$a", 2 + 2 * 1.41},
        {"5.1(side)", "$a|$a|$a|$lfe|$a|$a", 3 + 2 * 1.41},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_run(0,
                 "a='0.0316228*sin(2000*PI*t)' lfe='0.3*sin(160*PI*t)';"
                 "plain='-b:a 384k -aac_is 0 -aac_ms 0 -aac_pns 0';" PLIM_FFMPEG
                 "-f lavfi -i \"aevalsrc=%s:c=%s:s=48000:d=4\" $plain %zu.m4a $plain %zu.aac",
                 cases[i].levels, cases[i].layout, i, i);
    }
    JsonArray* const results = plim_measure("*");
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); ++i) {
        JsonObject* const file =
            plim_pick(results, plim_keep(g_strdup_printf("%zu.%s", i / 2, i % 2 ? "aac" : "m4a")));
        plim_check_whole(file, NULL);
        assert_field(file, "integrated", -30 + 10 * log10(cases[i / 2].weight / 2), 0.1);
    }
}
