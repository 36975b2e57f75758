#include "text.h"

PyObject *text_of(bigmul_z_srcptr a, int base) {
    char few[1024], *digits = NULL;
    char *room = bigmul_z_sizeinbase(a, abs(base)) + 2 <= sizeof few ? few : NULL;
    if (!COMPUTE(squared(limbs_of(a)),
                 (digits = bigmul_z_get_str(room, base, a)) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY))
        return NULL;
    PyObject *text = PyUnicode_DecodeASCII(digits, (Py_ssize_t)strlen(digits), NULL);
    if (!room)
        free(digits);
    return text;
}

/* The library would pass over white space among the digits. */
PyObject *parse_plain(PyObject *text, long base) {
    Py_ssize_t length = 0;
    if (!PyUnicode_CheckExact(text) || base < 2 || base > 36)
        return NULL;
    const char *digits = PyUnicode_AsUTF8AndSize(text, &length);
    if (!digits)
        PyErr_Clear();
    if (!digits || strcspn(digits, " \t\n\v\f\r") != (size_t)length)
        return NULL;
    bigmul_status status = BIGMUL_OK;
    PyObject *x = COMPUTED(r, squared((double)length / 19),
                           status = bigmul_z_set_str(z_of(r), digits, (int)base));
    if (status == BIGMUL_BAD_TEXT)
        PyErr_Clear();
    return x;
}
