/* A job's own folder in the scratch directory: bigmul-HASH-SLOT, open only to its user. The hash is
 * of the job's name. A job locks the journal in its folder, and so another job of the same name
 * that runs at the same time takes the next slot. So does one that finds a journal of a newer
 * format. */
#ifndef BIGMUL_DISK_FOLDER_H
#define BIGMUL_DISK_FOLDER_H

#include "bigmul/disk.h"
#include "disk/file.h"

typedef struct {
    int directory;
    uint64_t hash;
    char name[1024]; /* the start of the job's, for the journal's header */
    unsigned slot, slots;
    disk_file self, journal; /* open once a slot is taken */
} disk_folder;

/* The folder has no name yet, and so no slots. */
bigmul_status bigmul_folder_open(disk_folder *f, const char *directory, disk_traffic *traffic);
void bigmul_folder_name(disk_folder *f, uint64_t name);

/* Takes the free slot whose journal is worth most, or else the first, with whatever it holds. */
typedef size_t worth_fn(disk_file journal, const void *context);
bigmul_status bigmul_folder_take(disk_folder *f, worth_fn *worth, const void *context);

/* A file of the folder is named by two numbers: its product, and which of that one's files it is.
 * It is made if need be. */
bigmul_status bigmul_folder_file(const disk_folder *f, size_t product, unsigned kind, uint64_t key,
                                 disk_file *file);
void bigmul_folder_delete(const disk_folder *f, size_t product, unsigned kind);

/* As bigmul_disk_list_others. */
void bigmul_folder_list_others(const disk_folder *f, bigmul_disk_other_fn *visit, void *context);

/* Empties the journal, and deletes the other files. */
bigmul_status bigmul_folder_empty(const disk_folder *f);

/* The bytes that are free on the disk or that the folder holds; SIZE_MAX if the system does not
 * say. */
size_t bigmul_folder_room(const disk_folder *f);

/* The bytes in the slots that no job has. */
size_t bigmul_folder_idle_bytes(const disk_folder *f);

/* KEEP_WORK removes a folder only if its journal is empty. REMOVE_WORK also removes the other slots
 * that no job has. */
typedef enum { KEEP_WORK, REMOVE_WORK } folder_fate;
void bigmul_folder_close(disk_folder *f, folder_fate fate);

#endif
