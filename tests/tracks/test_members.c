// Which Tracks are listed and counted, what they are called, and what a window may do to them.
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/tracks/mixer.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#define RATE_HZ 8000.0

/// Three tracks of one level have played.
typedef struct {
    PlimMixer* mixer;
    PlimAudio* sound;
    PlimStrip* a;
    PlimStrip* b;
    PlimStrip* c;
} Trio;

static Trio play_trio(void)
{
    Trio trio = {.mixer = PLIM_MIXER(.rate_hz = RATE_HZ)};
    trio.sound = plim_mixer_tone(trio.mixer, 2, 1000.0, -20.0, 0.0, 3.0);
    trio.a = plim_mixer_add(trio.mixer, "a", trio.sound);
    trio.b = plim_mixer_add(trio.mixer, "b", trio.sound);
    trio.c = plim_mixer_add(trio.mixer, "c", trio.sound);
    plim_mixer_play(trio.mixer, 0.0, 3.0);
    plim_mixer_page(trio.mixer);
    return trio;
}

static void clear_trio(Trio* trio)
{
    plim_mixer_free(trio->mixer);
    plim_audio_free(trio->sound);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trio, clear_trio)

/// The open page has "a" against so many others.
static void assert_others(const Trio* trio, double count)
{
    plim_mixer_wait(trio->mixer, 1.0);
    assert_figure(trio->mixer, "a", margin_lu, -10.0 * log10(count), 0.01);
}

PLIM_TEST(a_track_is_left_out_by_its_port_or_by_a_window)
{
    g_auto(Trio) trio = play_trio();
    assert_others(&trio, 2);
    plim_host_set(trio.b->host, "counted", 0);
    assert_others(&trio, 1);
    assert_int_equal(plim_mixer_row(trio.mixer, "a")->cover_count, 1);
    assert_int_equal(plim_mixer_row(trio.mixer, "b")->figures.flags, 0);
    assert_figure(trio.mixer, "b", peak_dbfs, -20.0, 0.02);
    plim_mixer_edit(trio.mixer, "b", PLIM_EDIT_COUNT, NULL);
    assert_others(&trio, 2);
    plim_mixer_edit(trio.mixer, "c", PLIM_EDIT_LEAVE_OUT, NULL);
    assert_others(&trio, 1);

    // Once the port has agreed with the window, it has the say again.
    plim_host_set(trio.c->host, "counted", 0);
    assert_others(&trio, 1);
    plim_host_set(trio.c->host, "counted", 1);
    assert_others(&trio, 2);
}

PLIM_TEST(a_window_resets_one_track_or_all)
{
    g_auto(Trio) trio = play_trio();
    plim_mixer_edit(trio.mixer, "b", PLIM_EDIT_RESET, NULL);
    assert_others(&trio, 1);
    assert_reading(trio.b->host, "duration", 0.0, 0.0);
    assert_reading(trio.c->host, "duration", 3.0, 0.001);
    plim_mixer_edit(trio.mixer, NULL, PLIM_EDIT_RESET, NULL);
    assert_reading(trio.a->host, "duration", 0.0, 0.0);
    assert_reading(trio.c->host, "duration", 0.0, 0.0);
}

PLIM_TEST(a_removed_track_leaves_and_an_edit_for_it_reaches_no_other)
{
    g_auto(Trio) trio = play_trio();
    const uint32_t old_id = plim_mixer_row(trio.mixer, "b")->id;
    plim_mixer_remove(trio.mixer, trio.b);
    assert_others(&trio, 1);
    assert_int_equal(trio.mixer->mirror->table.head.row_count, 2);
    plim_mixer_add(trio.mixer, "new", trio.sound);
    plim_mixer_play(trio.mixer, 0.0, 3.0);
    plim_host_send_message(trio.mixer->master,
                           &(PlimMessage){PLIM_MESSAGE_TRACK_EDIT,
                                          .track_edit = {.id = old_id, .action = PLIM_EDIT_RESET}});
    assert_others(&trio, 2);
}

PLIM_TEST(a_track_that_the_host_stops_running_is_not_counted)
{
    g_auto(Trio) trio = play_trio();
    trio.b->is_idle = true;
    plim_mixer_wait(trio.mixer, 2.0);
    assert_others(&trio, 1);
    assert_int_equal(plim_mixer_row(trio.mixer, "b")->flags, PLIM_ROW_CHECKED);
    trio.b->is_idle = false;
    assert_others(&trio, 2);
}

PLIM_TEST(a_bypassed_track_says_so_and_keeps_what_it_has)
{
    g_auto(Trio) trio = play_trio();
    plim_host_set(trio.b->host, "enabled", 0);
    trio.b->gain_db = 10.0;
    plim_mixer_play(trio.mixer, 0.0, 3.0);
    assert_others(&trio, 2);
    assert_true(plim_mixer_row(trio.mixer, "b")->flags & PLIM_ROW_BYPASSED);
}

PLIM_TEST(a_copy_is_a_track_of_its_own)
{
    g_auto(Trio) trio = play_trio();
    g_autoptr(LilvState) state = plim_host_save(trio.b->host);
    PlimStrip* const copy = plim_mixer_add(trio.mixer, NULL, trio.sound);
    plim_host_restore(copy->host, state);
    plim_mixer_wait(trio.mixer, 1.0);
    assert_others(&trio, 3);
    plim_mixer_edit(trio.mixer, "b", PLIM_EDIT_RENAME, "original");
    plim_mixer_edit(trio.mixer, "c", PLIM_EDIT_RESET, NULL);
    assert_others(&trio, 2);
    assert_int_not_equal(plim_mixer_row(trio.mixer, "b")->id,
                         plim_mixer_row(trio.mixer, "original")->id);
}

// Ardour's plugin analysis restores a hidden copy, passes it the window's messages, and runs it
// for 8192 frames at a time from the timeline's zero.
PLIM_TEST(an_analysis_copy_is_not_listed_and_edits_nothing)
{
    g_auto(Trio) trio = play_trio();
    g_autoptr(LilvState) state = plim_host_save(trio.b->host);
    g_autoptr(PlimHost) hidden = PLIM_HOST(.uri = PLIM_TRACK_URI);
    g_autoptr(PlimHost) unused = PLIM_HOST(.uri = PLIM_TRACK_URI);
    plim_host_restore(hidden, state);
    plim_host_restore(unused, state);
    for (uint32_t i = 0; i < 30; ++i) {
        plim_host_send_message(hidden, &(PlimMessage){PLIM_MESSAGE_TRACK_EDIT,
                                                      .track_edit = {.action = PLIM_EDIT_RESET}});
        plim_host_send_position(hidden, 0, 0, 1.0);
        plim_play_tone(hidden, -6.0, 8192 / 48000.0);
        plim_mixer_wait(trio.mixer, 0.1);
    }
    assert_others(&trio, 2);
    assert_int_equal(trio.mixer->mirror->table.head.row_count, 3);
}

PLIM_TEST(rows_come_in_the_order_of_their_ports_and_then_as_added)
{
    g_auto(Trio) trio = play_trio();
    plim_host_set(trio.c->host, "order", 7);
    plim_mixer_wait(trio.mixer, 1.0);
    const PlimTrackRow* const rows = trio.mixer->mirror->table.rows;
    assert_string_equal(rows[0].name.text, "c");
    assert_string_equal(rows[1].name.text, "a");
    assert_string_equal(rows[2].name.text, "b");
}

PLIM_TEST(a_name_is_text_whatever_it_holds)
{
    g_autofree char* long_name = g_strnfill(126, 'x');
    g_autofree char* split_character = g_strconcat(long_name, "é", NULL);
    const char* const names[][2] = {
        {"<b>&amp; \"%s%n\" \\ '''\n=1+1", NULL},
        {"Größe 低音 🎸", NULL},
        {"bad \xff\xc3 bytes", "bad ?? bytes"},
        {split_character, long_name},
    };
    g_autofree char* folder = g_dir_make_tmp("plimsoll-XXXXXX", NULL);
    g_autofree char* path = g_build_filename(folder, "state.ttl", NULL);
    g_autofree char* manifest = g_build_filename(folder, "manifest.ttl", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = RATE_HZ);
        PlimHost* const named = plim_mixer_add(mixer, names[i][0], NULL)->host;
        plim_mixer_wait(mixer, 0.1);
        assert_true(plim_host_save_file(named, path));
        assert_true(plim_host_restore_file(plim_mixer_add(mixer, NULL, NULL)->host, path));
        plim_mixer_wait(mixer, 1.0);
        const PlimTrackTable* const table = plim_mixer_page(mixer);
        assert_string_equal(table->rows[0].name.text, names[i][names[i][1] != NULL]);
        assert_string_equal(table->rows[1].name.text, table->rows[0].name.text);
    }
    assert_int_equal(remove(path) | remove(manifest) | remove(folder), 0);
}

typedef struct {
    char name[PLIM_NAME_BYTES];
    uint32_t state_changes;
} Told;

static void listen(PlimHost* host, void* data)
{
    Told* const told = data;
    uint32_t cursor = 0;
    for (const LV2_Atom* atom = plim_host_next_atom(host, &cursor); atom;
         atom = plim_host_next_atom(host, &cursor)) {
        const LV2_Atom_Object* const object = (const LV2_Atom_Object*)atom;
        const LV2_Atom* value = NULL;
        told->state_changes += object->body.otype == plim_urid(LV2_STATE__StateChanged);
        if (object->body.otype == plim_urid(LV2_PATCH__Set) &&
            lv2_atom_object_get(object, plim_urid(LV2_PATCH__value), &value, 0) == 1) {
            g_strlcpy(told->name, LV2_ATOM_BODY_CONST(value), sizeof(told->name));
        }
    }
}

PLIM_TEST(the_host_is_told_of_a_windows_edits_and_saves_them)
{
    g_auto(Trio) trio = play_trio();
    Told told = {0};
    plim_host_observe(trio.b->host, listen, &told);
    plim_mixer_edit(trio.mixer, "b", PLIM_EDIT_LEAVE_OUT, NULL);
    assert_int_equal(told.state_changes, 1);
    plim_mixer_edit(trio.mixer, "b", PLIM_EDIT_RENAME, "Bass");
    assert_int_equal(told.state_changes, 2);
    assert_string_equal(told.name, "Bass");

    g_autoptr(GArray) properties = plim_host_save_properties(trio.b->host);
    plim_mixer_remove(trio.mixer, trio.b);
    PlimHost* const reopened = plim_mixer_add(trio.mixer, NULL, NULL)->host;
    assert_int_equal(plim_host_restore_properties(reopened, properties), LV2_STATE_SUCCESS);
    plim_mixer_wait(trio.mixer, 1.0);
    assert_others(&trio, 1);
    assert_int_equal(plim_mixer_row(trio.mixer, "Bass")->flags, PLIM_ROW_RUNNING);
    assert_figure(trio.mixer, "Bass", stored_percent, 100.0, 0.0);
}
