#include "files/system.h"

#include "files/checksum.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

#include <winioctl.h> /* which needs windows.h */

enum { LONGEST_TRANSFER = 1 << 30, DISK_QUOTA_EXCEEDED = 1295 /* which MinGW lacks */ };

/* Sets errno from the last error, unless all went well. */
static bool done(bool is_done) {
    static const struct {
        DWORD windows;
        int posix;
    } causes[] = {{ERROR_FILE_NOT_FOUND, ENOENT},
                  {ERROR_PATH_NOT_FOUND, ENOENT},
                  {ERROR_INVALID_NAME, ENOENT},
                  {ERROR_BAD_PATHNAME, ENOENT},
                  {ERROR_INVALID_DRIVE, ENOENT},
                  {ERROR_BAD_NETPATH, ENOENT},
                  {ERROR_BAD_NET_NAME, ENOENT},
                  {ERROR_ACCESS_DENIED, EACCES},
                  {ERROR_SHARING_VIOLATION, EBUSY},
                  {ERROR_LOCK_VIOLATION, EBUSY},
                  {ERROR_WRITE_PROTECT, EROFS},
                  {ERROR_FILE_EXISTS, EEXIST},
                  {ERROR_ALREADY_EXISTS, EEXIST},
                  {ERROR_DISK_FULL, ENOSPC},
                  {ERROR_HANDLE_DISK_FULL, ENOSPC},
                  {DISK_QUOTA_EXCEEDED, ENOSPC},
                  {ERROR_FILE_TOO_LARGE, EFBIG},
                  {ERROR_DIRECTORY, ENOTDIR},
                  {ERROR_OPERATION_ABORTED, EINTR},
                  {ERROR_BROKEN_PIPE, EPIPE},
                  {ERROR_NO_DATA, EPIPE},
                  {ERROR_INVALID_HANDLE, EBADF},
                  {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
                  {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
                  {ERROR_NO_UNICODE_TRANSLATION, EILSEQ},
                  {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
                  {ERROR_INSUFFICIENT_BUFFER, ENAMETOOLONG}};
    if (is_done)
        return true;
    DWORD error = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++)
        errno = causes[i].windows == error ? causes[i].posix : errno;
    return false;
}

static HANDLE handle_of(int fd) {
    return fd < 0 ? INVALID_HANDLE_VALUE
                  : (HANDLE)_get_osfhandle(fd); // NOLINT(performance-no-int-to-ptr)
}

/* A full path, with the prefix that lifts the limit of 260 characters. */
typedef wchar_t wide_path[PATH_BYTES];
static const wchar_t PREFIX[] = L"\\\\?\\", NETWORK_PREFIX[] = L"\\\\?\\UNC\\",
                     DEVICE_PREFIX[] = L"\\\\.\\";

static bool starts_with(const wchar_t *text, const wchar_t *start) {
    return wcsncmp(text, start, wcslen(start)) == 0;
}

/* For a function that gives the length which it needed, or 0. */
static bool fitted(DWORD length, size_t room) {
    errno = ENAMETOOLONG;
    return done(length > 0) && length < room;
}

static bool widen(wide_path to, const char *path) {
    enum { SPARE = 8 };
    wide_path given;
    if (!done(MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, PATH_BYTES)) ||
        !fitted(GetFullPathNameW(given, PATH_BYTES - SPARE, to, NULL), PATH_BYTES - SPARE))
        return false;
    if (starts_with(to, DEVICE_PREFIX) && wcschr(to + 4, '\\') &&
        _wcsnicmp(to + 4, L"pipe\\", 5) != 0)
        to[2] = '?'; /* a file on that device */
    if (starts_with(to, PREFIX) || starts_with(to, DEVICE_PREFIX))
        return true;
    size_t dropped = to[0] == '\\' ? 2 : 0;
    const wchar_t *prefix = dropped ? NETWORK_PREFIX : PREFIX;
    wmemmove(to + wcslen(prefix), to + dropped, wcslen(to + dropped) + 1);
    wmemcpy(to, prefix, wcslen(prefix));
    return true;
}

static bool narrow(char to[PATH_BYTES], const wchar_t *path) {
    size_t kept = starts_with(path, NETWORK_PREFIX) ? 2 : 0;
    path += kept                                                     ? wcslen(NETWORK_PREFIX)
            : starts_with(path, PREFIX) && path[4] && path[5] == ':' ? wcslen(PREFIX)
                                                                     : 0;
    memset(to, '/', kept);
    if (!done(WideCharToMultiByte(CP_UTF8, 0, path, -1, to + kept, PATH_BYTES - (int)kept, NULL,
                                  NULL)))
        return false;
    for (; (to = strchr(to, '\\'));)
        *to = '/';
    return true;
}

static bool path_of(wide_path to, HANDLE file) {
    return fitted(GetFinalPathNameByHandleW(file, to, PATH_BYTES, 0), PATH_BYTES);
}

/* The name is in ASCII. */
static bool path_of_entry(wide_path to, int directory, const char *name) {
    if (!path_of(to, handle_of(directory)) ||
        !fitted((DWORD)(wcslen(to) + 1 + strlen(name)), PATH_BYTES))
        return false;
    wchar_t *end = to + wcslen(to);
    if (end[-1] != '\\')
        *end++ = '\\';
    while ((*end++ = (wchar_t)(*name == '/' ? '\\' : *name)))
        name++;
    return true;
}

/* As on POSIX, others may rename or delete a file that is open. */
static int open_wide(const wchar_t *path, DWORD access, DWORD creation, DWORD flags) {
    HANDLE file = CreateFileW(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, creation, flags | FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (!done(file != INVALID_HANDLE_VALUE))
        return -1;
    int fd = _open_osfhandle((intptr_t)file, _O_NOINHERIT);
    if (fd < 0)
        CloseHandle(file);
    return fd;
}

static int open_directory(const wchar_t *path, DWORD flags) {
    int fd = open_wide(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, flags);
    DWORD kind = FILE_ATTRIBUTE_DIRECTORY | (flags ? FILE_ATTRIBUTE_REPARSE_POINT : 0);
    if (fd < 0 || (GetFileAttributesW(path) & kind) == FILE_ATTRIBUTE_DIRECTORY)
        return fd;
    close(fd);
    errno = ENOTDIR;
    return -1;
}

/* A new file has the rights that its directory passes on, so none is more private than another. */
int bigmul_open(const char *path, file_use use) {
    wide_path wide;
    if (!widen(wide, path))
        return -1;
    if (use == AS_DIRECTORY)
        return open_directory(wide, 0);
    return open_wide(wide, use == TO_READ || use == TO_READ_AT_ONCE ? GENERIC_READ : GENERIC_WRITE,
                     use == TO_CREATE || use == TO_CREATE_PRIVATE ? CREATE_NEW : OPEN_EXISTING, 0);
}

static uint64_t hash_of(const wchar_t *path) {
    uint64_t sum = 0;
    while (*path)
        sum = mix_in(sum, *path++);
    return sum;
}

/* Some file systems give many files one number. A file without a path is the same as no other. */
bool bigmul_describe(int fd, file_info *info) {
    HANDLE file = handle_of(fd);
    BY_HANDLE_FILE_INFORMATION facts;
    wide_path path;
    *info = (file_info){.kind = IS_OTHER};
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &facts))
        return done(GetFileType(file) != FILE_TYPE_UNKNOWN);
    static LONG pathless;
    *info = (file_info){
        .kind = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? IS_DIRECTORY : IS_REGULAR,
        .device = facts.dwVolumeSerialNumber,
        .number = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
        .place = path_of(path, file) ? hash_of(path) : (uint64_t)InterlockedIncrement(&pathless),
        .modified = (uint64_t)facts.ftLastWriteTime.dwHighDateTime << 32 |
                    facts.ftLastWriteTime.dwLowDateTime,
        .size = (size_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
        .is_deleted = facts.nNumberOfLinks == 0};
    return true;
}

/* To open a pipe would use it up. */
bool bigmul_describe_path(const char *path, file_info *info) {
    wide_path wide;
    if (!widen(wide, path))
        return false;
    if (starts_with(wide, DEVICE_PREFIX)) {
        *info = (file_info){.kind = IS_OTHER, .place = hash_of(wide)};
        return true;
    }
    int fd = open_wide(wide, FILE_READ_ATTRIBUTES, OPEN_EXISTING, 0);
    bool is_known = fd >= 0 && bigmul_describe(fd, info);
    return fd >= 0 && close(fd) == 0 && is_known;
}

/* Windows drops a last point, and so would take the number "12." for the file "12". */
bool bigmul_name_exists(const char *path) {
    const char *point = strrchr(path, '.');
    wide_path wide;
    errno = ENOENT;
    return (!point || point[1]) && widen(wide, path) &&
           done(GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES);
}

bool bigmul_may_write(const char *path) {
    wide_path wide;
    return widen(wide, path) && (starts_with(wide, DEVICE_PREFIX) || _waccess(wide, W_OK) == 0);
}

/* Some drives, such as those in memory, cannot tell where an open file is. */
bool bigmul_full_path(char full[PATH_BYTES], const char *path) {
    wide_path wide;
    int fd = widen(wide, path) ? open_wide(wide, FILE_READ_ATTRIBUTES, OPEN_EXISTING, 0) : -1;
    if (fd < 0)
        return false;
    bool is_found = path_of(wide, handle_of(fd)) || widen(wide, path);
    close(fd);
    return is_found && narrow(full, wide);
}

/* A link that leads nowhere is not followed. */
bool bigmul_follow_links(char target[PATH_BYTES], const char *path) {
    wide_path wide;
    return bigmul_full_path(target, path) || (widen(wide, path) && narrow(target, wide));
}

/* A virus scanner often holds a new file for a moment. */
bool bigmul_rename(const char *from, const char *to) {
    enum { ATTEMPTS = 20, MILLISECONDS_BETWEEN = 100 };
    wide_path old, new;
    if (!widen(old, from) || !widen(new, to))
        return false;
    for (int left = ATTEMPTS;
         !done(MoveFileExW(old, new, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));) {
        if (!--left || (errno != EACCES && errno != EBUSY))
            return false;
        Sleep(MILLISECONDS_BETWEEN);
    }
    return true;
}

void bigmul_delete(const char *path) {
    wide_path wide;
    if (widen(wide, path))
        DeleteFileW(wide);
}

int bigmul_open_nameless(int directory) {
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        wide_path path;
        snprintf(name, sizeof name, "bigmul-%lu-%u", GetCurrentProcessId(), attempt);
        if (!path_of_entry(path, directory, name))
            return -1;
        int fd =
            open_wide(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE);
        if (fd >= 0 || errno != EEXIST)
            return fd;
    }
}

/* The variable TMP may name a directory that is gone. */
int bigmul_open_small_nameless(void) {
    wchar_t directory[MAX_PATH + 1], path[MAX_PATH];
    return done((GetTempPathW(MAX_PATH + 1, directory) &&
                 GetTempFileNameW(directory, L"mul", 0, path)) ||
                GetTempFileNameW(L".", L"mul", 0, path))
               ? open_wide(path, GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING,
                           FILE_FLAG_DELETE_ON_CLOSE)
               : -1;
}

int bigmul_open_unnamed(const char *directory, bool is_private) {
    (void)directory, (void)is_private;
    errno = ENOSYS;
    return -1;
}

bool bigmul_give_name(int fd, const char *path) {
    (void)fd, (void)path;
    errno = ENOSYS;
    return false;
}

/* Its list of rights, on a disk that has those. */
bool bigmul_take_after(int fd, const char *path) {
    wide_path wide;
    DWORD bytes = 0;
    if (!widen(wide, path))
        return false;
    GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, NULL, 0, &bytes);
    void *rights = bytes ? malloc(bytes) : NULL;
    if (rights && GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, rights, bytes, &bytes) &&
        path_of(wide, handle_of(fd)))
        SetFileSecurityW(wide, DACL_SECURITY_INFORMATION, rights);
    free(rights);
    return true;
}

/* Here a handler has a thread of its own. */
void bigmul_without_signals(void (*function)(void *), void *context) {
    function(context);
}

/* A file can have holes only on request. */
int bigmul_open_entry(int directory, const char *name, entry_kind kind) {
    wide_path path;
    DWORD count;
    if (!path_of_entry(path, directory, name))
        return -1;
    if (kind == OLD_DIRECTORY)
        return open_directory(path, FILE_FLAG_OPEN_REPARSE_POINT);
    int fd =
        open_wide(path, GENERIC_READ | GENERIC_WRITE,
                  kind == OLD_FILE ? OPEN_EXISTING : OPEN_ALWAYS, FILE_FLAG_OPEN_REPARSE_POINT);
    if (fd >= 0)
        DeviceIoControl(handle_of(fd), FSCTL_SET_SPARSE, NULL, 0, NULL, 0, &count, NULL);
    return fd;
}

bool bigmul_make_directory(int directory, const char *name) {
    wide_path path;
    return path_of_entry(path, directory, name) && done(CreateDirectoryW(path, NULL));
}

void bigmul_delete_entry(int directory, const char *name, bool is_directory) {
    wide_path path;
    if (path_of_entry(path, directory, name))
        (is_directory ? RemoveDirectoryW : DeleteFileW)(path);
}

size_t bigmul_space_of_entry(int directory, const char *name) {
    wide_path path;
    DWORD high = 0, low;
    return path_of_entry(path, directory, name) &&
                   ((low = GetCompressedFileSizeW(path, &high)) != INVALID_FILE_SIZE ||
                    GetLastError() == NO_ERROR)
               ? (size_t)high << 32 | low
               : 0;
}

void bigmul_list_entries(int directory, void (*visit)(void *context, const char *name),
                         void *context) {
    wide_path path;
    WIN32_FIND_DATAW entry;
    HANDLE listing =
        path_of_entry(path, directory, "*") ? FindFirstFileW(path, &entry) : INVALID_HANDLE_VALUE;
    if (listing == INVALID_HANDLE_VALUE)
        return;
    do {
        char name[PATH_BYTES];
        if (narrow(name, entry.cFileName))
            visit(context, name);
    } while (FindNextFileW(listing, &entry));
    FindClose(listing);
}

uint64_t bigmul_own_user(void) {
    return 0;
}

static bool is_open_directory(int fd) {
    BY_HANDLE_FILE_INFORMATION facts;
    return GetFileInformationByHandle(handle_of(fd), &facts) &&
           facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
}

/* The end of a file or of a pipe is reported as an error, and Ctrl-C at a console as an end. */
static ptrdiff_t transfer(int fd, bool writes, void *bytes, size_t n, OVERLAPPED *where) {
    DWORD most = (DWORD)(n < LONGEST_TRANSFER ? n : LONGEST_TRANSFER), count = 0;
    SetLastError(NO_ERROR);
    bool is_done = writes ? WriteFile(handle_of(fd), bytes, most, &count, where)
                          : ReadFile(handle_of(fd), bytes, most, &count, where) ||
                                GetLastError() == ERROR_HANDLE_EOF ||
                                GetLastError() == ERROR_BROKEN_PIPE;
    if (done(is_done && GetLastError() != ERROR_OPERATION_ABORTED))
        return count;
    errno = errno == EIO && is_open_directory(fd) ? EISDIR : errno;
    return -1;
}

/* Windows moves the position even so. */
static ptrdiff_t transfer_at(int fd, bool writes, size_t offset, void *bytes, size_t n) {
    LARGE_INTEGER position;
    OVERLAPPED where = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    if (!done(SetFilePointerEx(handle_of(fd), (LARGE_INTEGER){.QuadPart = 0}, &position,
                               FILE_CURRENT)))
        return -1;
    ptrdiff_t count = transfer(fd, writes, bytes, n, &where);
    return done(SetFilePointerEx(handle_of(fd), position, NULL, FILE_BEGIN)) ? count : -1;
}

ptrdiff_t bigmul_read_some(int fd, void *bytes, size_t n) {
    return transfer(fd, false, bytes, n, NULL);
}

ptrdiff_t bigmul_write_some(int fd, const void *bytes, size_t n) {
    return transfer(fd, true, (void *)bytes, n, NULL);
}

ptrdiff_t bigmul_read_some_at(int fd, size_t offset, void *bytes, size_t n) {
    return transfer_at(fd, false, offset, bytes, n);
}

ptrdiff_t bigmul_write_some_at(int fd, size_t offset, const void *bytes, size_t n) {
    return transfer_at(fd, true, offset, (void *)bytes, n);
}

bool bigmul_set_size(int fd, size_t bytes) {
    FILE_END_OF_FILE_INFO end = {.EndOfFile.QuadPart = (LONGLONG)bytes};
    return done(SetFileInformationByHandle(handle_of(fd), FileEndOfFileInfo, &end, sizeof end));
}

static bool is_unsupported(void) {
    return GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED;
}

/* A directory cannot be synced. NTFS has a log of names, and our renames wait for the drive. */
bool bigmul_sync_to_drive(int fd) {
    return is_open_directory(fd) || done(FlushFileBuffers(handle_of(fd)) || is_unsupported());
}

/* A lock here also stops readers, so it is on a byte far beyond the end. */
bool bigmul_lock_file(int fd) {
    OVERLAPPED where = {.OffsetHigh = 1U << 30};
    errno = EWOULDBLOCK;
    return LockFileEx(handle_of(fd), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0,
                      &where) ||
           is_unsupported();
}

/* Only a directory can be asked. */
size_t bigmul_free_bytes(int fd) {
    wide_path path;
    ULARGE_INTEGER bytes;
    if (!path_of(path, handle_of(fd)))
        return SIZE_MAX;
    if (!(GetFileAttributesW(path) & FILE_ATTRIBUTE_DIRECTORY))
        wcsrchr(path, '\\')[1] = '\0';
    return GetDiskFreeSpaceExW(path, &bytes, NULL, NULL) ? bytes.QuadPart : SIZE_MAX;
}

bool bigmul_means_no_space(int error) {
    return error == ENOSPC;
}

bool bigmul_is_in_memory(const char *directory) {
    (void)directory;
    return false;
}

void bigmul_read_soon(int fd, size_t offset, size_t bytes) {
    (void)fd, (void)offset, (void)bytes;
}

void bigmul_write_soon(int fd) {
    (void)fd;
}
