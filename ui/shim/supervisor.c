#include "ui/shim/supervisor.h"

#include "ui/link/launch.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define SUBJECT "The window program "
#define SET_FAULT(supervisor, ...) snprintf((supervisor)->fault, PLIM_REASON_BYTES, __VA_ARGS__)

void plim_supervisor_init(PlimSupervisor* supervisor, PlimRelay* relay, const char* bundle_path,
                          unsigned long frame, uint32_t scale_percent, const char* title)
{
    *supervisor = (PlimSupervisor){.relay = relay, .frame = frame, .scale_percent = scale_percent};
    snprintf(supervisor->title, sizeof supervisor->title, "%s", title ? title : "");
    const size_t length = strlen(bundle_path);
    snprintf(supervisor->program, sizeof supervisor->program, "%s%s" PLIM_WINDOW_PROGRAM,
             bundle_path, length > 0 && bundle_path[length - 1] == '/' ? "" : "/");
}

static void describe_start(PlimSupervisor* supervisor, int error)
{
    if (error == ENOENT) {
        SET_FAULT(supervisor, SUBJECT "is missing: there is no " PLIM_WINDOW_PROGRAM
                                      " in plimsoll.lv2. Install Plimsoll again.");
    } else if (error == EACCES) {
        SET_FAULT(supervisor, SUBJECT "may not be run: make " PLIM_WINDOW_PROGRAM
                                      " in plimsoll.lv2 executable.");
    } else {
        SET_FAULT(supervisor, SUBJECT "cannot be started: %s.", strerror(error));
    }
}

static void describe_exit(PlimSupervisor* supervisor, int status)
{
    switch (status) {
    case PLIM_EXIT_NO_DISPLAY:
        SET_FAULT(supervisor, SUBJECT "cannot open the X display.");
        break;
    case PLIM_EXIT_OTHER_VERSION:
        SET_FAULT(supervisor, SUBJECT "is of another version than the plugin. Restart the host.");
        break;
    case PLIM_EXIT_NO_LIBRARY:
        SET_FAULT(supervisor, SUBJECT "lacks a library. It needs GTK 3.");
        break;
    default:
        SET_FAULT(supervisor, SUBJECT "has ended with status %d.", status);
        break;
    }
}

static void discard(PlimSupervisor* supervisor)
{
    plim_relay_disconnect(supervisor->relay);
    plim_child_end(&supervisor->child);
}

void plim_supervisor_start(PlimSupervisor* supervisor)
{
    discard(supervisor);

    char version[] = PLIM_VERSION;
    char uri[64];
    char frame[24];
    char scale[16];
    snprintf(uri, sizeof uri, "%s", supervisor->relay->link.variant->uri);
    snprintf(frame, sizeof frame, "%lu", supervisor->frame);
    snprintf(scale, sizeof scale, "%u", supervisor->scale_percent);
    char* const arguments[PLIM_ARGUMENT_COUNT + 1] = {
        [PLIM_ARGUMENT_PROGRAM] = supervisor->program,
        [PLIM_ARGUMENT_VERSION] = version,
        [PLIM_ARGUMENT_PLUGIN_URI] = uri,
        [PLIM_ARGUMENT_FRAME] = frame,
        [PLIM_ARGUMENT_SCALE_PERCENT] = scale,
        [PLIM_ARGUMENT_TITLE] = supervisor->title,
    };

    const int error = plim_child_start(&supervisor->child, arguments);
    if (error) {
        describe_start(supervisor, error);
    } else {
        supervisor->fault[0] = '\0';
        plim_relay_connect(supervisor->relay, supervisor->child.descriptor);
    }
}

void plim_supervisor_poll(PlimSupervisor* supervisor)
{
    if (supervisor->child.pid == 0) {
        return;
    }
    const PlimChildStatus status = plim_child_status(&supervisor->child);
    const bool answers = plim_relay_exchange(supervisor->relay);
    switch (status.state) {
    case PLIM_CHILD_RUNNING:
        SET_FAULT(supervisor, "%s", answers ? "" : SUBJECT "does not answer.");
        return;
    case PLIM_CHILD_STOPPED:
        SET_FAULT(supervisor, SUBJECT "is stopped.");
        return;
    case PLIM_CHILD_EXITED:
        describe_exit(supervisor, status.code);
        break;
    case PLIM_CHILD_KILLED:
        SET_FAULT(supervisor, SUBJECT "was killed by signal %d.", status.code);
        break;
    case PLIM_CHILD_LOST:
        SET_FAULT(supervisor, SUBJECT "has ended.");
        break;
    }
    discard(supervisor);
}

void plim_supervisor_stop(PlimSupervisor* supervisor)
{
    plim_supervisor_poll(supervisor);
    if (!supervisor->fault[0] && supervisor->relay->has_answered) {
        plim_relay_take_leave(supervisor->relay);
    }
    discard(supervisor);
}
