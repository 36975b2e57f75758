#include "source.h"

#include "read/text.h"
#include "runtime/tasks.h"

typedef struct {
    const source *source;
    char *to;
} block;

static size_t read_run(void *context, size_t first, size_t end) {
    const block *b = context;
    ptrdiff_t count = bigmul_read_some_at(b->source->fd, b->source->bytes_read + first,
                                          b->to + first, end - first);
    return first + (count > 0 ? (size_t)count : 0);
}

/* A failure after some bytes comes again at the next call. A stream's first bytes are passed on as
 * they come, so that a wrong one is refused at once. */
ptrdiff_t read_source(source *s, char *to, size_t room) {
    size_t done = 0;
    ptrdiff_t count = 0;
    if (s->is_plain_file) {
        done = run_pass(room, TEXT_BLOCK / 2, room / 8, read_run, &(block){s, to});
        count = done ? 0 : bigmul_read_some_at(s->fd, s->bytes_read, to, room);
        done += count > 0 ? (size_t)count : 0;
    } else {
        bool fills = room > TEXT_BLOCK && s->bytes_read >= TEXT_BLOCK;
        do
            done +=
                (count = bigmul_read_some(s->fd, to + done, room - done)) > 0 ? (size_t)count : 0;
        while (fills && count > 0 && done < room);
    }
    s->bytes_read += done;
    return count < 0 ? count : (ptrdiff_t)done;
}
