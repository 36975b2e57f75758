/* The objects of type Int, and any integer as an operand or a result. */
#ifndef PYTHON_INTEGERS_H
#define PYTHON_INTEGERS_H

#include "digits.h"

typedef struct {
    PyObject head;
    /* Where gmpy2 2.3 wants a count of bits, it calls __mpz__, and then by mistake reads this
     * object as its own. So these two and the pointer after them are then a valid mpz_t. */
    int gmp_capacity, gmp_size;
    bigmul_z_t value;
    Py_hash_t hash; /* 0 until it is known */
} Int;

extern PyTypeObject *Int_type;

static inline bool is_Int(PyObject *x) {
    return Py_IS_TYPE(x, Int_type) ||
           (!PyLong_CheckExact(x) && PyType_IsSubtype(Py_TYPE(x), Int_type));
}

static inline bigmul_z_ptr z_of(PyObject *x) {
    return ((Int *)x)->value;
}

/* Its value is unspecified. */
PyObject *new_Int(void);
void free_Int(PyObject *x);

/* For a new interpreter: the spare objects were an earlier one's. */
void forget_spare_Ints(void);

/* Takes over the reference r, and returns it if all went well. */
static inline PyObject *result(PyObject *r, bool is_done) {
    if (!is_done)
        Py_XDECREF(r);
    return is_done ? r : NULL;
}

/* A new Int r, which the call sets. */
#define COMPUTED(r, work, call)                                                                    \
    __extension__({                                                                                \
        PyObject *(r) = new_Int();                                                                 \
        result(r, (r) && COMPUTE(work, call));                                                     \
    })

/* x is anything with __index__. r may have limbs of its own. */
bool read_int(bigmul_z_ptr r, PyObject *x);
PyObject *Int_of(bigmul_z_srcptr a);

/* The room for an operand that is not an Int. */
typedef struct {
    bigmul_z_t value;
    uint64_t limbs[64];
} operand;

bigmul_z_srcptr take_other(operand *room, PyObject *x);

static inline bigmul_z_srcptr take(operand *room, PyObject *x) {
    room->value->capacity = 0;
    if (Py_IS_TYPE(x, Int_type))
        return z_of(x);
    room->value->limbs = room->limbs;
    room->value->size = 1;
    return (*room->limbs = one_digit_in(x)) ? room->value : take_other(room, x);
}

static inline void clear_operand(operand *room) {
    if (room->value->capacity)
        bigmul_z_clear(room->value);
}

/* Declares the value of x, which is anything with __index__, to the end of the block; or else
 * returns NULL. */
#define OPERAND(name, x)                                                                           \
    __attribute__((cleanup(clear_operand))) operand name##_room;                                   \
    bigmul_z_srcptr name = take(&name##_room, x);                                                  \
    if (!(name))                                                                                   \
    return NULL

/* Takes over an Int, or NULL, and returns it as it is or as an int. */
static inline PyObject *as_kind(bool as_Int, PyObject *r) {
    if (as_Int || !r)
        return r;
    HELD(spent) = r;
    return int_of(z_of(spent));
}

/* Takes over the two, and either may be NULL. */
static inline PyObject *pair_of(PyObject *first, PyObject *second) {
    HELD(x) = first;
    HELD(y) = second;
    return x && y ? PyTuple_Pack(2, x, y) : NULL;
}

/* Two new Ints, which the call sets. */
#define COMPUTED_PAIR(first, second, as_Int, work, call)                                           \
    __extension__({                                                                                \
        PyObject *(first) = new_Int(), *(second) = (first) ? new_Int() : NULL;                     \
        bool is_done = (second) && COMPUTE(work, call);                                            \
        pair_of(as_kind(as_Int, result(first, is_done)),                                           \
                as_kind(as_Int, result(second, is_done)));                                         \
    })

#endif
