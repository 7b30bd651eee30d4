// The pixels of one signal's spectrogram, with the newest row at the top. They are kept, so that as
// time passes only the new rows are painted. A row has the highest level of its periods, which
// keeps a click in sight however long the spectrogram is.
#ifndef PLIM_UI_VIEWS_MIX_SPECTROGRAM_CACHE_H
#define PLIM_UI_VIEWS_MIX_SPECTROGRAM_CACHE_H

#include "ui/views/mix/mix.h"

typedef struct PlimSpectrogramCache PlimSpectrogramCache;

/// `index` says which of the shown signals it is of. `data` must outlive it.
PlimSpectrogramCache* plim_spectrogram_cache_new(const PlimViewData* data, uint32_t index);
void plim_spectrogram_cache_free(PlimSpectrogramCache* cache);

/// The picture of the data as it is now.
PlimPicture plim_spectrogram_cache_picture(PlimSpectrogramCache* cache);

/// How many rows have been painted in all, which is the measure of its work.
uint64_t plim_spectrogram_cache_painted_rows(const PlimSpectrogramCache* cache);

#endif
