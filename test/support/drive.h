/* A drive that can lose power, fill up or flip a bit. The linker's --wrap sends the library's calls
 * here. Until use_test_drive, they go straight to the system. */
#ifndef TEST_SUPPORT_DRIVE_H
#define TEST_SUPPORT_DRIVE_H

#include <stdbool.h>
#include <stddef.h>

/* From now on, a sync only notes what would survive a power cut. */
void use_test_drive(void);

typedef enum {
    NO_FAULT,
    CRASH,   /* a write is torn, and nothing after it has any effect */
    FULL,    /* that call and all later writes and syncs say ENOSPC */
    BIT_FLIP /* in what a write stores */
} drive_fault;

/* The fault comes with the k-th write, sync, cut or deletion from now, counted from 1; a flip comes
 * with the k-th write. */
void plan_fault(drive_fault kind, size_t k);
bool fault_came(void);

/* After a crash: puts the one job's folder in that directory back as it was at its last syncs. The
 * journal may be spared, as if the drive had reordered the writes. */
void cut_power(const char *directory, bool spares_journal);

/* What fstatvfs says is free. */
void set_free_bytes(size_t bytes);

/* Once that is set: the most that the directory "scratch" held at once, since the last call. */
size_t most_bytes_on_drive(void);

/* From now on, reading the start of that file gives EIO. */
void spoil_sector(const char *path);

#endif
