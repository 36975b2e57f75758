#ifndef BIGMUL_DISK_BY_TILES_H
#define BIGMUL_DISK_BY_TILES_H

#include "disk/task.h"

/* A product whose matrix is in files. It goes on from where the task's record says. */
bigmul_status bigmul_disk_by_tiles(disk_task *task);

#endif
