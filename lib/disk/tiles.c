#include "disk/tiles.h"

#include "files/checksum.h"
#include "files/system.h"

bigmul_status bigmul_tiles_open(tile_file *f, const disk_task *task, const tiled_plan *plan,
                                unsigned matrix) {
    const ntt_plan *m = &plan->matrix;
    const uint64_t shape[] = {m->form.bits, m->rows,     m->columns, m->kept_rows,
                              plan->group,  plan->strip, plan->band};
    uint64_t key = checksum_of(task->job->record.identity, shape, sizeof shape / sizeof *shape);
    *f = (tile_file){plan, matrix, NO_FILE, 0};
    TRY(bigmul_folder_file(&task->job->folder, task->product->id, matrix, key, &f->file));
    f->file.is_wide = task->job->record.shape.format > 1;
    return BIGMUL_OK;
}

static size_t writer_lines(const tile_file *f) {
    return count_lines(f->plan, written_by_bands(f->matrix));
}

static size_t reader_lines(const tile_file *f) {
    return count_lines(f->plan, !written_by_bands(f->matrix));
}

static size_t slot_bytes(const tile_file *f) {
    return round_up(tile_room(f->plan, f->matrix) * sizeof(uint64_t), PAGE_BYTES);
}

/* A tile is where the writer's line crosses the reader's. */
static size_t offset_of(const tile_file *f, size_t written, size_t read) {
    return ((reader_lines(f) - 1 - read) * writer_lines(f) + written) * slot_bytes(f);
}

static size_t words_of_tile(const tile_file *f, size_t written, size_t read) {
    return written_by_bands(f->matrix) ? tile_words(f->plan, f->matrix, written, read)
                                       : tile_words(f->plan, f->matrix, read, written);
}

bigmul_status bigmul_tiles_write(const tile_file *f, size_t line, tile_line tiles) {
    for (size_t i = reader_lines(f); i-- > f->unwanted;)
        TRY(bigmul_records_write(f->file, offset_of(f, line, i), tile_in(tiles, i),
                                 words_of_tile(f, line, i), 1));
    bigmul_write_soon(f->file.fd);
    return BIGMUL_OK;
}

bigmul_status bigmul_tiles_read(const tile_file *f, size_t line, tile_line tiles) {
    for (size_t i = 0; i < writer_lines(f); i++)
        TRY(bigmul_records_read(f->file, offset_of(f, i, line), tile_in(tiles, i),
                                words_of_tile(f, i, line), 1));
    return BIGMUL_OK;
}

bigmul_status bigmul_tiles_drop(const tile_file *f, size_t lines) {
    return bigmul_file_cut(f->file, (reader_lines(f) - lines) * writer_lines(f) * slot_bytes(f));
}
