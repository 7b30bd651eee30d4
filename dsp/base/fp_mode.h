// The floating-point mode that the meters run in: round to nearest, no traps, and denormals as
// zero, so that a decay into silence costs no more than music. The host's mode is put back whole,
// with its exception flags.
//
// Every call that can store or count a slot must run in it, on any thread: the gating takes a block
// out by its exact bits, so the block has to be summed the same way each time.
#ifndef PLIM_DSP_BASE_FP_MODE_H
#define PLIM_DSP_BASE_FP_MODE_H

#include <stdint.h>

typedef struct {
    uint64_t control;
    uint64_t status;
} PlimFpMode;

// The "memory" clobbers keep the compiler from moving the meters' work across a switch.
#if defined(__SSE2__)

static inline void plim_fp_mode_restore(PlimFpMode mode)
{
    const uint32_t mxcsr = (uint32_t)mode.control;
    __asm__ volatile("ldmxcsr %0" : : "m"(mxcsr) : "memory");
}

static inline PlimFpMode plim_fp_mode_enter(void)
{
    const uint32_t flush_to_zero_and_mask_all = 0x9FC0U;
    const uint32_t exception_flags = 0x3FU;
    uint32_t mxcsr = 0;
    __asm__ volatile("stmxcsr %0" : "=m"(mxcsr) : : "memory");
    plim_fp_mode_restore((PlimFpMode){flush_to_zero_and_mask_all | (mxcsr & exception_flags), 0});
    return (PlimFpMode){mxcsr, 0};
}

#elif defined(__aarch64__)

static inline void plim_fp_mode_restore(PlimFpMode mode)
{
    __asm__ volatile("msr fpcr, %0\n\tmsr fpsr, %1"
                     :
                     : "r"(mode.control), "r"(mode.status)
                     : "memory");
}

static inline PlimFpMode plim_fp_mode_enter(void)
{
    const uint64_t flush_to_zero = UINT64_C(1) << 24U;
    PlimFpMode mode = {0, 0};
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(mode.control), "=r"(mode.status));
    __asm__ volatile("msr fpcr, %0" : : "r"(flush_to_zero) : "memory");
    return mode;
}

#else

#include <fenv.h>

// On other processors only the rounding is set. The readings are the same, but may take longer.
static inline void plim_fp_mode_restore(PlimFpMode mode)
{
    fesetround((int)mode.control);
}

static inline PlimFpMode plim_fp_mode_enter(void)
{
    const PlimFpMode mode = {(uint64_t)fegetround(), 0};
    fesetround(FE_TONEAREST);
    return mode;
}

#endif

#endif
