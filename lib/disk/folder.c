#include "disk/folder.h"

#include "disk/journal.h"
#include "files/checksum.h"
#include "files/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_SLOTS = 256 };

static const char JOURNAL[] = "journal";

typedef struct {
    char text[48];
} file_name;

static file_name slot_name(const disk_folder *f) {
    file_name name;
    snprintf(name.text, sizeof name.text, "bigmul-%016" PRIx64 "-%u", f->hash, f->slot);
    return name;
}

static file_name name_of(size_t product, unsigned kind) {
    file_name name;
    snprintf(name.text, sizeof name.text, "%zu-%u", product, kind);
    return name;
}

bigmul_status bigmul_folder_open(disk_folder *f, const char *directory, disk_traffic *traffic) {
    const disk_file none = {.fd = -1, .traffic = traffic};
    *f = (disk_folder){bigmul_open(directory, AS_DIRECTORY), .self = none, .journal = none};
    return f->directory >= 0 ? BIGMUL_OK : bigmul_disk_failure(traffic);
}

void bigmul_folder_name(disk_folder *f, uint64_t name) {
    f->hash = mix_in(name, bigmul_own_user());
    f->slots = MAX_SLOTS;
}

/* On a file system without owners, such as FAT, our new files get the same owner as the rest. */
static bool is_ours(const disk_folder *f, int fd, bool just_made) {
    file_info info, parent;
    if (!bigmul_describe(fd, &info) || !bigmul_describe(f->directory, &parent))
        return false;
    return just_made || info.owner == bigmul_own_user() || info.owner == parent.owner;
}

static void leave_slot(disk_folder *f) {
    int error = errno;
    bigmul_file_close(&f->journal);
    bigmul_file_close(&f->self);
    errno = error;
}

static bool is_newer(disk_file journal, journal_header *header) {
    bool has_header = bigmul_journal_read_header(journal, header) == BIGMUL_OK;
    if (!has_header)
        header->name[0] = '\0';
    return has_header && header->format > JOURNAL_FORMAT;
}

/* If it fails, errno is EWOULDBLOCK for a slot that is another's, and ENOENT or ENOTDIR for one
 * that is not there or that its job has just removed. */
static bool enter_slot(disk_folder *f, bool just_made) {
    file_info info;
    f->self.fd = bigmul_open_entry(f->directory, slot_name(f).text, OLD_DIRECTORY);
    if (f->self.fd >= 0 && !is_ours(f, f->self.fd, just_made)) {
        errno = EWOULDBLOCK;
    } else if (f->self.fd >= 0 &&
               (f->journal.fd = bigmul_open_entry(f->self.fd, JOURNAL, OLD_OR_NEW_FILE)) >= 0 &&
               bigmul_lock_file(f->journal.fd) && bigmul_describe(f->journal.fd, &info)) {
        journal_header header;
        if (!info.is_deleted && !is_newer(f->journal, &header))
            return true;
        errno = info.is_deleted ? ENOENT : EWOULDBLOCK;
    }
    leave_slot(f);
    return false;
}

static bool is_unavailable(int error) {
    return error == EWOULDBLOCK || error == ENOENT || error == ENOTDIR || error == ELOOP ||
           error == EACCES;
}

static bool enter_best_slot(disk_folder *f, worth_fn *worth, const void *context) {
    size_t most = 0;
    unsigned best = 0;
    for (f->slot = 0; f->slot < f->slots; f->slot++) {
        size_t value = enter_slot(f, false) ? worth(f->journal, context) : 0;
        best = value > most ? f->slot : best;
        most = max_size(most, value);
        leave_slot(f);
    }
    f->slot = best;
    return most && enter_slot(f, false);
}

bigmul_status bigmul_folder_take(disk_folder *f, worth_fn *worth, const void *context) {
    disk_traffic *traffic = f->self.traffic;
    if (enter_best_slot(f, worth, context))
        return BIGMUL_OK;
    for (f->slot = 0; f->slot < f->slots; f->slot++) {
        bool made = bigmul_make_directory(f->directory, slot_name(f).text);
        if (!made && errno != EEXIST)
            break;
        if (enter_slot(f, made))
            return bigmul_file_sync((disk_file){f->directory, .traffic = traffic});
        if (!is_unavailable(errno))
            break;
    }
    return bigmul_disk_failure(traffic);
}

bigmul_status bigmul_folder_file(const disk_folder *f, size_t product, unsigned kind, uint64_t key,
                                 disk_file *file) {
    *file = (disk_file){bigmul_open_entry(f->self.fd, name_of(product, kind).text, OLD_OR_NEW_FILE),
                        mix_in(mix_in(key, product), kind), .traffic = f->self.traffic};
    return file->fd >= 0 ? BIGMUL_OK : bigmul_disk_failure(file->traffic);
}

void bigmul_folder_delete(const disk_folder *f, size_t product, unsigned kind) {
    bigmul_delete_entry(f->self.fd, name_of(product, kind).text, false);
}

typedef struct {
    int directory;
    bool deletes;
    size_t bytes;
} file_visit;

static void visit_file(void *context, const char *name) {
    file_visit *v = context;
    if (name[strspn(name, "0123456789-")])
        return;
    v->bytes += bigmul_space_of_entry(v->directory, name);
    if (v->deletes)
        bigmul_delete_entry(v->directory, name, false);
}

/* Returns the bytes that the slot's numbered files hold, and deletes them if asked to. */
static size_t visit_files(const disk_folder *f, bool deletes) {
    file_visit v = {bigmul_open_entry(f->directory, slot_name(f).text, OLD_DIRECTORY), deletes, 0};
    if (v.directory >= 0) {
        bigmul_list_entries(v.directory, visit_file, &v);
        close(v.directory);
    }
    return v.bytes;
}

/* The lock only shows whether the folder is in use, and is given up at once. */
static void describe(const disk_folder *other, bool has_own_name, bigmul_disk_other_fn *visit,
                     void *context) {
    const file_name folder = slot_name(other);
    char path[sizeof folder + sizeof JOURNAL];
    snprintf(path, sizeof path, "%s/%s", folder.text, JOURNAL);
    disk_file journal = {bigmul_open_entry(other->directory, path, OLD_FILE), 0,
                         .traffic = other->journal.traffic};
    journal_header header;
    bool newer = journal.fd >= 0 && is_newer(journal, &header);
    bool idle = journal.fd >= 0 && (newer || !has_own_name) && bigmul_lock_file(journal.fd);
    bigmul_file_close(&journal);
    size_t bytes = idle ? visit_files(other, false) : 0;
    if (bytes || (idle && newer))
        visit(context, folder.text, header.name, bytes, newer);
}

typedef struct {
    const disk_folder *own;
    bigmul_disk_other_fn *visit;
    void *context;
} folder_visit;

static void visit_folder(void *context, const char *name) {
    const folder_visit *v = context;
    disk_folder other = *v->own;
    char *rest;
    if (strncmp(name, "bigmul-", 7) != 0)
        return;
    other.hash = strtoull(name + 7, &rest, 16);
    other.slot = *rest ? (unsigned)strtoul(rest + 1, NULL, 10) : 0;
    if (strcmp(name, slot_name(&other).text) == 0)
        describe(&other, v->own->slots && other.hash == v->own->hash, v->visit, v->context);
}

void bigmul_folder_list_others(const disk_folder *f, bigmul_disk_other_fn *visit, void *context) {
    bigmul_list_entries(f->directory, visit_folder, &(folder_visit){f, visit, context});
}

bigmul_status bigmul_folder_empty(const disk_folder *f) {
    TRY(bigmul_file_cut(f->journal, 0));
    TRY(bigmul_file_sync(f->journal));
    visit_files(f, true);
    return BIGMUL_OK;
}

size_t bigmul_folder_room(const disk_folder *f) {
    size_t room = bigmul_free_bytes(f->directory);
    return room == SIZE_MAX ? room : room + visit_files(f, false);
}

size_t bigmul_folder_idle_bytes(const disk_folder *f) {
    disk_folder other = *f;
    size_t bytes = 0;
    other.self.fd = other.journal.fd = -1;
    for (other.slot = 0; other.slot < other.slots; other.slot++) {
        bytes += enter_slot(&other, false) ? visit_files(&other, false) : 0;
        leave_slot(&other);
    }
    return bytes;
}

/* The journal is emptied first and goes last, so a crash leaves neither a record without its files
 * nor files without their lock. */
static void remove_slot(disk_folder *f) {
    if (bigmul_folder_empty(f) != BIGMUL_OK) /* as if a sync fails; checksums make up for that */
        visit_files(f, true);
    bigmul_delete_entry(f->self.fd, JOURNAL, false);
    leave_slot(f);
    bigmul_delete_entry(f->directory, slot_name(f).text, true);
}

void bigmul_folder_close(disk_folder *f, folder_fate fate) {
    file_info info;
    bool taken = f->journal.fd >= 0;
    if (taken && (fate == REMOVE_WORK || (bigmul_describe(f->journal.fd, &info) && info.size == 0)))
        remove_slot(f);
    leave_slot(f);
    for (f->slot = 0; fate == REMOVE_WORK && f->slot < f->slots; f->slot++)
        if (enter_slot(f, false))
            remove_slot(f);
    if (f->directory >= 0)
        close(f->directory);
}
