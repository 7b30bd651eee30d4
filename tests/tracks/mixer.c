#include "tests/tracks/mixer.h"

#include "tests/host/notify.h"

static void free_strip(void* data)
{
    PlimStrip* const strip = data;
    plim_host_free(strip->host);
    g_free(strip);
}

static void receive(PlimHost* host, void* data)
{
    PlimMixer* const mixer = data;
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message);) {
        if (!mixer->lose_one_in ||
            g_rand_int_range(mixer->random, 0, (gint32)mixer->lose_one_in) != 0) {
            plim_tracks_mirror_receive(mixer->mirror, &message);
        }
    }
}

PlimMixer* plim_mixer_new(PlimHostConfig config)
{
    PlimMixer* const mixer = g_new0(PlimMixer, 1);
    config.block_frames = config.block_frames ? config.block_frames : 512;
    mixer->config = config;
    mixer->master = plim_check_host(config);
    mixer->strips = g_ptr_array_new_with_free_func(free_strip);
    mixer->run = plim_host_run;
    mixer->mirror = g_new0(PlimTracksMirror, 1);
    mixer->random = g_rand_new_with_seed(1);
    plim_host_observe(mixer->master, receive, mixer);
    return mixer;
}

void plim_mixer_free(PlimMixer* mixer)
{
    g_ptr_array_unref(mixer->strips);
    plim_host_free(mixer->master);
    g_rand_free(mixer->random);
    g_free(mixer->mirror);
    g_free(mixer);
}

PlimStrip* plim_mixer_add(PlimMixer* mixer, const char* name, const PlimAudio* audio)
{
    PlimStrip* const strip = g_new0(PlimStrip, 1);
    strip->audio = audio;
    strip->host =
        PLIM_HOST(.uri = audio && audio->channel_count == 1 ? PLIM_TRACK_MONO_URI : PLIM_TRACK_URI,
                  .rate_hz = mixer->config.rate_hz, .features = mixer->config.features);
    if (name) {
        plim_host_send_name(strip->host, name);
    }
    g_ptr_array_add(mixer->strips, strip);
    return strip;
}

void plim_mixer_remove(PlimMixer* mixer, PlimStrip* strip)
{
    g_ptr_array_remove(mixer->strips, strip);
}

static void send_query(PlimMixer* mixer)
{
    mixer->query.have_serial = mixer->mirror->have_serial;
    mixer->query_frame = plim_host_frame(mixer->master);
    plim_host_send_message(mixer->master,
                           &(PlimMessage){PLIM_MESSAGE_TRACK_QUERY, .track_query = mixer->query});
}

/// A mono strip is panned to the centre, 3 dB down in each side.
static void run_strip(PlimMixer* mixer, const PlimStrip* strip, size_t first, PlimAudio sum)
{
    const uint32_t channel_count = plim_host_channel_count(strip->host);
    g_autoptr(PlimAudio) block = plim_audio_new_frames(sum.rate_hz, channel_count, sum.frames);
    const PlimAudio source = strip->audio && first < strip->audio->frames
                                 ? plim_audio_frames(strip->audio, first, sum.frames)
                                 : (PlimAudio){0};
    const float gain = (float)plim_amplitude_of(strip->gain_db);
    for (uint32_t side = 0; side < 2; ++side) {
        const uint32_t channel = side % channel_count;
        for (size_t i = 0; i < source.frames; ++i) {
            block->channels[channel][i] = gain * source.channels[channel][i];
            sum.channels[side][i] +=
                block->channels[channel][i] * (channel_count == 1 ? (float)M_SQRT1_2 : 1.0F);
        }
    }
    mixer->run(strip->host, *block);
    assert_audio_passed(strip->host, block);
}

/// With `first` at SIZE_MAX the audio is silence.
static void run_frames(PlimMixer* mixer, size_t first, size_t frames)
{
    const double rate_hz = plim_host_rate(mixer->master);
    for (size_t done = 0; done < frames; done += mixer->config.block_frames) {
        g_autoptr(PlimAudio) sum =
            plim_audio_new_frames(rate_hz, 2, MIN(frames - done, mixer->config.block_frames));
        for (guint i = 0; i < mixer->strips->len; ++i) {
            const PlimStrip* const strip = mixer->strips->pdata[i];
            if (!strip->is_idle) {
                run_strip(mixer, strip, first == SIZE_MAX ? first : first + done, *sum);
            }
        }
        if (mixer->query.window_id &&
            plim_host_frame(mixer->master) >= mixer->query_frame + (uint64_t)rate_hz) {
            send_query(mixer);
        }
        mixer->run(mixer->master, *sum);
    }
}

static size_t frames_of(const PlimMixer* mixer, double time_s)
{
    return plim_frames(plim_host_rate(mixer->master), time_s);
}

static void locate(PlimMixer* mixer, double time_s, double speed)
{
    const int64_t frame = (int64_t)frames_of(mixer, time_s);
    plim_host_send_position(mixer->master, 0, frame, speed);
    for (guint i = 0; i < mixer->strips->len; ++i) {
        const PlimStrip* const strip = mixer->strips->pdata[i];
        if (!strip->is_idle) {
            plim_host_send_position(strip->host, 0, frame, speed);
        }
    }
}

void plim_mixer_feed(PlimMixer* mixer, double from_s, double to_s)
{
    run_frames(mixer, frames_of(mixer, from_s), frames_of(mixer, to_s) - frames_of(mixer, from_s));
}

void plim_mixer_wait(PlimMixer* mixer, double length_s)
{
    run_frames(mixer, SIZE_MAX, frames_of(mixer, length_s));
}

void plim_mixer_play(PlimMixer* mixer, double from_s, double to_s)
{
    locate(mixer, from_s, 1.0);
    plim_mixer_feed(mixer, from_s, to_s);
    locate(mixer, to_s, 0.0);
    plim_mixer_wait(mixer, 2.0);
}

void plim_mixer_ask(PlimMixer* mixer, PlimTrackRequest request)
{
    static uint32_t last_window_id = 0;
    mixer->query = (PlimTrackQuery){request, ++last_window_id, 0};
    memset(mixer->mirror, 0, sizeof(*mixer->mirror));
    send_query(mixer);
}

const PlimTrackTable* plim_mixer_await(PlimMixer* mixer, PlimTrackRequest request)
{
    plim_mixer_ask(mixer, request);
    const uint64_t end = plim_host_frame(mixer->master) + frames_of(mixer, 10.0);
    while (mixer->mirror->have_serial == 0) {
        assert_true(plim_host_frame(mixer->master) < end);
        run_frames(mixer, SIZE_MAX, mixer->config.block_frames);
    }
    return &mixer->mirror->table;
}

const PlimTrackTable* plim_mixer_page(PlimMixer* mixer)
{
    return plim_mixer_await(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
}

const PlimTrackRow* plim_mixer_row(const PlimMixer* mixer, const char* name)
{
    const PlimTrackTable* const table = &mixer->mirror->table;
    for (uint32_t i = 0; i < table->head.row_count; ++i) {
        if (g_str_equal(table->rows[i].name.text, name)) {
            return &table->rows[i];
        }
    }
    fail_msg("No row is called %s", name);
    return table->rows;
}

void plim_mixer_edit(PlimMixer* mixer, const char* name, PlimTrackAction action,
                     const char* new_name)
{
    PlimMessage message = {.kind = PLIM_MESSAGE_TRACK_EDIT};
    message.track_edit.id = name ? plim_mixer_row(mixer, name)->id : PLIM_ALL_TRACKS;
    message.track_edit.action = action;
    g_strlcpy(message.track_edit.name.text, new_name ? new_name : "", PLIM_NAME_BYTES);
    plim_host_send_message(mixer->master, &message);
    plim_mixer_wait(mixer, 0.2);
}

PlimAudio* plim_mixer_tone(const PlimMixer* mixer, uint32_t channel_count, double frequency_hz,
                           double level_dbfs, double from_s, double to_s)
{
    PlimAudio* const audio = plim_audio_new(plim_host_rate(mixer->master), channel_count, to_s);
    plim_signal_sine(plim_audio_span(audio, from_s, to_s), frequency_hz, level_dbfs, 0.0);
    plim_signal_fade(plim_audio_span(audio, from_s, to_s), 0.005);
    return audio;
}
