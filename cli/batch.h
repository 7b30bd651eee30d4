// Measures all the inputs on a pool of threads, and hands out their results in the order of the
// arguments. While its caller waits it shows progress, if standard error is a terminal.
#ifndef PLIM_CLI_BATCH_H
#define PLIM_CLI_BATCH_H

#include "cli/job/options.h"
#include "cli/job/result.h"

typedef struct PlimBatch PlimBatch;

/// Starts the work. Returns null with `error` set.
PlimBatch* plim_batch_new(const PlimOptions* options, GError** error);

/// Drops the inputs that have not been begun, and waits for the others.
void plim_batch_free(PlimBatch* batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimBatch, plim_batch_free)

/// One for each input, and then the album's if it was asked for.
uint32_t plim_batch_result_count(const PlimBatch* batch);

/// Before any result is taken: waits for all, and gives each its figures as a track.
bool plim_batch_compare_tracks(PlimBatch* batch, GError** error);

/// Waits for the next result, which is the caller's to free.
PlimResult* plim_batch_take(PlimBatch* batch);

#endif
