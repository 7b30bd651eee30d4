// Joins a target to libFuzzer. Name a folder on the command line to keep what the fuzzer finds, or
// files to replay them.
#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>

#include <signal.h>
#include <stdlib.h>

#define EXPORT __attribute__((visibility("default")))

EXPORT int LLVMFuzzerInitialize(int* argc, char*** argv);
EXPORT int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size);

static char* seed_folder;
static GPtrArray* arguments;

static void remove_seeds(void)
{
    g_autoptr(GDir) folder = g_dir_open(seed_folder, 0, NULL);
    for (const char* name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char* path = g_build_filename(seed_folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(seed_folder);
}

/// Returns the option that lists them, which unlike a folder gives them in a fixed order.
static char* write_seeds(void)
{
    GString* const option = g_string_new("-seed_inputs=");
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) seeds = plim_fuzz_seeds();
    seed_folder = g_dir_make_tmp("plimsoll-fuzz-XXXXXX", &error);
    g_assert_no_error(error);
    atexit(remove_seeds);
    for (guint i = 0; i < seeds->len; ++i) {
        size_t size = 0;
        const char* const bytes = g_bytes_get_data(seeds->pdata[i], &size);
        g_autofree char* path = g_strdup_printf("%s/seed-%u", seed_folder, i);
        g_file_set_contents_full(path, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, &error);
        g_assert_no_error(error);
        g_string_append_printf(option, "%s%s", i ? "," : "", path);
    }
    return g_string_free(option, FALSE);
}

/// g_error() ends a program with SIGTRAP, for which libFuzzer would neither show nor save the
/// input.
static void abort_instead(int signal_number)
{
    (void)signal_number;
    abort();
}

int LLVMFuzzerInitialize(int* argc, char*** argv)
{
    signal(SIGTRAP, abort_instead);
    arguments = g_ptr_array_new();
    for (int i = 0; i < *argc; ++i) {
        g_ptr_array_add(arguments, (*argv)[i]);
    }
    g_ptr_array_add(arguments, write_seeds());
    *argc = (int)arguments->len;
    g_ptr_array_add(arguments, NULL);
    *argv = (char**)arguments->pdata;
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size)
{
    plim_fuzz_try(bytes, size);
    return 0;
}
