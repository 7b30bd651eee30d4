// What a real host needs: a desktop, and a JACK server of the test's own on the dummy driver.
#ifndef PLIM_TESTS_HOSTS_SERVERS_H
#define PLIM_TESTS_HOSTS_SERVERS_H

/// cmocka's group setup and teardown. Every JACK client that is started between them uses that
/// server.
int plim_servers_start(void** state);
int plim_servers_stop(void** state);

#endif
