#include "plugin/tracks/service.h"

#include <string.h>

#define LEAST_TABLE_REST_MS 400U
#define LEAST_MARGIN_REST_MS 1000U

/// A step that the worker has not begun after this long is scheduled again.
#define PATIENCE_MS 250U

/// A table is in the window by this time after it was sent.
#define DELIVERY_MS 400U

/// One instance at a time works out the margins for all the strips.
static struct {
    _Atomic uint64_t due_ms;
    _Atomic uint64_t signature; ///< Of the Tracks when they were last begun
} margins;

/// By window id: the last instance that had a query from that window, mixed with the id.
static _Atomic uint64_t queried[64];

static uint64_t now_ms(const PlimTrackService* service)
{
    return plim_presence_now_ms(&service->presence);
}

static void detect_replica(PlimTrackService* service, uint32_t window_id)
{
    const uint64_t own =
        (uint64_t)window_id << 32U | (uint32_t)((uintptr_t)service / PLIM_ALIGNMENT);
    const uint64_t last =
        atomic_exchange(&queried[window_id % (sizeof(queried) / sizeof(queried[0]))], own);
    service->status_flags &= ~(uint32_t)PLIM_TRACKS_REPLICATED;
    service->status_flags |= last >> 32U == window_id && last != own ? PLIM_TRACKS_REPLICATED : 0U;
}

static void take_query(PlimTrackService* service, const PlimTrackQuery* query)
{
    const bool is_new =
        service->query_ticks == 0 || query->window_id != service->query.window_id ||
        memcmp(&query->request, &service->query.request, sizeof(query->request)) != 0;
    service->query = *query;
    service->query_ticks = PLIM_WATCH_TIMEOUT_S * PLIM_TICKS_PER_S;
    service->request_is_new |= is_new;
    service->owes_status = true;
    if (service->presence.is_present) {
        detect_replica(service, query->window_id);
    }
    const bool was_lost = service->has_table && query->have_serial != service->sender.serial &&
                          now_ms(service) >= service->resend_ms;
    if (was_lost && !plim_table_sender_is_busy(&service->sender)) {
        plim_table_sender_begin(&service->sender, service->job.result);
    }
}

static void stop_sending(PlimTrackService* service)
{
    service->sender.owes_rows = service->sender.owes_lanes = false;
    service->has_table = false;
}

static void end_query(PlimTrackService* service)
{
    service->query_ticks = 0;
    service->query.request.flags = 0;
    service->owes_status = service->request_is_new = false;
    stop_sending(service);
}

static void take_edit(PlimTrackService* service, const PlimTrackEdit* edit)
{
    if (edit->action != PLIM_EDIT_SIDE_CHAIN) {
        plim_registry_edit(edit);
    } else if (service->side_chain) {
        service->has_news |= plim_side_chain_choose(service->side_chain, edit->id);
    }
    service->rest_end_ms = 0;
}

void plim_track_service_handle_request(PlimTrackService* service, const PlimMessage* request)
{
    if (request->kind == PLIM_MESSAGE_TRACK_QUERY) {
        take_query(service, &request->track_query);
    } else if (request->kind == PLIM_MESSAGE_TRACK_EDIT && service->presence.is_present) {
        take_edit(service, &request->track_edit);
    } else if (request->kind == PLIM_MESSAGE_UNWATCH) {
        end_query(service);
    }
}

static void schedule_step(PlimTrackService* service)
{
    // The job itself says what to do, but some hosts pass on no empty message.
    static const uint32_t nothing = 0;
    service->scheduled_ms = now_ms(service);
    service->worker->schedule_work(service->worker->handle, sizeof(nothing), &nothing);
    service->job_ran_inline = atomic_load(&service->job.state) >= PLIM_JOB_PAUSED;
}

static void begin_job(PlimTrackService* service, const PlimServiceBlock* block,
                      PlimTrackRequest request)
{
    PlimJob* const job = &service->job;
    service->job_is_table = request.flags & PLIM_QUERY_FIGURES;
    const bool has_mix = service->job_is_table && !service->own_id &&
                         (block->readings->status & PLIM_STATUS_TIMELINE);
    job->is_new = true;
    job->request = request;
    job->kernels = plim_engine_kernels(block->engine);
    job->mix = has_mix ? plim_engine_timeline(block->engine) : NULL;
    atomic_store(&job->state, PLIM_JOB_SCHEDULED);
    schedule_step(service);
}

/// Keeps the worker's share of the time to a tenth, or to a hundredth where it holds up an export.
static uint64_t rest_end_ms(const PlimTrackService* service, uint64_t least_ms)
{
    const uint64_t rest_ms = service->job.work / (service->job_ran_inline ? 10000U : 100000U);
    return now_ms(service) + (rest_ms > least_ms ? rest_ms : least_ms);
}

static void finish_job(PlimTrackService* service, bool is_done)
{
    atomic_store(&service->job.state, PLIM_JOB_IDLE);
    if (!service->job_is_table) {
        atomic_store(&margins.due_ms, rest_end_ms(service, LEAST_MARGIN_REST_MS));
        return;
    }
    service->is_paused = false;
    service->rest_end_ms = rest_end_ms(service, LEAST_TABLE_REST_MS);
    service->status_flags &= ~(uint32_t)PLIM_TRACKS_NO_MEMORY;
    if (!is_done) {
        service->status_flags |= PLIM_TRACKS_NO_MEMORY;
        service->signature = 0;
    } else if (service->query.request.flags & PLIM_QUERY_FIGURES) {
        service->has_table = true;
        service->table_flags = service->job.result->table.head.flags;
        ++service->sender.serial;
        plim_table_sender_begin(&service->sender, service->job.result);
    }
}

static uint64_t signature_now(const PlimTrackService* service, const PlimServiceBlock* block)
{
    const bool has_mix = !service->own_id && (block->readings->status & PLIM_STATUS_TIMELINE);
    const uint64_t mix =
        has_mix ? 1U + plim_engine_write_count(block->engine) + plim_engine_epoch(block->engine)
                : 0U;
    return plim_registry_signature() + (mix << 32U);
}

static bool table_is_due(const PlimTrackService* service, const PlimServiceBlock* block)
{
    // While the user drags a span, each table's rows arrive before the next is begun.
    if (!(service->query.request.flags & PLIM_QUERY_FIGURES) || service->sender.owes_rows) {
        return false;
    }
    if (service->request_is_new) {
        return true;
    }
    if (!block->is_tick || service->sender.owes_lanes || now_ms(service) < service->rest_end_ms) {
        return false;
    }
    return (service->table_flags & PLIM_TABLE_RECENT) ||
           signature_now(service, block) != service->signature;
}

static void begin_table(PlimTrackService* service, const PlimServiceBlock* block)
{
    stop_sending(service);
    service->request_is_new = false;
    service->signature = signature_now(service, block);
    begin_job(service, block, service->query.request);
}

static bool claim_margins(const PlimTrackService* service)
{
    uint64_t due_ms = atomic_load(&margins.due_ms);
    if (now_ms(service) < due_ms ||
        !atomic_compare_exchange_strong(&margins.due_ms, &due_ms,
                                        now_ms(service) + LEAST_MARGIN_REST_MS)) {
        return false;
    }
    const uint64_t signature = plim_registry_signature();
    return atomic_exchange(&margins.signature, signature) != signature;
}

static void resume_job(PlimTrackService* service, const PlimServiceBlock* block)
{
    if (service->job_is_table && service->request_is_new && table_is_due(service, block)) {
        begin_table(service, block);
        return;
    }
    if (service->job_is_table) {
        service->is_paused = true;
        service->progress = service->job.progress;
    } else {
        atomic_store(&margins.due_ms, now_ms(service) + LEAST_MARGIN_REST_MS);
    }
    atomic_store(&service->job.state, PLIM_JOB_SCHEDULED);
    schedule_step(service);
}

static void tend_job(PlimTrackService* service, const PlimServiceBlock* block)
{
    const PlimJobState state = (PlimJobState)atomic_load(&service->job.state);
    if (state == PLIM_JOB_DONE || state == PLIM_JOB_FAILED) {
        finish_job(service, state == PLIM_JOB_DONE);
    } else if (state == PLIM_JOB_PAUSED) {
        resume_job(service, block);
    } else if (state == PLIM_JOB_SCHEDULED &&
               now_ms(service) >= service->scheduled_ms + PATIENCE_MS) {
        schedule_step(service);
    } else if (state == PLIM_JOB_IDLE && table_is_due(service, block)) {
        begin_table(service, block);
    } else if (state == PLIM_JOB_IDLE && block->is_tick && service->has_strip &&
               claim_margins(service)) {
        begin_job(service, block, (PlimTrackRequest){0});
    }
}

static bool send_status(const PlimTrackService* service, const PlimServiceBlock* block)
{
    PlimTrackStatus* const status = &block->scratch->track_status;
    block->scratch->kind = PLIM_MESSAGE_TRACK_STATUS;
    status->flags = service->status_flags | (service->worker ? 0U : PLIM_TRACKS_NO_WORKER);
    status->progress = service->is_paused ? service->progress : 1.0F;
    status->side_chain = service->side_chain_status;
    status->own_id = service->own_id;
    status->count = 0;
    uint32_t count = 0;
    const PlimTrackEntry* const entries = plim_registry_entries(&count);
    for (uint32_t i = 0; i < count && (service->query.request.flags & PLIM_QUERY_PAGE); ++i) {
        if (plim_entry_is_listed(&entries[i]) &&
            (plim_entry_flags(&entries[i]) & PLIM_ROW_RUNNING)) {
            status->levels[status->count++] = (PlimTrackLevel){
                atomic_load(&entries[i].id), atomic_load(&entries[i].momentary_lufs)};
        }
    }
    return plim_atom_writer_message(block->writer, block->scratch);
}

static void follow_side_chain(PlimTrackService* service)
{
    const PlimSideChainStatus earlier = service->side_chain_status;
    service->has_news |= plim_side_chain_follow(service->side_chain, now_ms(service));
    plim_side_chain_read_status(service->side_chain, &service->side_chain_status);
    service->owes_status |= service->query_ticks > 0 &&
                            memcmp(&earlier, &service->side_chain_status, sizeof(earlier)) != 0;
}

void plim_track_service_run(PlimTrackService* service, const PlimServiceBlock* block)
{
    if (!service->presence.is_present) {
        return;
    }
    if (block->is_tick && service->query_ticks > 0 && --service->query_ticks == 0) {
        end_query(service);
    }
    if (block->is_tick && service->side_chain) {
        follow_side_chain(service);
    }
    if (service->worker) {
        tend_job(service, block);
    }
    service->owes_status |= block->is_tick && (service->query.request.flags & PLIM_QUERY_PAGE);
    service->owes_status = service->owes_status && !send_status(service, block);
    if (plim_table_sender_is_busy(&service->sender)) {
        plim_table_sender_send(&service->sender, service->job.result, block->frames, block->rate_hz,
                               block->writer, block->scratch);
        service->resend_ms = now_ms(service) + DELIVERY_MS;
    }
}
