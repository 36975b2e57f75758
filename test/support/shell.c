#include "support/shell.h"

#include "support/support.h"

#include <ftw.h>
#include <spawn.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char sandbox[] = "/tmp/bigmul-test-XXXXXX";
static char *last_command, *last_out, *last_err;

const char *python_packages(void) {
    const char *given = getenv("PYTHON_PACKAGES");
    return given ? given : ROOT_DIRECTORY "/build/python";
}

void enter_sandbox(void) {
    char *path;
    cr_assert(asprintf(&path, "%s:%s", BUILD_DIRECTORY, getenv("PATH")) > 0);
    setenv("PATH", path, 1);
    setenv("BUILD", BUILD_DIRECTORY, 1);
    setenv("ROOT", ROOT_DIRECTORY, 1);
    setenv("PYTHON_PACKAGES", python_packages(), 0);
    free(path);
    cr_assert(mkdtemp(sandbox) && chdir(sandbox) == 0);
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk) {
    (void)info, (void)type, (void)walk;
    return remove(path);
}

void leave_sandbox(void) {
    nftw(sandbox, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "writing %s", path);
}

void write_text(const char *path, const char *text) {
    write_file(path, text, strlen(text));
}

char *read_file(const char *path) {
    struct stat info = {0};
    FILE *file = fopen(path, "rb");
    REQUIRE(file && fstat(fileno(file), &info) == 0, "reading %s", path);
    char *text = allocate((size_t)info.st_size + 1);
    text[fread(text, 1, (size_t)info.st_size, file)] = '\0';
    fclose(file);
    return text;
}

char *read_shared(const char *name) {
    char path[1000];
    snprintf(path, sizeof path, "%s/../shared/%s", ROOT_DIRECTORY, name);
    if (access(path, R_OK) != 0)
        skip_without(path);
    return read_file(path);
}

outcome run(const char *format, ...) {
    free(last_command), free(last_out), free(last_err);
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&last_command, format, arguments);
    va_end(arguments);
    char *argv[] = {"bash", "-c", "(eval \"$0\") </dev/null >.out 2>.err", last_command, NULL};
    pid_t child = 0;
    int status = 0;
    REQUIRE(length >= 0 && posix_spawnp(&child, "bash", NULL, NULL, argv, environ) == 0 &&
                waitpid(child, &status, 0) == child,
            "starting bash");
    last_out = read_file(".out");
    last_err = read_file(".err");
    remove(".out");
    remove(".err");
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), last_out,
                     last_err};
}

void require_line(outcome result, const char *line) {
    size_t length = strlen(line);
    REQUIRE(result.status == 0 && !*result.err && strncmp(result.out, line, length) == 0 &&
                strcmp(result.out + length, "\n") == 0,
            "%s: expected %.100s; status %d, output %.100s, errors %s", last_command, line,
            result.status, result.out, result.err);
}

void require_refusal(outcome result, int status, const char *words) {
    REQUIRE(result.status == status && !*result.out && strstr(result.err, words),
            "%s: expected \"%s\"; status %d, output %.100s, errors %s", last_command, words,
            result.status, result.out, result.err);
}
