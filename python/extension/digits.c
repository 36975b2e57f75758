#include "digits.h"

enum { DIGIT_BITS = 30, DIGIT_MASK = (1 << DIGIT_BITS) - 1 };

Py_ssize_t tag_of_one_digit;
static enum { BY_METHODS, SIGNED_COUNT, FLAGGED_COUNT } layout;
static PyObject *bit_length, *to_bytes, *from_bytes, *little;

static Py_ssize_t tag_of(size_t count, bool negative) {
    Py_ssize_t n = (Py_ssize_t)count;
    return layout == FLAGGED_COUNT ? 8 * n + (negative ? 2 : 0) : negative ? -n : n;
}

static bool has_layout(PyObject *type) {
    HELD(size) = PyObject_GetAttrString(type, "__basicsize__");
    HELD(digit_size) = size ? PyObject_GetAttrString(type, "__itemsize__") : NULL;
    HELD(sample) = digit_size ? PyLong_FromLongLong(-(5LL << 60 | 6LL << 30 | 7)) : NULL;
    const python_int *x = (const python_int *)sample;
    return sample && PyLong_AsSize_t(size) == offsetof(python_int, digits) &&
           PyLong_AsSize_t(digit_size) == sizeof *x->digits && x->tag == tag_of(3, true) &&
           x->digits[0] == 7 && x->digits[1] == 6 && x->digits[2] == 5;
}

bool start_digits(bool may_look_inside) {
    PyObject *type = (PyObject *)&PyLong_Type;
    layout = Py_Version < 0x030c0000 ? SIGNED_COUNT : FLAGGED_COUNT;
    if (!may_look_inside || Py_Version >= 0x030f0000 || !has_layout(type))
        layout = BY_METHODS;
    tag_of_one_digit = layout == BY_METHODS ? 0 : tag_of(1, false);
    return !PyErr_Occurred() && (bit_length = PyObject_GetAttrString(type, "bit_length")) &&
           (to_bytes = PyObject_GetAttrString(type, "to_bytes")) &&
           (from_bytes = PyObject_GetAttrString(type, "from_bytes")) &&
           (little = PyUnicode_InternFromString("little"));
}

static bool read_by_methods(bigmul_z_ptr r, PyObject *given) {
    HELD(x) = PyNumber_Index(given); /* which leaves a subclass's methods behind */
    int sign = 0;
    long word = x ? PyLong_AsLongAndOverflow(x, &sign) : 0;
    if (!sign)
        return x && succeeded(bigmul_z_set_si(r, word));
    HELD(magnitude) = PyNumber_Absolute(x);
    HELD(bits) = magnitude ? PyObject_CallFunctionObjArgs(bit_length, x, NULL) : NULL;
    size_t n = bits ? (PyLong_AsSize_t(bits) + 63) / 64 : 0;
    HELD(length) = bits ? PyLong_FromSize_t(8 * n) : NULL;
    HELD(bytes) =
        length ? PyObject_CallFunctionObjArgs(to_bytes, magnitude, length, little, NULL) : NULL;
    if (!bytes || !succeeded(bigmul_z_limbs_write(r, n, NULL)))
        return false;
    memcpy(r->limbs, PyBytes_AsString(bytes), 8 * n);
    bigmul_z_limbs_finish(r, sign * (ptrdiff_t)n);
    return true;
}

/* Two digits at a step. Returns the count of limbs, without high zeros. */
static size_t join_digits(uint64_t *limbs, const uint32_t *digits, size_t count) {
    uint64_t pending = 0;
    size_t n = 0;
    unsigned bits = 0;
    for (size_t i = 0; i < count; i += 2) {
        uint64_t pair = digits[i] | (i + 1 < count ? (uint64_t)digits[i + 1] << DIGIT_BITS : 0);
        pending |= pair << bits;
        if (bits + 2 * DIGIT_BITS >= 64) {
            limbs[n++] = pending;
            pending = pair >> (64 - bits);
        }
        bits = (bits + 2 * DIGIT_BITS) % 64;
    }
    limbs[n] = pending;
    return n + (pending != 0);
}

bool read_digits(bigmul_z_ptr r, uint64_t *room, size_t n, PyObject *given) {
    if (layout == BY_METHODS)
        return read_by_methods(r, given);
    const python_int *x = (const python_int *)given;
    bool negative = layout == FLAGGED_COUNT ? x->tag & 2 : x->tag < 0;
    size_t count = (size_t)(layout == FLAGGED_COUNT ? x->tag >> 3 : negative ? -x->tag : x->tag);
    size_t needed = (count + 1) * DIGIT_BITS / 64 + 1;
    if (needed <= n)
        r->limbs = room;
    else if (needed > r->capacity && !succeeded(bigmul_z_limbs_write(r, needed, NULL)))
        return false;
    ptrdiff_t size = (ptrdiff_t)join_digits(r->limbs, x->digits, count);
    r->size = negative ? -size : size;
    return true;
}

static PyObject *int_by_methods(bigmul_z_srcptr a) {
    HELD(bytes) = PyBytes_FromStringAndSize((const char *)a->limbs, 8 * (Py_ssize_t)size_of(a));
    HELD(magnitude) = bytes ? PyObject_CallFunctionObjArgs(from_bytes, bytes, little, NULL) : NULL;
    return magnitude && a->size < 0 ? PyNumber_Negative(magnitude) : Py_XNewRef(magnitude);
}

static void split_limbs(uint32_t *digits, size_t count, const uint64_t *limbs, size_t n) {
    uint64_t pending = 0;
    unsigned bits = 0;
    for (size_t i = 0, k = 0; i < count; i += 2) {
        uint64_t pair = pending, limb = k < n ? limbs[k] : 0;
        pending = 0;
        if (bits < 2 * DIGIT_BITS) {
            pair |= limb << bits;
            pending = limb >> (2 * DIGIT_BITS - bits);
            k++;
        }
        bits = (bits + 64 - 2 * DIGIT_BITS) % 64;
        digits[i] = pair & DIGIT_MASK;
        if (i + 1 < count)
            digits[i + 1] = pair >> DIGIT_BITS & DIGIT_MASK;
    }
}

PyObject *int_of(bigmul_z_srcptr a) {
    size_t n = size_of(a);
    if (!n || (n == 1 && *a->limbs <= INT64_MAX))
        return PyLong_FromLongLong(n ? a->size * (int64_t)*a->limbs : 0);
    if (layout == BY_METHODS)
        return int_by_methods(a);
    size_t count = (bits_in(a) + DIGIT_BITS - 1) / DIGIT_BITS;
    python_int *x = (python_int *)PyType_GenericAlloc(&PyLong_Type, (Py_ssize_t)count);
    if (x) {
        x->tag = tag_of(count, a->size < 0);
        split_limbs(x->digits, count, a->limbs, n);
    }
    return (PyObject *)x;
}
