// Corrects what FFmpeg gets wrong about a packet's time and padding.
#ifndef PLIM_FILES_FFMPEG_PACKET_H
#define PLIM_FILES_FFMPEG_PACKET_H

#include "files/ffmpeg/demuxer.h"

/// Takes each packet of the chosen stream, in order.
void plim_packet_correct(PlimDemuxer* demuxer, AVPacket* packet);

#endif
