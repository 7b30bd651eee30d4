#include "protocol/track_messages.h"

#include "protocol/checks.h"

/// The length of the well-formed UTF-8 character at `bytes`, or 0.
static size_t character_bytes(const unsigned char* bytes, size_t size)
{
    static const uint32_t least_points[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = 0;
    while (length < 5 && (bytes[0] & 0x80U >> length)) {
        ++length;
    }
    if (length < 2 || length > 4 || length > size) {
        return 0;
    }
    uint32_t point = bytes[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; ++i) {
        if ((bytes[i] & 0xC0U) != 0x80U) {
            return 0;
        }
        point = point << 6U | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = point >= 0xD800 && point <= 0xDFFF;
    return point >= least_points[length] && point <= 0x10FFFF && !is_surrogate ? length : 0;
}

PlimTrackName plim_track_name_make(const char* text, size_t size)
{
    PlimTrackName name = {{0}};
    for (size_t done = 0; done < size && text[done] != '\0';) {
        const size_t length = character_bytes((const unsigned char*)text + done, size - done);
        const size_t taken = length ? length : 1;
        if (done + taken >= PLIM_NAME_BYTES) {
            break;
        }
        memcpy(name.text + done, length ? text + done : "?", taken);
        done += taken;
    }
    return name;
}

static bool name_is_valid(const PlimTrackName* name)
{
    const PlimTrackName sound = plim_track_name_make(name->text, PLIM_NAME_BYTES);
    return memcmp(&sound, name, sizeof(sound)) == 0;
}

static bool request_is_valid(const PlimTrackRequest* request)
{
    return plim_span_fits_store(request->span) && plim_span_fits_store(request->lane_span) &&
           request->flags <= (PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE | PLIM_QUERY_RECENT);
}

bool plim_track_query_is_valid(const PlimTrackQuery* query)
{
    return request_is_valid(&query->request) && query->window_id != 0;
}

bool plim_track_edit_is_valid(const PlimTrackEdit* edit)
{
    return edit->action <= PLIM_EDIT_SIDE_CHAIN && name_is_valid(&edit->name) &&
           (edit->id != PLIM_ALL_TRACKS || edit->action >= PLIM_EDIT_RESET);
}

bool plim_track_status_is_valid(const PlimTrackStatus* status)
{
    bool valid = isgreaterequal(status->progress, 0.0F) && status->progress <= 1.0F &&
                 status->side_chain.state <= PLIM_SIDE_CHAIN_LONG_BLOCKS &&
                 name_is_valid(&status->side_chain.name);
    for (uint32_t i = 0; i < status->count; ++i) {
        valid &= plim_floats_are_valid(&status->levels[i].momentary_lufs, 0, sizeof(float));
    }
    return valid;
}

static bool powers_are_valid(const float* powers)
{
    bool valid = true;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        valid &= isfinite(powers[band]) && powers[band] >= 0.0F;
    }
    return valid;
}

static bool row_is_valid(const PlimTrackRow* row, uint32_t row_count)
{
    bool valid = row->id != PLIM_ALL_TRACKS && name_is_valid(&row->name) &&
                 row->cover_count <= PLIM_ROW_COVERS &&
                 plim_floats_are_valid(&row->figures, offsetof(PlimTrackFigures, integrated_lufs),
                                       offsetof(PlimTrackFigures, band_powers)) &&
                 powers_are_valid(row->figures.band_powers);
    for (uint32_t i = 0; valid && i < row->cover_count; ++i) {
        const PlimCover* const cover = &row->covers[i];
        valid = cover->track < row_count && cover->band < PLIM_BAND_COUNT &&
                isgreaterequal(cover->percent, 0.0F) && cover->percent <= 100.0F;
    }
    return valid;
}

static bool piece_fits(uint32_t first, uint32_t count, uint32_t total)
{
    return total <= PLIM_MAX_TRACKS && first <= total && count <= total - first;
}

bool plim_track_rows_are_valid(const PlimTrackRowsMessage* message)
{
    const PlimTrackTableHead* const head = &message->head;
    bool valid = piece_fits(message->first, message->count, head->row_count) &&
                 request_is_valid(&head->request) && plim_span_fits_store(head->extent) &&
                 plim_span_fits_store(head->span) && powers_are_valid(head->totals.band_powers) &&
                 isgreaterequal(head->totals.duration_s, 0.0F) &&
                 head->totals.duration_s <= PLIM_STORE_SLOTS;
    for (uint32_t i = 0; valid && i < message->count; ++i) {
        valid = row_is_valid(&message->rows[i], head->row_count);
    }
    return valid;
}

bool plim_lanes_are_valid(const PlimLanesMessage* message)
{
    return piece_fits(message->first, message->count, message->total) &&
           plim_span_fits_store(message->span);
}
