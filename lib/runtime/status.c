#include "bigmul/status.h"

const char *bigmul_strerror(bigmul_status status) {
    switch (status) {
    case BIGMUL_OK:
        return "no error";
    case BIGMUL_OUT_OF_MEMORY:
        return "out of memory";
    case BIGMUL_TOO_LARGE:
        return "the result would be too large";
    case BIGMUL_BAD_ARGUMENT:
        return "bad argument";
    case BIGMUL_DIVISION_BY_ZERO:
        return "division by zero";
    case BIGMUL_NOT_INVERTIBLE:
        return "not invertible";
    case BIGMUL_BAD_TEXT:
        return "the text is not a number";
    case BIGMUL_IO_ERROR:
        return "input or output failed";
    case BIGMUL_CANCELLED:
        return "cancelled";
    case BIGMUL_DISK_FULL:
        return "too little space on the disk";
    case BIGMUL_DAMAGED:
        return "a scratch file is damaged";
    case BIGMUL_CHECK_FAILED:
        return "the product failed its check modulo a prime";
    case BIGMUL_NO_DEVICE:
        return "there is no OpenCL driver or device that this process can use";
    case BIGMUL_DEVICE_FAILED:
        return "the OpenCL device failed";
    }
    return "unknown status";
}
