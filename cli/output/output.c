#include "output.h"

#include "bar.h"
#include "files/system.h"
#include "messages.h"
#include "system.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *name = "standard output";
static int fd = STDOUT_FILENO;
static bool replaces, has_receipt;
static replacement successor;

static _Noreturn void fail(void) {
    quit(EXIT_FAILURE, "%s: %s", name, strerror(errno));
}

static void check_replacing(replacing_status status) {
    if (status == NO_FILE_BESIDE_IT)
        quit(EXIT_FAILURE, "%s: cannot make a file beside it: %s", name, strerror(errno));
    if (status == NOT_RENAMED) {
        keep_temporary();
        quit(EXIT_FAILURE, "%s: %s; the product is in %s instead", name, strerror(errno),
             successor.temporary);
    }
    if (status == NAME_NOT_SYNCED)
        say("%s: the product is in place, but a power cut could still undo that, as its directory "
            "was not synced: %s",
            name, strerror(errno));
    if (status == REPLACING_FAILED)
        fail();
}

const char *output_temporary(void) {
    return successor.is_named ? successor.temporary : NULL;
}

void share_temporary(const char *path) {
    snprintf(successor.temporary, sizeof successor.temporary, "%s", path);
    successor.is_named = true;
}

void keep_temporary(void) {
    successor.is_named = false;
}

void remove_temporary(void) {
    bigmul_replacement_abandon(&successor);
}

/* /dev/stdout and its kin name an open file, which may be one to append to. */
static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

void prepare_output(const char *path, temporary_kind kind) {
    if (!path)
        return;
    name = path;
    fd = -1;
    file_info old;
    bool exists = bigmul_describe_path(path, &old);
    if (exists && !bigmul_may_write(path))
        fail();
    replaces = !exists || old.kind == IS_DIRECTORY ||
               (old.kind == IS_REGULAR && !names_a_descriptor(path));
    if (replaces) {
        clean_up_if_stopped(remove_temporary);
        atexit(remove_temporary);
        check_replacing(bigmul_replacement_open(&successor, path, kind));
        fd = successor.fd;
    }
}

double output_room(void) {
    file_info info;
    return bigmul_describe(fd, &info) && info.kind == IS_REGULAR ? (double)bigmul_free_bytes(fd)
                                                                 : INFINITY;
}

bool output_shares_disk(const char *directory) {
    file_info own, other;
    return bigmul_describe(fd, &own) && own.kind == IS_REGULAR &&
           bigmul_describe_path(directory, &other) && own.device == other.device;
}

void open_output(void) {
    if (fd < 0 && (fd = bigmul_open(name, names_a_descriptor(name) ? TO_APPEND : TO_WRITE)) < 0)
        fail();
    if (is_terminal(fd))
        end_progress();
}

void write_output(const char *bytes, size_t n) {
    for (ptrdiff_t count; n; bytes += count, n -= (size_t)count)
        if ((count = bigmul_write_some(fd, bytes, n)) < 0)
            fail();
}

void start_writeback(void) {
    if (replaces)
        bigmul_write_soon(fd);
}

void note_input(const char *path, const file_info *info) {
    if (replaces)
        bigmul_receipt_note_input(&successor.receipt, path, info);
}

bool find_receipt(const options *o) {
    const file_form form = o->form;
    bool flags[] = {o->base == 16, form.listed, form.joined, form.hex};
    uint64_t word = o->wrap;
    for (size_t i = 0; i < sizeof flags; i++)
        word = 2 * word + flags[i];
    bigmul_receipt_note_options(&successor.receipt, word);
    return has_receipt = replaces && bigmul_receipt_stands(&successor.receipt);
}

bool wants_checksum(const file_info *info) {
    return (has_receipt || successor.receipt.is_needed) && !is_target_of(&successor.receipt, info);
}

void note_checksum(const file_info *info, uint64_t sum, size_t uses) {
    bigmul_receipt_note_contents(&successor.receipt, info, sum, uses);
}

void note_whole_input(const char *path, int input, const file_info *info, size_t uses) {
    uint64_t sum = 0;
    if (input < 0 || (wants_checksum(info) && !bigmul_checksum_file(&sum, input)))
        quit(EXIT_FAILURE, "%s: %s", path, strerror(errno));
    note_checksum(info, sum, uses);
}

void require_same_job(void) {
    if (!bigmul_receipt_matches(&successor.receipt))
        quit(EXIT_FAILURE,
             "%s: an earlier run was killed just after it wrote its product here, and the inputs, "
             "the options or this file may differ now; nothing was changed; to go on from the "
             "file as it is, delete %s",
             name, successor.receipt.path);
    refuse_to_stop();
    say("%s: this is the product already; an earlier run was killed just after writing it", name);
}

void commit_output(void) {
    if (replaces) {
        check_replacing(bigmul_replacement_finish(&successor));
        refuse_to_stop();
        check_replacing(bigmul_replacement_commit(&successor));
    } else if (close(fd) != 0) {
        fail();
    }
}

void end_output(void) {
    bigmul_receipt_drop(&successor.receipt);
}
