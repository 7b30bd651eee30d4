// Sharing an instance between the host's threads, so that the audio thread never waits.
#include "plugin/instance.h"

#include "dsp/programme/transport.h"

#include <sched.h>

/// The playhead keeps its time until the host tells another. It is counted in the host's frames,
/// also while the engine cannot run at their rate.
static void change_rate(PlimInstance* instance)
{
    const double rate_hz = (double)atomic_load(&instance->told_rate_hz);
    if (rate_hz == instance->host_rate_hz) {
        return;
    }
    const PlimReadings* const readings = plim_engine_read(instance->engine);
    const double frame =
        readings->position_s * instance->engine_rate_hz * rate_hz / instance->host_rate_hz;
    const PlimPosition position = {
        .has_frame = readings->status & PLIM_STATUS_HAS_POSITION,
        .frame = (int64_t)plim_transport_limit(frame + copysign(0.5, frame), PLIM_MAX_FRAME),
    };
    instance->host_rate_hz = rate_hz;
    if (plim_engine_set_rate(instance->engine, rate_hz) == PLIM_ENGINE_OK) {
        instance->engine_rate_hz = (uint32_t)(rate_hz + 0.5);
        plim_publisher_set_rate(&instance->publisher, instance->engine_rate_hz);
        plim_display_set_rate(&instance->display, instance->engine_rate_hz);
    }
    plim_engine_locate(instance->engine, &position);
}

static void do_pending_work(PlimInstance* instance)
{
    if (atomic_load(&instance->pending_work) == 0) {
        return;
    }
    const unsigned work = atomic_exchange(&instance->pending_work, 0);
    if (work & PLIM_PENDING_FLUSH) {
        plim_engine_flush(instance->engine);
    }
    if (work & PLIM_PENDING_RATE) {
        change_rate(instance);
    }
    if (work & PLIM_PENDING_RESTART) {
        plim_engine_restart(instance->engine);
        instance->fresh = true;
    }
}

bool plim_instance_try_lock(PlimInstance* instance)
{
    if (atomic_exchange(&instance->is_locked, true)) {
        return false;
    }
    do_pending_work(instance);
    return true;
}

// A request sets its pending bit and then tries the lock; this releases the lock and then reads the
// bits. So one of the two always sees the other, and no request is lost.
void plim_instance_unlock(PlimInstance* instance)
{
    do {
        atomic_store(&instance->is_locked, false);
    } while (atomic_load(&instance->pending_work) != 0 && plim_instance_try_lock(instance));
}

void plim_instance_request(PlimInstance* instance, PlimPendingWork work)
{
    const PlimFpMode host_mode = plim_fp_mode_enter();
    atomic_fetch_or(&instance->pending_work, (unsigned)work);
    if (plim_instance_try_lock(instance)) {
        plim_instance_unlock(instance);
    }
    plim_fp_mode_restore(host_mode);
}

PlimFpMode plim_instance_enter(PlimInstance* instance)
{
    const PlimFpMode host_mode = plim_fp_mode_enter();
    while (!plim_instance_try_lock(instance)) {
        sched_yield();
    }
    return host_mode;
}

void plim_instance_leave(PlimInstance* instance, PlimFpMode host_mode)
{
    plim_instance_unlock(instance);
    plim_fp_mode_restore(host_mode);
}
