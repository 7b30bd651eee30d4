// Vectors of floats, as wide as the level being compiled. Arithmetic is written with the
// compiler's own vector types; only what they cannot say well is given for each instruction set.
#ifndef PLIM_DSP_KERNELS_VECTOR_H
#define PLIM_DSP_KERNELS_VECTOR_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(PLIM_LEVEL_AVX512)
#define LANES 16
#define FOR_LANES(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), FOR_HIGH_LANES(f)
#define FOR_HIGH_LANES(f) f(8), f(9), f(10), f(11), f(12), f(13), f(14), f(15)
#elif defined(PLIM_LEVEL_AVX2)
#define LANES 8
#define FOR_LANES(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)
#else
#define LANES 4
#define FOR_LANES(f) f(0), f(1), f(2), f(3)
#endif

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(PLIM_LEVEL_NEON)
#include <arm_neon.h>
#endif

typedef float Vector __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t IntVector __attribute__((vector_size(LANES * sizeof(int32_t))));

/// The level being compiled as text, and a name that ends in it.
#define QUOTE(word) #word
#define JOIN(start, end) start##end
#define EXPAND(macro, ...) macro(__VA_ARGS__)
#define LEVEL_NAME EXPAND(QUOTE, PLIM_LEVEL)
#define AT_LEVEL(start) EXPAND(JOIN, start, PLIM_LEVEL)

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 64")
#define ROLLED _Pragma("GCC unroll 1")

/// Lane i of the result is lane `pick(i)` of `a` followed by `b`.
#if defined(__clang__)
#define SHUFFLE(a, b, pick) __builtin_shufflevector(a, b, FOR_LANES(pick))
#else
#define SHUFFLE(a, b, pick) __builtin_shuffle(a, b, (IntVector){FOR_LANES(pick)})
#endif

/// Picks that interleave the even lanes of two vectors, or the odd.
#define EVEN_PAIRS(lane) ((lane) % 2 ? LANES + (lane)-1 : (lane))
#define ODD_PAIRS(lane) (EVEN_PAIRS(lane) + 1)

INLINE Vector vector_load(const float* source)
{
    Vector result;
    memcpy(&result, source, sizeof(result));
    return result;
}

/// A load that stays in its register. Left alone, GCC loads again for each use.
INLINE Vector vector_load_once(const float* source)
{
    Vector result = vector_load(source);
#if defined(__x86_64__)
    __asm__("" : "+v"(result));
#endif
    return result;
}

/// Has a value worked out here. Left alone, GCC starts on many at once and runs out of registers.
INLINE Vector vector_finish(Vector value)
{
#if defined(__x86_64__)
    __asm__ volatile("" : "+v"(value));
#endif
    return value;
}

INLINE void vector_store(float* target, Vector value)
{
    memcpy(target, &value, sizeof(value));
}

/// Stores the low 16 bits of each lane.
INLINE void vector_store_words(void* target, IntVector value)
{
#if defined(PLIM_LEVEL_AVX512)
    const __m256i words = _mm512_cvtepi32_epi16((__m512i)value);
#else
    typedef uint16_t Words __attribute__((vector_size(LANES * sizeof(uint16_t))));
    const Words words = __builtin_convertvector(value, Words);
#endif
    memcpy(target, &words, sizeof(words));
}

INLINE Vector vector_splat(float value)
{
#define SAME(lane) value
    return (Vector){FOR_LANES(SAME)};
#undef SAME
}

INLINE IntVector vector_lane_numbers(void)
{
#define NUMBER(lane) lane
    return (IntVector){FOR_LANES(NUMBER)};
#undef NUMBER
}

INLINE Vector vector_abs(Vector value)
{
    return (Vector)((IntVector)value & INT32_MAX);
}

/// The lanes where `mask` is set, and zero elsewhere.
INLINE Vector vector_keep(Vector value, IntVector mask)
{
    return (Vector)((IntVector)value & mask);
}

/// The last lane of `earlier`, and then all but the last of `later`.
INLINE Vector vector_delay(Vector earlier, Vector later)
{
#define ONE_BACK(lane) ((lane) + LANES - 1)
    return SHUFFLE(earlier, later, ONE_BACK);
#undef ONE_BACK
}

#if defined(PLIM_LEVEL_AVX512)
#define vector_max _mm512_max_ps
#define vector_min _mm512_min_ps
#define vector_sqrt _mm512_sqrt_ps
#define vector_max_int(a, b) (IntVector) _mm512_max_epi32((__m512i)(a), (__m512i)(b))
#define vector_if_greater(a, b, yes, no)                                                           \
    _mm512_mask_blend_ps(_mm512_cmp_ps_mask(a, b, _CMP_GT_OQ), no, yes)
#define vector_any_greater(a, b) (_mm512_cmp_ps_mask(a, b, _CMP_GT_OQ) != 0)
#elif defined(PLIM_LEVEL_AVX2)
#define vector_max _mm256_max_ps
#define vector_min _mm256_min_ps
#define vector_sqrt _mm256_sqrt_ps
#define vector_max_int(a, b) (IntVector) _mm256_max_epi32((__m256i)(a), (__m256i)(b))
#define vector_if_greater(a, b, yes, no) _mm256_blendv_ps(no, yes, _mm256_cmp_ps(a, b, _CMP_GT_OQ))
#define vector_any_greater(a, b) (_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_GT_OQ)) != 0)
#elif defined(PLIM_LEVEL_NEON)
#define vector_max vmaxq_f32
#define vector_min vminq_f32
#define vector_sqrt vsqrtq_f32
#define vector_max_int vmaxq_s32
#define vector_if_greater(a, b, yes, no) vbslq_f32(vcgtq_f32(a, b), yes, no)
#define vector_any_greater(a, b) (vmaxvq_u32(vcgtq_f32(a, b)) != 0)
#else

INLINE IntVector vector_select(IntVector mask, IntVector yes, IntVector no)
{
    return (yes & mask) | (no & ~mask);
}

INLINE IntVector vector_max_int(IntVector a, IntVector b)
{
    return vector_select(a > b, a, b);
}

INLINE Vector vector_if_greater(Vector a, Vector b, Vector yes, Vector no)
{
    return (Vector)vector_select(a > b, (IntVector)yes, (IntVector)no);
}

#if defined(__SSE2__)
#define vector_max _mm_max_ps
#define vector_min _mm_min_ps
#define vector_sqrt _mm_sqrt_ps
#define vector_any_greater(a, b) (_mm_movemask_ps(_mm_cmpgt_ps(a, b)) != 0)
#else
INLINE bool vector_any_greater(Vector a, Vector b)
{
    const IntVector greater = a > b;
    return greater[0] | greater[1] | greater[2] | greater[3];
}

INLINE Vector vector_sqrt(Vector value)
{
#define ROOT(lane) __builtin_sqrtf(value[lane])
    return (Vector){FOR_LANES(ROOT)};
#undef ROOT
}

INLINE Vector vector_max(Vector a, Vector b)
{
    return vector_if_greater(a, b, a, b);
}

INLINE Vector vector_min(Vector a, Vector b)
{
    return vector_if_greater(a, b, b, a);
}
#endif

#endif

/// The greater of two magnitudes.
INLINE Vector vector_max_abs(Vector a, Vector b)
{
#if defined(PLIM_LEVEL_AVX512)
    return _mm512_range_ps(a, b, 0xB); // Bits 0 and 1 choose that, and bit 3 clears the sign
#else
    return vector_max(vector_abs(a), vector_abs(b));
#endif
}

// Folds all the lanes into one by pairing them off. In a narrow vector the wide pairings are left
// out, as the condition is a constant. The second function of each leaves the result in every lane.
#define ACROSS_8(lane) (((lane) ^ 8) % LANES)
#define ACROSS_4(lane) (((lane) ^ 4) % LANES)
#define ACROSS_2(lane) ((lane) ^ 2)
#define ACROSS_1(lane) ((lane) ^ 1)
#define DEFINE_FOLD(name, spread_name, Result, Type, combine)                                      \
    INLINE Type spread_name(Type value)                                                            \
    {                                                                                              \
        if (LANES > 8) {                                                                           \
            value = combine(value, SHUFFLE(value, value, ACROSS_8));                               \
        }                                                                                          \
        if (LANES > 4) {                                                                           \
            value = combine(value, SHUFFLE(value, value, ACROSS_4));                               \
        }                                                                                          \
        value = combine(value, SHUFFLE(value, value, ACROSS_2));                                   \
        return combine(value, SHUFFLE(value, value, ACROSS_1));                                    \
    }                                                                                              \
    INLINE Result name(Type value)                                                                 \
    {                                                                                              \
        return spread_name(value)[0];                                                              \
    }
#define ADD(a, b) ((a) + (b))

DEFINE_FOLD(vector_fold_sum, vector_spread_sum, float, Vector, ADD)
DEFINE_FOLD(vector_fold_max, vector_spread_max, float, Vector, vector_max)
DEFINE_FOLD(vector_fold_sum_int, vector_spread_sum_int, int32_t, IntVector, ADD)
DEFINE_FOLD(vector_fold_max_int, vector_spread_max_int, int32_t, IntVector, vector_max_int)

#endif
