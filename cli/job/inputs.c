#include "cli/job/inputs.h"

#include "files/base/source.h"
#include "files/folder.h"

#include <string.h>

PlimJobInput* plim_input_new(const char* path)
{
    PlimJobInput* const input = g_new0(PlimJobInput, 1);
    input->paths = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(input->paths, g_strdup(path));
    input->label = g_strdup(path);
    input->stem = g_path_get_basename(plim_path_is_standard(path) ? "stdin" : path);
    char* const extension = strrchr(input->stem, '.');
    if (extension && extension != input->stem) {
        *extension = '\0';
    }
    return input;
}

void plim_input_free(PlimJobInput* input)
{
    g_ptr_array_unref(input->paths);
    g_free(input->label);
    g_free(input->stem);
    g_clear_error(&input->error);
    g_free(input);
}

static GPtrArray* new_inputs(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)plim_input_free);
}

/// Two discs may each have a 01.flac, so such files go by their whole path within the folder.
static void disambiguate_stems(PlimJobInput** inputs, guint count, const char* folder)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) shared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < count; ++i) {
        if (!g_hash_table_add(seen, g_strdup(inputs[i]->stem))) {
            g_hash_table_add(shared, g_strdup(inputs[i]->stem));
        }
    }
    for (guint i = 0; i < count; ++i) {
        const char* path = plim_input_path(inputs[i]);
        if (g_hash_table_contains(shared, inputs[i]->stem)) {
            path += g_str_has_prefix(path, folder) ? strlen(folder) : 0;
            g_free(inputs[i]->stem);
            inputs[i]->stem = g_strdelimit(g_strdup(path + strspn(path, "/")), "/", '-');
        }
    }
}

static void add_folder(GPtrArray* inputs, const char* folder, GPtrArray* warnings)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    GError* error = NULL;
    plim_folder_list(folder, paths, warnings, &error);
    for (guint i = 0; i < paths->len; ++i) {
        g_ptr_array_add(inputs, plim_input_new(paths->pdata[i]));
    }
    if (paths->len > 0) {
        disambiguate_stems((PlimJobInput**)inputs->pdata + inputs->len - paths->len, paths->len,
                           folder);
    }
    if (error) {
        PlimJobInput* const failed = plim_input_new(folder);
        failed->error = error;
        g_ptr_array_add(inputs, failed);
    }
}

/// Cuts "mix.Ls", which is beside "mix.LFE", down to "mix". Names with nothing in common stay.
static void keep_common_prefix(char* stem, const char* other)
{
    static const char* const separators = " ._-";
    size_t length = 0;
    for (size_t i = 0;; ++i) {
        // The end of a name is a separator to strchr() too.
        if (strchr(separators, stem[i]) && strchr(separators, other[i]) && i > 0 &&
            !strchr(separators, stem[i - 1])) {
            length = i;
        }
        if (!stem[i] || stem[i] != other[i]) {
            break;
        }
    }
    if (length > 0) {
        stem[length] = '\0';
    }
}

/// Leaves a single input, which is a folder that failed if there is one.
static void join_all(GPtrArray* inputs)
{
    guint kept = 0;
    for (guint i = 0; i < inputs->len; ++i) {
        kept = ((const PlimJobInput*)inputs->pdata[i])->error ? i : kept;
    }
    PlimJobInput* const joined = g_ptr_array_steal_index(inputs, kept);
    for (guint i = 0; i < inputs->len && !joined->error; ++i) {
        const PlimJobInput* const other = inputs->pdata[i];
        g_ptr_array_add(joined->paths, g_strdup(plim_input_path(other)));
        keep_common_prefix(joined->stem, other->stem);
    }
    if (joined->paths->len > 1) {
        g_free(joined->label);
        joined->label = g_strdup_printf("%s and %u more", plim_input_path(joined), inputs->len);
    }
    g_ptr_array_set_size(inputs, 0);
    g_ptr_array_add(inputs, joined);
}

GPtrArray* plim_inputs_gather(char* const* arguments, bool join, GPtrArray* warnings)
{
    GPtrArray* const inputs = new_inputs();
    for (; *arguments; ++arguments) {
        if (!plim_path_is_standard(*arguments) && g_file_test(*arguments, G_FILE_TEST_IS_DIR)) {
            add_folder(inputs, *arguments, warnings);
        } else {
            g_ptr_array_add(inputs, plim_input_new(*arguments));
        }
    }
    if (join) {
        join_all(inputs);
    }
    return inputs;
}
