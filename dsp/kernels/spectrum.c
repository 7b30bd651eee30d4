#include "dsp/kernels/spectrum.h"

#include "dsp/kernels/midpoint.h"

#include <math.h>

void plim_spectrum_tables_init(PlimSpectrumTables* tables)
{
    for (uint32_t row = 0; row < PLIM_TRANSFORM_SIDE; ++row) {
        for (uint32_t column = 0; column < PLIM_TRANSFORM_SIDE; ++column) {
            const double angle = -2.0 * M_PI * row * column / PLIM_TRANSFORM_SIZE;
            tables->real[row][column] = (float)cos(angle);
            tables->imaginary[row][column] = (float)sin(angle);
        }
    }
    plim_midpoint_design(tables->halving, PLIM_HALVING_TAPS / 2, 9.4);
}
