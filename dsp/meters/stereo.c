#include "dsp/meters/stereo.h"

#include "dsp/base/grid.h"
#include "dsp/base/level.h"

#include <math.h>

/// -80 dBFS as a mean square.
static const float quiet_power = 1e-8F;

void plim_stereo_init(PlimStereo* stereo)
{
    // Balance is 99 % done after 1.2 s, of which its 20 ms window takes about half its length.
    const double balance_s = 1.19 / PLIM_TIME_CONSTANTS_TO_99_PERCENT;
    *stereo = (PlimStereo){
        .mean_smoothing = (float)plim_smoothing(0.1, PLIM_STEPS_PER_S),
        .balance_smoothing = (float)plim_smoothing(balance_s, PLIM_STEPS_PER_S),
    };
}

static float find_balance(float left_power, float right_power)
{
    const float louder = plim_max(left_power, right_power);
    if (louder < quiet_power) {
        return 0.0F;
    }
    const float quieter = plim_min(left_power, right_power);
    return copysignf(1.0F - sqrtf(quieter / louder), right_power - left_power);
}

void plim_stereo_step(PlimStereo* stereo, PlimStereoSums means, float left_power, float right_power)
{
    stereo->means.left += stereo->mean_smoothing * (means.left - stereo->means.left);
    stereo->means.right += stereo->mean_smoothing * (means.right - stereo->means.right);
    stereo->means.product += stereo->mean_smoothing * (means.product - stereo->means.product);
    stereo->balance +=
        stereo->balance_smoothing * (find_balance(left_power, right_power) - stereo->balance);
}

float plim_stereo_correlation(PlimStereoSums means)
{
    if (plim_min(means.left, means.right) < quiet_power) {
        return 0.0F;
    }
    return plim_max(-1.0F, plim_min(means.product / sqrtf(means.left * means.right), 1.0F));
}
