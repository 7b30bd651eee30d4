// Channel layouts. ffmpeg writes the files, and puts each speaker where the format wants it.
#include "tests/cli/command.h"

#define SURROUND 1.41

/// A 1 kHz sine at 0 dBFS in one channel of weight 1.
#define ONE_CHANNEL_LUFS (-3.01)

/// Each channel is 1.5 dB below the one before, so a weight in the wrong place shows.
static double level_of(uint32_t channel)
{
    return -12.0 - 1.5 * channel;
}

static void write_steps(const char* path, uint32_t channel_count)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, channel_count, 1.0);
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        plim_signal_sine(plim_audio_channels(audio, channel, 1), 1000.0, level_of(channel), 0.0);
    }
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

static double loudness_of(const double* weights, uint32_t channel_count)
{
    double power = 0.0;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        power += weights[channel] * pow(10.0, level_of(channel) / 10.0);
    }
    return ONE_CHANNEL_LUFS + 10.0 * log10(power);
}

/// `endings` is a list for the shell's braces.
static PlimRun convert_and_measure(const char* layout, uint32_t channel_count, const char* endings)
{
    write_steps("steps", channel_count);
    return plim_run(0,
                    "for name in a.{%s}; do outputs+=(-af 'channelmap=channel_layout=%s' $name); "
                    "done;" PLIM_FFMPEG "-i steps \"${outputs[@]}\" && plimsoll --json a.{%s}",
                    endings, layout, endings);
}

PLIM_COMMAND_TEST(a_stated_layout_gives_each_channel_its_weight)
{
    static const struct {
        const char* layout;
        const char* endings;
        uint32_t channel_count;
        double weights[8];
    } cases[] = {
        {"2.1", "wav,flac,caf,aiff", 3, {1, 1, 0}},
        {"quad", "wav,flac,caf", 4, {1, 1, SURROUND, SURROUND}},
        {"4.0", "wav,flac,aiff", 4, {1, 1, 1, 1}},
        {"5.0", "wav,flac,caf", 5, {1, 1, 1, SURROUND, SURROUND}},
        {"5.1", "wav,w64,flac,caf,aiff", 6, {1, 1, 1, 0, SURROUND, SURROUND}},
        {"5.1(side)", "wav,flac", 6, {1, 1, 1, 0, SURROUND, SURROUND}},
        {"6.0", "wav,flac", 6, {1, 1, 1, 1, SURROUND, SURROUND}},
        {"6.1", "wav,flac,caf", 7, {1, 1, 1, 0, 1, SURROUND, SURROUND}},
        {"7.1", "wav,flac", 8, {1, 1, 1, 0, 1, 1, SURROUND, SURROUND}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const uint32_t channel_count = cases[i].channel_count;
        const PlimRun run = convert_and_measure(cases[i].layout, channel_count, cases[i].endings);
        assert_omits(run.err, "plimsoll");
        for (uint32_t k = 0; k < json_array_get_length(plim_json(run)); ++k) {
            JsonObject* const file = plim_json_at(run, k);
            plim_check_context("%s as %s", cases[i].layout, plim_json_text(file, "file"));
            assert_field(file, "integrated", loudness_of(cases[i].weights, channel_count), 0.02);
        }
    }
}

/// These codecs change the level by a tenth of a dB, so the reference is ffmpeg's decoding to WAV.
PLIM_COMMAND_TEST(vorbis_and_opus_have_an_order_of_their_own)
{
    static const struct {
        const char* layout;
        uint32_t channel_count;
        const char* order;
    } cases[] = {
        {"5.0", 5, "L,C,R,Ls,Rs"},
        {"5.1", 6, "L,C,R,Ls,Rs,LFE"},
        {"6.1", 7, "L,C,R,Ls,Rs,Cs,LFE"},
        {"7.1", 8, "L,C,R,Lss,Rss,Lrs,Rrs,LFE"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_check_context("%s", cases[i].layout);
        const PlimRun run =
            convert_and_measure(cases[i].layout, cases[i].channel_count, "ogg,opus");
        const PlimRun decoded =
            plim_run(0, PLIM_FFMPEG
                     "-i a.ogg -i a.opus -map 0 a.wav -map 1 b.wav && plimsoll --json a.wav b.wav");
        assert_string_equal(run.err, "");
        for (uint32_t k = 0; k < 2; ++k) {
            assert_string_equal(plim_json_text(plim_json_at(run, k), "layout"), cases[i].order);
            assert_field(plim_json_at(run, k), "integrated",
                         plim_json_number(plim_json_at(decoded, k), "integrated"), 0.02);
        }
    }
    assert_contains(
        plim_run(0, PLIM_FFMPEG "-i a.wav -mapping_family 255 b.opus && plimsoll b.opus").err,
        "is a guess");
}

PLIM_COMMAND_TEST(a_guess_is_said_and_layout_overrides_it)
{
    write_steps("five.wav", 5);
    write_steps("six.wav", 6);
    PlimRun run = plim_run(0, "plimsoll --json five.wav six.wav");
    assert_contains(run.err, "five.wav: does not name all its channels, so L,R,C,Ls,Rs is a guess");
    assert_contains(run.err, "six.wav: does not name all its channels, so L,R,C,LFE,Ls,Rs is a");
    assert_field(plim_json_at(run, 0), "integrated",
                 loudness_of((double[]){1, 1, 1, SURROUND, SURROUND}, 5), 0.02);

    run = plim_run(0, "plimsoll --json --layout 5.1-film six.wav");
    assert_string_equal(run.err, "");
    assert_field(plim_json_at(run, 0), "integrated",
                 loudness_of((double[]){1, 1, 1, SURROUND, SURROUND, 0}, 6), 0.02);

    run = plim_run(2, "plimsoll --json --layout 'lfe, ls,L,R,C' five.wav six.wav");
    assert_field(plim_json_at(run, 0), "integrated",
                 loudness_of((double[]){0, SURROUND, 1, 1, 1}, 5), 0.02);
    assert_field(plim_json_at(run, 0), "sample_peak", level_of(0), 0);
    assert_contains(run.err, "six.wav: its number of channels is 6, but --layout names 5");
}

PLIM_COMMAND_TEST(the_most_channels_all_count)
{
    double weights[24];
    for (size_t i = 0; i < G_N_ELEMENTS(weights); ++i) {
        weights[i] = 1.0;
    }
    write_steps("many.wav", 24);
    const PlimRun run = plim_run(0, "plimsoll --json many.wav --log log.csv --readings max_peak");
    assert_field(plim_json_at(run, 0), "integrated", loudness_of(weights, 24), 0.02);
    assert_near(plim_csv_number(plim_csv(plim_slurp("log.csv")), 1, "max_peak_24"), level_of(23),
                0);
    assert_contains(run.err, "is a guess");
}
