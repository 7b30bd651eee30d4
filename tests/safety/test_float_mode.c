// The plugin leaves the host's floating-point mode as it found it, and reads the same in any.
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
    PlimHost* const host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    plim_host_observe(host, assert_mode_is_kept, &mode);
    plim_host_set(host, "ppm_type", 5);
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
