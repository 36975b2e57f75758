/* How a call reports failure. The library never aborts, exits or prints. */
#ifndef BIGMUL_STATUS_H
#define BIGMUL_STATUS_H

#if defined(__GNUC__) && !defined(_WIN32) /* where a list of names does this */
#define BIGMUL_API __attribute__((visibility("default")))
#else
#define BIGMUL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The values are fixed. Later releases may add more. */
typedef enum {
    BIGMUL_OK = 0,
    BIGMUL_OUT_OF_MEMORY = 1,
    BIGMUL_TOO_LARGE = 2,
    BIGMUL_BAD_ARGUMENT = 3,
    BIGMUL_DIVISION_BY_ZERO = 4,
    BIGMUL_NOT_INVERTIBLE = 5,
    BIGMUL_BAD_TEXT = 6,
    BIGMUL_IO_ERROR = 7,
    BIGMUL_CANCELLED = 8,
    BIGMUL_DISK_FULL = 9,
    BIGMUL_DAMAGED = 10,
    BIGMUL_CHECK_FAILED = 11,
    BIGMUL_NO_DEVICE = 12,
    BIGMUL_DEVICE_FAILED = 13
} bigmul_status;

/* Returns a static, lower-case message for any value; never NULL. */
BIGMUL_API const char *bigmul_strerror(bigmul_status status);

#ifdef __cplusplus
}
#endif

#endif
