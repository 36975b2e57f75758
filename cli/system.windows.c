#include "system.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

typedef struct {
    char **items;
    size_t count;
} argument_list;

/* Adds the first `kept` characters of one text, followed by another. The list ends with NULL. */
static bool add_argument(argument_list *list, const wchar_t *first, size_t kept,
                         const wchar_t *rest) {
    char **items = realloc(list->items, (list->count + 2) * sizeof *items);
    int room = 3 * (int)(kept + wcslen(rest)) + 1;
    char *text = items ? malloc((size_t)room) : NULL;
    list->items = items ? items : list->items;
    if (!text)
        return false;
    int length =
        kept ? WideCharToMultiByte(CP_UTF8, 0, first, (int)kept, text, room, NULL, NULL) : 0;
    WideCharToMultiByte(CP_UTF8, 0, rest, -1, text + length, room - length, NULL, NULL);
    items[list->count++] = text;
    items[list->count] = NULL;
    return true;
}

/* The system's own match is looser: to it, a.txt2 is one of *.txt, by its short name. */
static bool matches(const wchar_t *name, const wchar_t *pattern) {
    if (*pattern == '*')
        return matches(name, pattern + 1) || (*name && matches(name + 1, pattern));
    if (!*pattern || !*name)
        return *pattern == *name;
    if (*pattern == '?')
        return matches(name + 1 + IS_SURROGATE_PAIR(name[0], name[1]), pattern + 1);
    return CompareStringOrdinal(name, 1, pattern, 1, TRUE) == CSTR_EQUAL &&
           matches(name + 1, pattern + 1);
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* As a POSIX shell would, in the last part of a path: the names are sorted, a wildcard takes no
 * leading point, and a pattern without a match stays as it is. */
static bool expand(argument_list *list, const wchar_t *argument) {
    size_t before = list->count, kept = wcslen(argument);
    while (kept && !wcschr(L"\\/:", argument[kept - 1]))
        kept--;
    const wchar_t *pattern = argument + kept;
    WIN32_FIND_DATAW entry;
    HANDLE listing =
        wcspbrk(pattern, L"*?") ? FindFirstFileW(argument, &entry) : INVALID_HANDLE_VALUE;
    bool has_memory = true;
    for (bool more = listing != INVALID_HANDLE_VALUE; more && has_memory;
         more = FindNextFileW(listing, &entry))
        if ((*entry.cFileName != '.' || *pattern == '.') && matches(entry.cFileName, pattern))
            has_memory = add_argument(list, argument, kept, entry.cFileName);
    if (listing != INVALID_HANDLE_VALUE)
        FindClose(listing);
    if (list->count == before)
        return has_memory && add_argument(list, argument, 0, argument);
    qsort(list->items + before, list->count - before, sizeof *list->items, compare_texts);
    return has_memory;
}

bool start_program(int *argc, char ***argv) {
    static argument_list list;
    for (int fd = 0; fd <= 2; fd++)
        _setmode(fd, _O_BINARY);
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ); /* or printf would write each character on its own */
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    for (int i = 0; wide && i < *argc; i++)
        if (!expand(&list, wide[i]))
            return false;
    *argc = (int)list.count;
    *argv = list.items;
    return wide && !LocalFree(wide);
}

/* The heap does that by itself. */
void map_blocks_from(int bytes) {
    (void)bytes;
}

/* The handler runs on a thread of its own. Once it has this lock, the process is about to end. */
static SRWLOCK fate = SRWLOCK_INIT;
static void (*cleaner)(void);

static BOOL WINAPI on_event(DWORD event) {
    (void)event;
    AcquireSRWLockExclusive(&fate);
    if (cleaner) {
        cleaner();
        ExitProcess(CONTROL_C_EXIT); /* Wine's own handler would give status 0 */
    }
    ReleaseSRWLockExclusive(&fate);
    return TRUE;
}

void clean_up_if_stopped(void (*clean_up)(void)) {
    cleaner = clean_up;
    SetConsoleCtrlHandler(on_event, TRUE);
}

void refuse_to_stop(void) {
    AcquireSRWLockExclusive(&fate);
    cleaner = NULL;
    ReleaseSRWLockExclusive(&fate);
}

/* To _isatty, NUL is one too. */
bool is_terminal(int fd) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(fd), &mode); // NOLINT(performance-no-int-to-ptr)
}

int terminal_columns(void) {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) ? screen.dwSize.X
                                                                               : 0;
}

void erase_rest_of_line(void) {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    DWORD count;
    if (fflush(stderr) == 0 && GetConsoleScreenBufferInfo(console, &screen))
        FillConsoleOutputCharacterW(console, ' ',
                                    (DWORD)(screen.dwSize.X - screen.dwCursorPosition.X),
                                    screen.dwCursorPosition, &count);
}

/* A console would read bytes in its own code page. */
void print_message(const char *text) {
    int room = is_terminal(2) ? MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0) : 0;
    wchar_t *wide = room ? malloc((size_t)room * sizeof *wide) : NULL;
    DWORD count;
    if (wide && MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, room))
        WriteConsoleW(GetStdHandle(STD_ERROR_HANDLE), wide, (DWORD)room - 1, &count, NULL);
    else
        fputs(text, stderr);
    fflush(stderr);
    free(wide);
}
