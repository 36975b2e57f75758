/* A matrix in a file, with each tile as a record.
 *
 * The stage that writes it scatters its tiles, so that each line of the stage that reads it is in
 * one piece. The first of those lines is last in the file. So the reader can give the space back as
 * it goes, by cutting the file short. */
#ifndef BIGMUL_DISK_TILES_H
#define BIGMUL_DISK_TILES_H

#include "disk/task.h"

typedef struct {
    const tiled_plan *plan;
    unsigned matrix;
    disk_file file;
    size_t unwanted; /* the reader has taken that many lines, so they are not written again */
} tile_file;

bigmul_status bigmul_tiles_open(tile_file *f, const disk_task *task, const tiled_plan *plan,
                                unsigned matrix);

/* Each takes a line of its own direction. Writing puts each tile's checksum in the word after it.
 */
bigmul_status bigmul_tiles_write(const tile_file *f, size_t line, tile_line tiles);
bigmul_status bigmul_tiles_read(const tile_file *f, size_t line, tile_line tiles);

/* Gives back the space of the reader's first lines. */
bigmul_status bigmul_tiles_drop(const tile_file *f, size_t lines);

#endif
