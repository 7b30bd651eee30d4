// Runs the built command as a user does: from a shell, in a scratch folder that each test has to
// itself. PLIMSOLL_COMMAND names the program, which the shell knows as `plimsoll`.
#ifndef PLIM_TESTS_CLI_COMMAND_H
#define PLIM_TESTS_CLI_COMMAND_H

#include "tests/host/check.h"
#include "tests/host/signals.h"

#include <json-glib/json-glib.h>
#include <sndfile.h>

#include <math.h>
#include <string.h>

#define PLIM_FLOAT_WAV (SF_FORMAT_WAV | SF_FORMAT_FLOAT)

/// The start of a quiet ffmpeg command.
#define PLIM_FFMPEG "ffmpeg -nostdin -v error -y "

/// Figures are printed to 0.01, so they may be half of that from the value.
#define PLIM_PRINTED 0.0051

/// What a command printed. It lasts until the test ends, as does all else that is returned here.
typedef struct {
    const char* out;
    const char* err;
} PlimRun;

/// Defines a test that runs in an empty folder of its own.
#define PLIM_COMMAND_TEST(name)                                                                    \
    static void name##_body(void);                                                                 \
    PLIM_TEST(name)                                                                                \
    {                                                                                              \
        plim_command_begin();                                                                      \
        name##_body();                                                                             \
    }                                                                                              \
    static void name##_body(void)

/// Clears up after the test before, whether it passed or not. The last is cleared up at exit.
void plim_command_begin(void);

/// Runs a line of bash, and fails the test unless it exits with `status`.
G_GNUC_PRINTF(2, 3) PlimRun plim_run(int status, const char* format, ...);

/// Has text freed when the test ends.
const char* plim_keep(char* text);

/// The whole of a text file.
const char* plim_slurp(const char* path);

#define assert_omits(text, part) assert_null(strstr(text, part))

/// The array that --json printed, and one of its objects.
JsonArray* plim_json(PlimRun run);
JsonObject* plim_json_at(PlimRun run, uint32_t index);

/// A member that must be there. Null reads as NaN, and as the text "null".
double plim_json_number(JsonObject* object, const char* name);
const char* plim_json_text(JsonObject* object, const char* name);

#define assert_field(object, name, expected, tolerance)                                            \
    plim_check_near(plim_json_number(object, name), expected, tolerance, name, __FILE__, __LINE__)

/// Fails unless the figures of two objects are the same.
void plim_check_same_figures(JsonObject* object, JsonObject* other);

/// CSV as RFC 4180 has it. Row 0 is the header.
typedef struct {
    uint32_t row_count;
    uint32_t column_count;
    const GPtrArray* cells;
} PlimCsv;

PlimCsv plim_csv(const char* text);
const char* plim_csv_cell(PlimCsv csv, uint32_t row, uint32_t column);
const char* plim_csv_text(PlimCsv csv, uint32_t row, const char* name);
double plim_csv_number(PlimCsv csv, uint32_t row, const char* name);

void plim_write(const char* path, const PlimAudio* audio, int format);

/// A float WAV at 48 kHz of a 1 kHz sine in two channels, whose loudness is its level.
void plim_write_sine(const char* path, double level_dbfs, double length_s);

/// Seeded programme, which is also written as a float WAV. Free it with plim_audio_free().
PlimAudio* plim_write_programme(const char* path, double rate_hz, uint32_t channel_count,
                                double length_s, uint32_t seed);

#endif
