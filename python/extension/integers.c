#include "integers.h"

PyTypeObject *Int_type;

/* Short operations would spend most of their time on memory, so a few dead objects are kept with
 * their limbs. The GIL guards them. */
enum { SPARE_OBJECTS = 16, SPARE_LIMBS = 256 };
static PyObject *spares[SPARE_OBJECTS];
static size_t spare_count;

PyObject *new_Int(void) {
    if (spare_count)
        return PyObject_Init(spares[--spare_count], Int_type);
    Int *x = PyObject_New(Int, Int_type);
    if (x)
        bigmul_z_init(x->value);
    return (PyObject *)x;
}

void free_Int(PyObject *x) {
    PyTypeObject *type = Py_TYPE(x);
    if (type == Int_type && spare_count < SPARE_OBJECTS && z_of(x)->capacity <= SPARE_LIMBS) {
        spares[spare_count++] = x;
    } else {
        bigmul_z_clear(z_of(x));
        (__extension__(freefunc) PyType_GetSlot(type, Py_tp_free))(x);
    }
    Py_DECREF(type);
}

/* The stable ABI reaches a long int only through its methods. */
static PyObject *bit_length, *to_bytes, *from_bytes, *little;

bool start_conversions(void) {
    PyObject *type = (PyObject *)&PyLong_Type;
    return (bit_length = PyObject_GetAttrString(type, "bit_length")) &&
           (to_bytes = PyObject_GetAttrString(type, "to_bytes")) &&
           (from_bytes = PyObject_GetAttrString(type, "from_bytes")) &&
           (little = PyUnicode_InternFromString("little"));
}

static bool read_long_int(bigmul_z_ptr r, PyObject *x, int sign) {
    HELD(magnitude) = PyNumber_Absolute(x);
    HELD(bits) = magnitude ? PyObject_CallFunctionObjArgs(bit_length, x, NULL) : NULL;
    size_t n = bits ? (PyLong_AsSize_t(bits) + 63) / 64 : 0;
    HELD(length) = bits ? PyLong_FromSize_t(8 * n) : NULL;
    HELD(bytes) =
        length ? PyObject_CallFunctionObjArgs(to_bytes, magnitude, length, little, NULL) : NULL;
    uint64_t *limbs;
    if (!bytes || !succeeded(bigmul_z_limbs_write(r, n, &limbs)))
        return false;
    memcpy(limbs, PyBytes_AsString(bytes), 8 * n);
    bigmul_z_limbs_finish(r, sign * (ptrdiff_t)n);
    return true;
}

bool read_int(bigmul_z_ptr r, PyObject *x) {
    HELD(exact) = PyNumber_Index(x);
    int overflow = 0;
    long word = exact ? PyLong_AsLongAndOverflow(exact, &overflow) : 0;
    return exact &&
           (overflow ? read_long_int(r, exact, overflow) : succeeded(bigmul_z_set_si(r, word)));
}

PyObject *Int_from(PyObject *x) {
    if (is_Int(x))
        return Py_NewRef(x);
    PyObject *r = new_Int();
    return result(r, r && read_int(z_of(r), x));
}

PyObject *int_of(bigmul_z_srcptr a) {
    if (bigmul_z_fits_slong_p(a))
        return PyLong_FromLong(bigmul_z_get_si(a));
    HELD(bytes) = PyBytes_FromStringAndSize((const char *)bigmul_z_limbs_read(a),
                                            8 * (Py_ssize_t)bigmul_z_size(a));
    HELD(magnitude) = bytes ? PyObject_CallFunctionObjArgs(from_bytes, bytes, little, NULL) : NULL;
    return magnitude && bigmul_z_sgn(a) < 0 ? PyNumber_Negative(magnitude) : Py_XNewRef(magnitude);
}

PyObject *text_of(bigmul_z_srcptr a, int base) {
    char *digits = NULL;
    if (!COMPUTE(squared(limbs_of(a)),
                 (digits = bigmul_z_get_str(NULL, base, a)) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY))
        return NULL;
    PyObject *text = PyUnicode_FromString(digits);
    free(digits);
    return text;
}
