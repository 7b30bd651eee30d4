// Where Find cannot know, it says why, and gives no figure.
#include "tests/find/chain.h"

#define assert_refused(finding, reason, delay)                                                     \
    do {                                                                                           \
        const PlimFinding found = (finding);                                                       \
        assert_string_equal(plim_find_state_text(found.state), plim_find_state_text(reason));      \
        assert_int_equal(found.delay_frames, delay);                                               \
        assert_near((double)found.makeup_db, 0.0, 0.0);                                            \
    } while (0)

PLIM_TEST(silence_on_either_side)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_NO_INPUT, 0);
    plim_chain_delay(chain, 0, 0.0);
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .without_side_chain = true);
    assert_refused(plim_chain_find(host, chain, NULL), PLIM_FIND_NO_SIDE_CHAIN, 0);
    plim_signal_constant(plim_audio_span(chain, 3.6, CHAIN_S), 0.0F);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_SILENCE, 0);
    plim_signal_noise(*chain, 1, -90.0);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_SILENCE, 0);
}

PLIM_TEST(one_silent_channel_that_the_other_pair_has)
{
    for (uint32_t channel = 0; channel < 4; ++channel) {
        plim_check_context("channel %u", channel);
        g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
        // So far to the left that the waveforms match without the right.
        plim_signal_gain(plim_audio_channels(chain, 3, 1), channel == 3 ? -20.0 : 0.0);
        plim_chain_delay(chain, 100, 3.0);
        plim_signal_noise(plim_audio_channels(chain, channel, 1), 1, channel % 2 ? -300.0 : -96.0);
        assert_refused(
            plim_chain_find_anew(chain),
            channel < 2 ? PLIM_FIND_INPUT_CHANNEL_SILENT : PLIM_FIND_SIDE_CHAIN_CHANNEL_SILENT, 0);
    }
    // Music that is all on one side is no fault.
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    plim_signal_constant(plim_audio_channels(chain, 3, 1), 0.0F);
    plim_chain_delay(chain, 100, 3.0);
    assert_near((double)plim_chain_find_anew(chain).makeup_db, 3.0, 0.01);
}

PLIM_TEST(other_music)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    plim_signal_programme(plim_chain_output(chain), 2);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_UNRELATED, 0);
}

PLIM_TEST(a_steady_tone_or_a_short_loop)
{
    static const double tones_hz[] = {50.0, 997.0, 12000.0};
    static const double loops_s[] = {0.01, 0.5};
    g_autoptr(PlimAudio) chain = plim_audio_new(48000.0, 4, CHAIN_S);
    foreach (double, hz, tones_hz) {
        plim_check_context("%g Hz", *hz);
        plim_signal_sine(plim_chain_source(chain), *hz, -6.0, 0.0);
        plim_chain_delay(chain, 777, 3.0);
        assert_refused(plim_chain_find_anew(chain), PLIM_FIND_AMBIGUOUS, 0);
    }
    foreach (double, loop_s, loops_s) {
        plim_check_context("a loop of %g s", *loop_s);
        g_autoptr(PlimAudio) loop = plim_audio_new(48000.0, 2, *loop_s);
        plim_signal_noise(*loop, 1, -6.0);
        plim_signal_repeat(plim_chain_source(chain), loop);
        plim_chain_delay(chain, 777, 3.0);
        assert_refused(plim_chain_find_anew(chain), PLIM_FIND_AMBIGUOUS, 0);
    }
}

PLIM_TEST(a_delay_or_a_gain_that_the_controls_cannot_hold)
{
    static const size_t delays[] = {1, 20000};
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    foreach (size_t, delay_frames, delays) {
        plim_chain_delay(chain, *delay_frames, 0.0);
        PlimAudio swapped = *chain;
        for (uint32_t channel = 0; channel < 4; ++channel) {
            swapped.channels[channel] = chain->channels[channel ^ 2U];
        }
        assert_refused(plim_chain_find_anew(&swapped), PLIM_FIND_SIDE_CHAIN_LATE, 0);
        plim_chain_delay(chain, 32768 + *delay_frames, 0.0);
        assert_refused(plim_chain_find_anew(chain), PLIM_FIND_DELAY_TOO_LONG, 0);
    }
    plim_chain_delay(chain, 5, 41.0);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_GAIN_TOO_LARGE, 5);
}

PLIM_TEST(a_limiter_that_never_rests_gives_the_delay_alone)
{
    static const double releases_s[] = {0.02, 2.0};
    g_autoptr(PlimAudio) chain = plim_audio_new(48000.0, 4, CHAIN_S);
    plim_signal_noise(plim_chain_source(chain), 1, -12.0);
    for (int beat = 0; beat < 2 * CHAIN_S; ++beat) {
        plim_signal_gain(plim_audio_span(chain, beat / 2.0, beat / 2.0 + 0.1), 6.0);
    }
    foreach (double, release_s, releases_s) {
        plim_check_context("a release of %g s", *release_s);
        plim_chain_limit(chain, (PlimLimiter){18.0, -1.0, *release_s, 48, 0});
        assert_refused(plim_chain_find_anew(chain), PLIM_FIND_ALWAYS_REDUCING, 48);
    }
}

static void smooth(PlimAudio audio, float factor)
{
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        float* const samples = audio.channels[channel];
        for (size_t frame = 1; frame < audio.frames; ++frame) {
            samples[frame] = samples[frame - 1] + factor * (samples[frame] - samples[frame - 1]);
        }
    }
}

PLIM_TEST(a_processor_that_changes_the_tone)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    plim_chain_delay(chain, 100, 0.0);
    smooth(plim_chain_output(chain), 0.05F);
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_ALTERED, 0);
}

// Other noise on each side hides the little treble that there is.
PLIM_TEST(music_with_no_treble)
{
    g_autoptr(PlimAudio) chain = plim_audio_new(48000.0, 4, CHAIN_S);
    g_autoptr(PlimAudio) noise = plim_audio_new(48000.0, 4, CHAIN_S);
    plim_signal_noise(plim_chain_source(chain), 1, 0.0);
    plim_chain_delay(chain, 100, 0.0);
    plim_signal_noise(*noise, 2, -100.0);
    for (int pole = 0; pole < 4; ++pole) {
        smooth(*chain, 0.013F);
    }
    for (uint32_t channel = 0; channel < 4; ++channel) {
        for (size_t frame = 0; frame < chain->frames; ++frame) {
            chain->channels[channel][frame] += noise->channels[channel][frame];
        }
    }
    assert_refused(plim_chain_find_anew(chain), PLIM_FIND_TOO_DULL, 0);
}

PLIM_TEST(a_search_can_be_ended_and_is_by_a_bypass)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    plim_chain_delay(chain, 5, 1.0);
    assert_refused(plim_chain_finding(host), PLIM_FIND_IDLE, 0);
    plim_chain_ask(host, 1);
    plim_host_play(host, plim_audio_span(chain, 0.0, 3.0));
    assert_refused(plim_chain_finding(host), PLIM_FIND_LISTENING, 0);
    plim_chain_ask(host, 0);
    assert_refused(plim_chain_finding(host), PLIM_FIND_IDLE, 0);
    plim_chain_ask(host, 2);
    plim_host_play(host, plim_audio_span(chain, 0.0, 1.0));
    plim_host_set(host, "enabled", 0);
    assert_refused(plim_chain_finding(host), PLIM_FIND_INTERRUPTED, 0);
    assert_refused(plim_chain_find(host, chain, NULL), PLIM_FIND_INTERRUPTED, 0);
    plim_host_set(host, "enabled", 1);
    assert_int_equal(plim_chain_find(host, chain, NULL).delay_frames, 5);
}

PLIM_TEST(a_plugin_without_a_side_chain_ignores_the_request)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_chain_ask(host, 1);
    plim_play_tone(host, -20.0, 0.1);
    assert_refused(plim_chain_finding(host), PLIM_FIND_IDLE, 0);
}
