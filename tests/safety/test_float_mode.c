// The plugin leaves the host's floating-point mode as it found it, and reads the same in any.
#include "tests/host/state.h"
#include "tests/plugin/play.h"

#include <fenv.h>

#if defined(__SSE__)
#include <xmmintrin.h>

// Flush to zero, and denormals are zero.
static const uint64_t flush_modes[] = {0, 0x8000, 0x0040, 0x8040};

// Without the flags that record exceptions, which any arithmetic may raise.
static uint64_t read_mode(void)
{
    return _mm_getcsr() & ~0x3FU;
}

static void write_mode(uint64_t mode)
{
    _mm_setcsr((unsigned)mode);
}
#elif defined(__aarch64__)
static const uint64_t flush_modes[] = {0, 1U << 24U};

static uint64_t read_mode(void)
{
    uint64_t mode = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}

static void write_mode(uint64_t mode)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(mode));
}
#else
static const uint64_t flush_modes[] = {0};

static uint64_t read_mode(void)
{
    return (uint64_t)fegetround();
}

static void write_mode(uint64_t mode)
{
    fesetround((int)mode);
}
#endif

static void assert_mode_is_kept(PlimHost* host, void* mode)
{
    (void)host;
    assert_int_equal(read_mode(), *(uint64_t*)mode);
}

// From loading the library to a decay into silence, with a bypass and an empty block on the way.
static PlimHost* play_in_mode(const PlimAudio* audio)
{
    uint64_t mode = read_mode();
    PlimHost* const host = PLIM_HOST(.uri = PLIM_MONITOR_URI);
    plim_host_observe(host, assert_mode_is_kept, &mode);
    plim_host_set(host, "ppm_type", 5);
    plim_host_set(host, "spectrum", 1);
    plim_host_set(host, "match", 1);
    plim_host_set(host, "solo", 1);
    plim_host_set(host, "enabled", 0);
    plim_host_run(host, plim_audio_frames(audio, 0, 100));
    plim_host_set(host, "enabled", 1);
    plim_press_reset(host);
    plim_host_watch(host, PLIM_WATCH_SCOPE);
    plim_host_play(host, *audio);
    plim_host_play_silence(host, 0.2);
    plim_host_observe(host, NULL, NULL);
    return host;
}

PLIM_TEST(every_mode_is_left_as_it_was_and_gives_the_same_readings)
{
    static const int roundings[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD};
    const uint64_t usual_mode = read_mode();
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 1.0);
    plim_signal_programme(*audio, 1);
    foreach (uint64_t, flush_mode, flush_modes) {
        foreach (int, rounding, roundings) {
            plim_check_context("flush bits %#x, rounding %#x", (unsigned)*flush_mode, *rounding);
            write_mode(usual_mode | *flush_mode);
            fesetround(*rounding);
            g_autoptr(PlimHost) host = play_in_mode(audio);
            fesetround(FE_TONEAREST);
            write_mode(usual_mode);
            g_autoptr(PlimHost) usual = play_in_mode(audio);
            assert_same_readings(host, usual, 0.01, NULL);
        }
    }
}

static void play_from_zero(PlimHost* host, const PlimAudio* audio)
{
    plim_host_send_position(host, 0, 0, 1.0);
    plim_host_play(host, *audio);
}

// A replay takes blocks out of the gating, and must find each with the very bits that it went in
// with. Blocks also go in outside run(): when state is restored, and when a host ends a pass.
PLIM_TEST(a_timeline_that_was_restored_or_ended_in_another_mode_can_be_replayed)
{
    static const int roundings[] = {FE_TOWARDZERO, FE_UPWARD};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 6.0);
    plim_signal_programme(*audio, 2);
    const PlimAudio start = plim_audio_frames(audio, 0, 5 * 48000 + 100);
    g_autoptr(PlimHost) usual = PLIM_HOST(.rate_hz = 48000.0);
    plim_host_set(usual, "transport", 3);
    play_from_zero(usual, audio);
    g_autoptr(GArray) saved = plim_host_save_properties(usual);
    foreach (int, rounding, roundings) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000.0);
        plim_host_set(host, "transport", 3);
        fesetround(*rounding);
        const uint64_t mode = read_mode();
        const LV2_State_Status status = plim_host_restore_properties(host, saved);
        play_from_zero(host, &start);
        plim_host_deactivate(host);
        plim_host_activate(host);
        const uint64_t mode_after = read_mode();
        fesetround(FE_TONEAREST);
        assert_int_equal(status, LV2_STATE_SUCCESS);
        assert_int_equal(mode_after, mode);
        play_from_zero(host, audio);
        assert_reading(host, "integrated", plim_host_get(usual, "integrated"), 0.001);
        assert_reading(host, "range", plim_host_get(usual, "range"), 0.001);
    }
}
