// plimsoll: measures audio files with the plugin's engine.
#include "cli/analysis.h"
#include "cli/batch.h"
#include "cli/output/outputs.h"
#include "cli/output/printer.h"
#include "files/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/// The exit status is the highest of all results.
typedef enum {
    STATUS_FINE,
    STATUS_MISSED,
    STATUS_ERROR,
} Status;

/// Keeps a file that we open from becoming a closed standard stream, which still fails when used.
static void reserve_standard_streams(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; ++fd) {
        if (fcntl(fd, F_GETFD) < 0) {
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

/// Writes "plimsoll: SUBJECT: MESSAGE" as one line of standard error. `subject` may be null.
static void print_message(const char* subject, const char* message)
{
    g_autofree char* line = subject ? g_strconcat(subject, ": ", message, NULL) : g_strdup(message);
    g_autofree char* shown = plim_text_for_terminal(line);
    fprintf(stderr, "plimsoll: %s\n", shown);
}

static bool print(const char* text)
{
    if (fputs(text, stdout) == EOF || fflush(stdout) != 0) {
        print_message("cannot write to standard output", g_strerror(errno));
        return false;
    }
    return true;
}

static bool print_result(PlimPrinter* printer, const PlimResult* result)
{
    g_string_truncate(printer->text, 0);
    switch (printer->options->form) {
    case PLIM_FORM_TABLE:
        plim_print_table(printer, result);
        break;
    case PLIM_FORM_JSON:
        plim_print_json(printer, result);
        break;
    case PLIM_FORM_CSV:
        plim_print_csv(printer, result);
        break;
    case PLIM_FORM_NONE:
        break;
    }
    return print(printer->text->str);
}

static void print_diagnostics(const PlimResult* result, const char* name)
{
    g_autofree char* subject = g_strconcat("warning: ", name, NULL);
    for (guint i = 0; i < result->warnings->len; ++i) {
        print_message(subject, result->warnings->pdata[i]);
    }
    if (result->error) {
        print_message(name, result->error->message);
    }
}

static Status status_of(const PlimResult* result, const PlimSetup* setup)
{
    if (result->error || !result->is_measured) {
        return STATUS_ERROR;
    }
    return plim_result_passes(result, setup) ? STATUS_FINE : STATUS_MISSED;
}

static Status print_batch(PlimBatch* batch, const PlimOptions* options)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) track_table = g_string_new(NULL);
    PlimPrinter printer = {.options = options, .text = text, .track_table = track_table};
    Status status = STATUS_FINE;
    for (uint32_t left = plim_batch_result_count(batch); left > 0; --left) {
        g_autoptr(PlimResult) result = plim_batch_take(batch);
        printer.is_last = left == 1;
        if (!print_result(&printer, result)) {
            return STATUS_ERROR;
        }
        print_diagnostics(result, result->input ? result->input->label : "the album");
        const Status own = status_of(result, &options->setup);
        status = MAX(status, own);
    }
    return status;
}

static bool measure_reference(PlimOptions* options)
{
    g_autoptr(PlimResult) result = plim_analyse_reference(options);
    g_autofree char* name = g_strconcat("the reference ", options->reference->label, NULL);
    print_diagnostics(result, name);
    options->reference_balance = result->balance;
    options->reference_is_partial = result->shortfall != NULL;
    return !result->error;
}

static bool measure_mix(PlimOptions* options)
{
    g_autoptr(PlimResult) result = plim_analyse_mix(options);
    g_autofree char* name = g_strconcat("the mix ", options->mix->label, NULL);
    print_diagnostics(result, name);
    options->mix_slots = g_steal_pointer(&result->slots);
    return !result->error;
}

static Status run(char** arguments, GError** error)
{
    g_auto(PlimOptions) options = {0};
    if (!plim_options_parse(arguments, &options, error)) {
        return STATUS_ERROR;
    }
    if (options.answer) {
        return print(options.answer) ? STATUS_FINE : STATUS_ERROR;
    }
    for (guint i = 0; i < options.warnings->len; ++i) {
        print_message("warning", options.warnings->pdata[i]);
    }
    if (!plim_outputs_check(&options, error) ||
        (options.reference && !measure_reference(&options)) ||
        (options.mix && !measure_mix(&options))) {
        return STATUS_ERROR;
    }
    g_autoptr(PlimBatch) batch = plim_batch_new(&options, error);
    if (!batch) {
        return STATUS_ERROR;
    }
    const bool is_compared = !options.tracks || plim_batch_compare_tracks(batch, error);
    const Status status = print_batch(batch, &options);
    return is_compared ? status : STATUS_ERROR;
}

// The locale is never set, so numbers are read and written alike everywhere.
int main(int argc, char** argv)
{
    (void)argc;
    reserve_standard_streams();
    signal(SIGXFSZ, SIG_IGN);
    g_set_prgname("plimsoll");

    g_autoptr(GError) error = NULL;
    const Status status = run(argv, &error);
    if (error) {
        print_message(NULL, error->message);
    }
    return (int)status;
}
