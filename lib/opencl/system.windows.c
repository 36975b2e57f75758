#include "opencl/system.h"

#include <windows.h>

/* Not from the current directory. */
bool bigmul_open_driver(void **driver) {
    *driver = LoadLibraryExW(L"OpenCL.dll", NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    return *driver != NULL;
}

void *bigmul_driver_function(void *driver, const char *name) {
    return __extension__(void *) GetProcAddress(driver, name);
}
