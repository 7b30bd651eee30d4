// How long the Tracks page waits for its figures.
#include "protocol/tracks_mirror.h"
#include "tests/bench/sections.h"
#include "tests/host/events.h"
#include "tests/host/notify.h"
#include "tests/host/state.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#define RATE_HZ 48000.0
#define BLOCK_FRAMES 512U
#define BLOCK_S (BLOCK_FRAMES / RATE_HZ)
#define TRACK_COUNT 64U
#define LENGTH_S 300.0
#define CARLA_NOTIFY_BYTES 8192U

typedef struct {
    GPtrArray* tracks;
    PlimHost* master;
    PlimTracksMirror mirror;
    uint32_t window_id;
} Session;

typedef struct {
    double rows_s;
    double lanes_s;
    double worker_s;
} Wait;

static GArray* record_track(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, RATE_HZ, 2);
    g_autoptr(PlimHost) host = plim_bench_host(bench, PLIM_TRACK_URI, RATE_HZ);
    plim_host_send_position(host, 0, 0, 1.0);
    while (plim_host_frame(host) < plim_frames(RATE_HZ, LENGTH_S)) {
        plim_host_play(host, *music);
    }
    return plim_host_save_properties(host);
}

static double thread_time_s(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void run_block(Session* session)
{
    for (guint i = 0; i < session->tracks->len; ++i) {
        plim_host_run(session->tracks->pdata[i], (PlimAudio){.frames = BLOCK_FRAMES});
    }
    plim_host_run(session->master, (PlimAudio){.frames = BLOCK_FRAMES});
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(session->master, &cursor, &message);) {
        plim_tracks_mirror_receive(&session->mirror, &message);
    }
}

/// Counts the host's blocks, and for each step of the worker as many more as its time would last.
static Wait time_request(Session* session, PlimSpan span)
{
    const PlimTrackRequest request = {span, .flags = PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE};
    session->mirror = (PlimTracksMirror){0};
    plim_host_watch(session->master, 0);
    plim_host_send_message(session->master,
                           &(PlimMessage){PLIM_MESSAGE_TRACK_QUERY,
                                          .track_query = {request, ++session->window_id, 0}});
    Wait wait = {0};
    while (session->mirror.have_serial == 0) {
        const bool lacks_rows = session->mirror.table.head.serial == 0;
        run_block(session);
        const double before_s = thread_time_s();
        const double step_s = plim_host_work(session->master) ? thread_time_s() - before_s : 0.0;
        wait.worker_s += step_s;
        wait.lanes_s += BLOCK_S * (1.0 + floor(step_s / BLOCK_S));
        wait.rows_s = lacks_rows ? wait.lanes_s : wait.rows_s;
    }
    g_assert(session->mirror.table.head.row_count == TRACK_COUNT);
    return wait;
}

static void print_wait(const PlimBench* bench, Session* session, const char* name, PlimSpan span)
{
    Wait best = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (uint32_t round = 0; round < bench->rounds; ++round) {
        const Wait wait = time_request(session, span);
        best = wait.worker_s < best.worker_s ? wait : best;
    }
    printf("| %-12s | %9.3f | %10.3f | %8.3f |\n", name, best.worker_s, best.rows_s, best.lanes_s);
}

void plim_bench_page(const PlimBench* bench)
{
    g_autoptr(GArray) state = record_track(bench);
    g_autoptr(GPtrArray) tracks = g_ptr_array_new_with_free_func((GDestroyNotify)plim_host_free);
    for (uint32_t i = 0; i < TRACK_COUNT; ++i) {
        g_ptr_array_add(tracks, plim_bench_host(bench, PLIM_TRACK_URI, RATE_HZ));
        plim_host_restore_properties(tracks->pdata[i], state);
    }
    const PlimHostConfig config = {.world = bench->plimsoll,
                                   .notify_bytes = CARLA_NOTIFY_BYTES,
                                   .worker = PLIM_WORKER_BY_CALLER};
    g_autoptr(PlimHost) master = plim_host_new(&config, NULL);
    g_autofree Session* session = g_new0(Session, 1);
    session->tracks = tracks;
    session->master = master;
    while (plim_host_frame(master) < plim_frames(RATE_HZ, 2.0)) {
        run_block(session);
    }
    plim_bench_heading("Span         | Worker, s | Figures, s | Lanes, s");
    print_wait(bench, session, "All", (PlimSpan){0, 0});
    print_wait(bench, session, "30 s", (PlimSpan){600, 900});
}
