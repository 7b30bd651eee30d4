// A bank as needles: a dial for each bar, in whichever grid makes them largest, with the bank's
// first two rows of numbers under each.
#ifndef PLIM_UI_VIEWS_LEVELS_NEEDLES_H
#define PLIM_UI_VIEWS_LEVELS_NEEDLES_H

#include "ui/views/levels/dial.h"

/// Where the dials would be too small to read it draws the bars instead. Where they leave much room
/// it draws the bars as well. `remark` stands beside the title.
void plim_needles_draw(PlimScene* scene, PlimRect rect, const PlimBank* bank,
                       const PlimDialPrint* print, const char* remark);

#endif
