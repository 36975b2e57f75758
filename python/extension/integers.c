#include "integers.h"

PyTypeObject *Int_type;

/* Short operations would spend most of their time on memory, so a few dead objects are kept with
 * their limbs, and with their reference to the type. The GIL guards them. */
enum { SPARE_OBJECTS = 16, SPARE_LIMBS = 256 };
static PyObject *spares[SPARE_OBJECTS];
static size_t spare_count;

void forget_spare_Ints(void) {
    spare_count = 0;
}

PyObject *new_Int(void) {
    Int *x;
    if (spare_count) {
        x = (Int *)spares[--spare_count];
        x->head.ob_refcnt = 1;
    } else if ((x = PyObject_New(Int, Int_type))) {
        bigmul_z_init(x->value);
    } else {
        return NULL;
    }
    x->hash = 0;
    return (PyObject *)x;
}

void free_Int(PyObject *x) {
    PyTypeObject *type = Py_TYPE(x);
    if (type == Int_type && spare_count < SPARE_OBJECTS && z_of(x)->capacity <= SPARE_LIMBS) {
        spares[spare_count++] = x;
        return;
    }
    bigmul_z_clear(z_of(x));
    (__extension__(freefunc) PyType_GetSlot(type, Py_tp_free))(x);
    Py_DECREF(type);
}

static bool read_index(bigmul_z_ptr r, uint64_t *room, size_t n, PyObject *x) {
    if (PyLong_CheckExact(x))
        return read_digits(r, room, n, x);
    HELD(exact) = PyNumber_Index(x);
    return exact && read_digits(r, room, n, exact);
}

bool read_int(bigmul_z_ptr r, PyObject *x) {
    return read_index(r, NULL, 0, x);
}

bigmul_z_srcptr take_other(operand *room, PyObject *x) {
    if (is_Int(x))
        return z_of(x);
    *room->value = (bigmul_z_struct){room->limbs, 0, 0};
    return read_index(room->value, room->limbs, sizeof room->limbs / sizeof *room->limbs, x)
               ? room->value
               : NULL;
}

PyObject *Int_of(bigmul_z_srcptr a) {
    return COMPUTED(r, limbs_of(a), bigmul_z_set(z_of(r), a));
}
