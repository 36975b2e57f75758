/* Between the limbs of a magnitude and a Python int.
 *
 * The stable ABI reaches a long int only through its methods, which takes ten times as long as a
 * short sum. So in the versions whose layout is known, and is seen to hold, the digits are used
 * where they lie. Any other Python gets the methods. */
#ifndef PYTHON_DIGITS_H
#define PYTHON_DIGITS_H

#include "calls.h"

/* Up to 3.11 the tag is the signed count of digits. From 3.12 to 3.14 it is eight times the count,
 * plus 2 for a negative number. */
typedef struct {
    PyObject head;
    Py_ssize_t tag;
    uint32_t digits[];
} python_int;

extern Py_ssize_t tag_of_one_digit; /* or 0 */

/* The value of an int from 1 to 2^30 - 1, or else 0. */
static inline uint32_t one_digit_in(PyObject *x) {
    const python_int *inside = (const python_int *)x;
    return PyLong_CheckExact(x) && tag_of_one_digit && inside->tag == tag_of_one_digit
               ? *inside->digits
               : 0;
}

/* `may_look_inside` is false only in a test of the other way. */
bool start_digits(bool may_look_inside);

/* r <- x, which is an int or of a subclass. If r has no limbs, it may borrow the n of `room`. */
bool read_digits(bigmul_z_ptr r, uint64_t *room, size_t n, PyObject *x);

PyObject *int_of(bigmul_z_srcptr a);

#endif
