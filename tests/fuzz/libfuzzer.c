// Joins a target to libFuzzer. The seeds go in a temporary folder, which is the last corpus: name a
// folder of your own on the command line to keep what the fuzzer finds.
#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>

#include <stdbool.h>
#include <stdlib.h>

#define EXPORT __attribute__((visibility("default")))

EXPORT int LLVMFuzzerInitialize(int* argc, char*** argv);
EXPORT int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size);

static char* corpus;
static GPtrArray* arguments;

static void remove_corpus(void)
{
    g_autoptr(GDir) folder = g_dir_open(corpus, 0, NULL);
    for (const char* name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char* path = g_build_filename(corpus, name, NULL);
        g_remove(path);
    }
    g_rmdir(corpus);
}

static void write_corpus(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) seeds = plim_fuzz_seeds();
    corpus = g_dir_make_tmp("plimsoll-fuzz-XXXXXX", &error);
    g_assert_no_error(error);
    atexit(remove_corpus);
    for (guint i = 0; i < seeds->len; ++i) {
        size_t size = 0;
        const char* const bytes = g_bytes_get_data(seeds->pdata[i], &size);
        g_autofree char* path = g_strdup_printf("%s/seed-%u", corpus, i);
        g_file_set_contents_full(path, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600, &error);
        g_assert_no_error(error);
    }
}

int LLVMFuzzerInitialize(int* argc, char*** argv)
{
    write_corpus();
    bool replays_files = false;
    arguments = g_ptr_array_new();
    for (int i = 0; i < *argc; ++i) {
        g_ptr_array_add(arguments, (*argv)[i]);
        replays_files |= i > 0 && g_file_test((*argv)[i], G_FILE_TEST_IS_REGULAR);
    }
    if (!replays_files) {
        g_ptr_array_add(arguments, corpus);
    }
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
