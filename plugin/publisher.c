#include "plugin/publisher.h"

#include "dsp/base/level.h"

#include <string.h>

void plim_publisher_init(PlimPublisher* publisher, PlimEngine* engine, uint32_t rate_hz)
{
    publisher->engine = engine;
    publisher->update.kind = PLIM_MESSAGE_UPDATE;
    plim_publisher_set_rate(publisher, rate_hz);
}

void plim_publisher_set_rate(PlimPublisher* publisher, uint32_t rate_hz)
{
    publisher->rate_hz = rate_hz;
    publisher->clock = 0;
    if (plim_publisher_is_watched(publisher)) {
        publisher->watch_frames = PLIM_WATCH_TIMEOUT_S * rate_hz;
    }
    plim_scope_tap_init(&publisher->scope, rate_hz);
}

static void watch(PlimPublisher* publisher, uint32_t flags)
{
    if (!plim_publisher_is_watched(publisher)) {
        // Peaks and points from before the window opened are not news.
        plim_engine_take_crests(publisher->engine, publisher->update.update.crests);
        publisher->has_unsent_crests = false;
        plim_scope_tap_init(&publisher->scope, publisher->rate_hz);
        plim_history_sender_skip(&publisher->history, publisher->engine);
        publisher->clock = 0;
    }
    // Nor is the curve from the last time that one was wanted.
    if (!publisher->wants_curves) {
        plim_curve_sender_skip(&publisher->curves, publisher->engine);
    }
    publisher->watch_frames = PLIM_WATCH_TIMEOUT_S * publisher->rate_hz;
    publisher->wants_scope = flags & PLIM_WATCH_SCOPE;
    publisher->wants_curves = (flags & PLIM_WATCH_SPECTRUM) &&
                              !plim_store_shape(plim_engine_store(publisher->engine)).is_track;
    plim_engine_watch_curves(publisher->engine, publisher->wants_curves);
    if (flags & PLIM_WATCH_GREET) {
        publisher->owes_view = true;
        publisher->owes_update = true;
        publisher->owes_histogram = true;
        publisher->owes_mean_bands = true;
    }
}

static void unwatch(PlimPublisher* publisher)
{
    publisher->watch_frames = 0;
    publisher->wants_curves = false;
    plim_engine_watch_curves(publisher->engine, false);
    publisher->history.fetch = (PlimSpan){0, 0};
}

void plim_publisher_handle_request(PlimPublisher* publisher, const PlimMessage* request)
{
    switch (request->kind) {
    case PLIM_MESSAGE_WATCH:
        watch(publisher, request->watch_flags);
        break;
    case PLIM_MESSAGE_UNWATCH:
        unwatch(publisher);
        break;
    case PLIM_MESSAGE_FETCH:
        publisher->history.fetch = request->fetch;
        break;
    case PLIM_MESSAGE_FIND:
        plim_engine_find(publisher->engine, request->find_request);
        break;
    default:
        break;
    }
}

static void gather_crests(PlimPublisher* publisher, uint32_t channel_count)
{
    PlimUpdate* const update = &publisher->update.update;
    if (!publisher->has_unsent_crests) {
        update->gain_reduction_crest_db =
            plim_engine_take_crests(publisher->engine, update->crests);
        return;
    }
    PlimCrest crests[PLIM_MAX_CHANNELS];
    update->gain_reduction_crest_db = plim_max(update->gain_reduction_crest_db,
                                               plim_engine_take_crests(publisher->engine, crests));
    for (uint32_t i = 0; i < channel_count; ++i) {
        plim_crest_raise(&update->crests[i], &crests[i]);
    }
}

static bool send_update(PlimPublisher* publisher, const PlimReadings* readings,
                        PlimAtomWriter* writer)
{
    PlimUpdate* const update = &publisher->update.update;
    update->history = plim_history_sender_mark(&publisher->history, publisher->engine);
    memcpy(&update->readings, readings,
           offsetof(PlimReadings, channels) +
               readings->channel_count * sizeof(PlimChannelReadings));
    gather_crests(publisher, readings->channel_count);
    plim_scope_tap_take(&publisher->scope, plim_engine_kernels(publisher->engine), &update->scope);
    bool sent = plim_atom_writer_message(writer, &publisher->update);
    if (!sent) {
        update->scope.count = 0;
        sent = plim_atom_writer_message(writer, &publisher->update);
    }
    publisher->has_unsent_crests = !sent;
    return sent;
}

static bool send_view(PlimPublisher* publisher, const PlimViewStore* view, PlimAtomWriter* writer)
{
    publisher->scratch.kind = PLIM_MESSAGE_VIEW;
    plim_view_store_read(view, &publisher->scratch.view);
    return plim_atom_writer_message(writer, &publisher->scratch);
}

static const PlimHistogram* current_histogram(const PlimPublisher* publisher)
{
    return plim_gating_histogram(plim_engine_gating(publisher->engine));
}

static bool send_histogram(PlimPublisher* publisher, PlimAtomWriter* writer)
{
    publisher->sent_histogram = *current_histogram(publisher);
    publisher->scratch.kind = PLIM_MESSAGE_HISTOGRAM;
    publisher->scratch.histogram = publisher->sent_histogram;
    return plim_atom_writer_message(writer, &publisher->scratch);
}

static bool send_mean_bands(PlimPublisher* publisher, PlimAtomWriter* writer)
{
    publisher->scratch.kind = PLIM_MESSAGE_MEAN_BANDS;
    publisher->scratch.mean_bands = plim_engine_mean_bands(publisher->engine);
    return plim_atom_writer_message(writer, &publisher->scratch);
}

static void count_time(PlimPublisher* publisher, uint32_t frames)
{
    publisher->clock += (uint64_t)frames * PLIM_UPDATES_PER_S;
    if (publisher->clock < publisher->rate_hz) {
        return;
    }
    // A long block gets one update, however many were due in it.
    publisher->ticks_since_histogram += publisher->clock / publisher->rate_hz;
    publisher->ticks_since_mean_bands += publisher->clock / publisher->rate_hz;
    publisher->clock %= publisher->rate_hz;
    publisher->owes_update = true;
    if (5 * publisher->ticks_since_mean_bands >= PLIM_UPDATES_PER_S) {
        publisher->ticks_since_mean_bands = 0;
        publisher->owes_mean_bands = true;
    }
    if (2 * publisher->ticks_since_histogram >= PLIM_UPDATES_PER_S) {
        publisher->ticks_since_histogram = 0;
        publisher->owes_histogram |=
            memcmp(&publisher->sent_histogram, current_histogram(publisher),
                   sizeof(PlimHistogram)) != 0;
    }
}

void plim_publisher_process(PlimPublisher* publisher, const float* const* inputs, uint32_t first,
                            uint32_t frames)
{
    // The engine holds only its latest curves, so it gets at most one period at a time.
    const uint32_t most_frames =
        publisher->wants_curves ? publisher->rate_hz * PLIM_CURVE_PERIOD_MS / 1000U : frames;
    do {
        const uint32_t piece_frames = frames < most_frames ? frames : most_frames;
        if (publisher->wants_curves) {
            plim_curve_sender_keep(&publisher->curves, publisher->engine);
        }
        plim_engine_process(publisher->engine, inputs, first, piece_frames);
        first += piece_frames;
        frames -= piece_frames;
    } while (frames > 0);
}

void plim_publisher_send(PlimPublisher* publisher, const PlimReadings* readings,
                         const PlimViewStore* view, const float* const* pair, uint32_t frames,
                         PlimAtomWriter* writer)
{
    if (pair && publisher->wants_scope && (readings->status & PLIM_STATUS_ENABLED)) {
        plim_scope_tap_add(&publisher->scope, plim_engine_kernels(publisher->engine), pair, frames);
    }
    count_time(publisher, frames);
    plim_history_sender_catch_up(&publisher->history, publisher->engine);
    publisher->owes_view = publisher->owes_view && !send_view(publisher, view, writer);
    publisher->owes_update = publisher->owes_update && !send_update(publisher, readings, writer);
    publisher->owes_histogram = publisher->owes_histogram && !send_histogram(publisher, writer);
    publisher->owes_mean_bands = publisher->owes_mean_bands && !send_mean_bands(publisher, writer);
    if (publisher->wants_curves) {
        plim_curve_sender_send(&publisher->curves, publisher->engine, writer, &publisher->scratch);
    }
    plim_history_sender_send(&publisher->history, publisher->engine, writer, &publisher->scratch);
    if (frames < publisher->watch_frames) {
        publisher->watch_frames -= frames;
    } else {
        unwatch(publisher);
    }
}
