#ifndef BIGMUL_DISK_BY_PIECES_H
#define BIGMUL_DISK_BY_PIECES_H

#include "disk/task.h"

/* A product with one operand that fits in memory. It goes on from where the task's record says. */
bigmul_status bigmul_disk_by_pieces(disk_task *task);

#endif
