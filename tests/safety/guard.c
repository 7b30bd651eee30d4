#include "tests/safety/guard.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

/// The most stack that run() may use without a page fault.
#define STACK_BYTES (64U * 1024U)

typedef struct {
    void (*call)(PlimHost* host);
    PlimHost* host;
} Job;

static _Thread_local volatile sig_atomic_t is_in_run;
static _Atomic uint64_t counts[PLIM_OFFENCE_COUNT];

/// The test's end of the line to the audio thread, and the thread's.
static int line[2];

void plim_guard_note(PlimOffence offence)
{
    if (is_in_run) {
        ++counts[offence];
    }
}

static void on_system_call(int signal_number)
{
    (void)signal_number;
    ++counts[PLIM_OFFENCE_SYSTEM_CALL];
}

static LV2_URID map_and_note(LV2_URID_Map_Handle handle, const char* uri)
{
    (void)handle;
    plim_guard_note(PLIM_OFFENCE_URID_MAP);
    return plim_urid(uri);
}

// From here on this thread may only use its line, count its page faults and leave a signal handler.
static bool refuse_system_calls(void)
{
    const uint32_t low_word = G_BYTE_ORDER == G_LITTLE_ENDIAN ? 0 : 4;
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_rt_sigreturn, 5, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrusage, 4, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_read, 1, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_write, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS,
                 (uint32_t)offsetof(struct seccomp_data, args) + low_word),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, (uint32_t)line[1], 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
    };
    const struct sock_fprog program = {G_N_ELEMENTS(rules), rules};
    return prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
           prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &program) == 0;
}

G_GNUC_NO_INLINE static void touch_stack(void)
{
    volatile char stack[STACK_BYTES];
    for (size_t i = 0; i < sizeof(stack); ++i) {
        stack[i] = 0;
    }
}

static uint64_t count_page_faults(void)
{
    struct rusage usage;
    getrusage(RUSAGE_THREAD, &usage);
    return (uint64_t)(usage.ru_minflt + usage.ru_majflt);
}

// The thread lasts as long as the process, since ending it would take system calls.
static void* serve(void* unused)
{
    // Gives the thread a heap now, since malloc() crashes when its own system calls are refused.
    void* volatile const memory = g_malloc(1);
    g_free(memory);
    touch_stack();
    const bool is_guarded = refuse_system_calls();
    Job job;
    while (write(line[1], &is_guarded, 1) == 1 && read(line[1], &job, sizeof(job)) > 0) {
        const uint64_t faults_before = count_page_faults();
        is_in_run = true;
        job.call(job.host);
        is_in_run = false;
        counts[PLIM_OFFENCE_PAGE_FAULT] += count_page_faults() - faults_before;
    }
    return unused;
}

static bool await_answer(void)
{
    bool is_guarded = false;
    return read(line[0], &is_guarded, 1) == 1 && is_guarded;
}

/// A kernel that reclaims pages of code would cause faults that are not the plugin's. This keeps
/// the pages that have been touched, and brings in no others. Under a limit on locked memory it
/// could make later allocations fail, so there it is left out.
static void keep_touched_pages(void)
{
    struct rlimit limit = {0};
    if (geteuid() == 0 ||
        (getrlimit(RLIMIT_MEMLOCK, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY)) {
        mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT);
    }
}

bool plim_guard_start(void)
{
    static enum {
        UNTRIED,
        REFUSED,
        GUARDING
    } state = UNTRIED;
    if (state == UNTRIED) {
        // Reused heap, MALLOC_PERTURB_ and huge pages would each hide memory that the plugin has
        // left untouched.
        mallopt(M_PERTURB, 0);
        mallopt(M_MMAP_THRESHOLD, 8192);
        prctl(PR_SET_THP_DISABLE, 1L, 0L, 0L, 0L);
        plim_urid_map.map = map_and_note;
        pthread_t thread;
        const bool started =
            sigaction(SIGSYS, &(struct sigaction){.sa_handler = on_system_call}, NULL) == 0 &&
            socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, line) == 0 &&
            pthread_create(&thread, NULL, serve, NULL) == 0;
        g_assert(started);
        state = await_answer() ? GUARDING : REFUSED;
    }
    // Free heap is used before any new mapping, so its pages have to go back to the kernel.
    munlockall();
    malloc_trim(0);
    keep_touched_pages();
    return state == GUARDING;
}

void plim_guard_call(PlimHost* host, void (*call)(PlimHost* host))
{
    const Job job = {call, host};
    const bool ran = write(line[0], &job, sizeof(job)) > 0 && await_answer();
    g_assert(ran);
}

static void run(PlimHost* host)
{
    lilv_instance_run(plim_host_instance(host), (uint32_t)plim_host_output(host).frames);
}

void plim_guard_run(PlimHost* host, PlimAudio block)
{
    plim_host_begin_run(host, block);
    plim_guard_call(host, run);
    plim_host_end_run(host);
}

PlimOffences plim_guard_take(void)
{
    PlimOffences offences;
    for (size_t i = 0; i < PLIM_OFFENCE_COUNT; ++i) {
        offences.counts[i] = atomic_exchange(&counts[i], 0);
    }
    return offences;
}
