// Files past 4 GiB, and memory that does not grow with the length.
#include "tests/files/fixtures.h"

#include <fcntl.h>
#include <unistd.h>

#define SIZE(number) plim_piece_number(number, 4)

PLIM_COMMAND_TEST(a_size_that_has_wrapped_round_is_passed)
{
    // Eight doubles at 384 kHz. The file is sparse: silence, and a last sample of 0.5.
    const uint64_t data_bytes = (UINT64_C(1) << 32U) + 64000;
    PLIM_SPLICE("long.wav", PLIM_TEXT("RIFF"), SIZE(data_bytes + 36),
                PLIM_TEXT("WAVEfmt \20\0\0\0\3\0\10\0"), SIZE(384000), SIZE(0),
                PLIM_TEXT("\100\0\100\0data"), SIZE(data_bytes));
    static const char end[] = "\340\77LIST\4\0\0\0~~~~";
    const int fd = open("long.wav", O_WRONLY);
    assert_int_equal(pwrite(fd, end, sizeof end - 1, (off_t)(44 + data_bytes - 2)), sizeof end - 1);
    close(fd);
    JsonObject* const file = plim_json_at(plim_run(0, "plimsoll --json --channels 8 long.wav"), 0);
    assert_contains(plim_json_text(file, "warnings"), "has more audio than its header states");
    assert_string_equal(plim_json_text(file, "complete"), "true");
    assert_field(file, "duration", (double)data_bytes / 64 / 384000, 1e-6);
    assert_field(file, "sample_peak", plim_decibels_of(0.5), PLIM_PRINTED);
}

static double measure_kibibytes(const char* name)
{
    plim_run(0, "cat %s | TMPDIR=/nowhere env time -f %%M -o used plimsoll -j 1 %s -", name, name);
    return g_ascii_strtod(plim_slurp("used"), NULL);
}

PLIM_COMMAND_TEST(a_long_stream_takes_no_more_memory_and_no_copy)
{
    static const char* const endings[] = {"flac", "ogg", "mp2", "ac3", "mka"};
    plim_run(0, "for s in 100 1000; do " PLIM_FFMPEG "-f lavfi -i anoisesrc=d=$s:r=32000 $s.flac "
                "-c:a flac $s.ogg $s.mp2 $s.ac3 -c:a flac -live 1 $s.mka; done");
    for (size_t i = 0; i < G_N_ELEMENTS(endings); ++i) {
        plim_check_context("%s", endings[i]);
        assert_between(measure_kibibytes(plim_keep(g_strconcat("1000.", endings[i], NULL))) /
                           measure_kibibytes(plim_keep(g_strconcat("100.", endings[i], NULL))),
                       0.9, 1.1);
    }
}
