#include "operators.h"

#include <float.h>

static PyObject *Number, *Integral; /* of the module `numbers` */

bool start_operators(void) {
    HELD(numbers) = PyImport_ImportModule("numbers");
    return numbers && (Number = PyObject_GetAttrString(numbers, "Number")) &&
           (Integral = PyObject_GetAttrString(numbers, "Integral"));
}

static inline bool is_usual(PyObject *x) {
    return Py_IS_TYPE(x, Int_type) || PyLong_CheckExact(x);
}

/* These give -1 after an exception. SymPy's integers are left to their own operators, as their
 * quotients are exact. */
static int is_integer(PyObject *x) {
    if (PyLong_Check(x) || is_Int(x))
        return 1;
    return !PyIndex_Check(x) || PyObject_HasAttrString(x, "is_Integer")
               ? 0
               : PyObject_IsInstance(x, Integral);
}

/* So are gmpy2's where the result is a fraction, as their floats have a wider range. */
static int is_divided_as_int(PyObject *x) {
    int integer = is_integer(x);
    return integer > 0 ? is_Int(x) || !PyObject_HasAttrString(x, "num_digits") : integer;
}

static int is_number(PyObject *x) {
    return PyLong_Check(x) || PyFloat_Check(x) || is_Int(x) ? 1 : PyObject_IsInstance(x, Number);
}

static int both(int (*is)(PyObject *), PyObject *a, PyObject *b) {
    int first = is(a);
    return first > 0 ? is(b) : first;
}

static PyObject *declined(int answer) {
    return answer < 0 ? NULL : Py_NewRef(Py_NotImplemented);
}

PyObject *plain(PyObject *x) {
    return is_Int(x) ? int_of(z_of(x)) : Py_NewRef(x);
}

/* What involves a float or another kind of number is left to Python's own int. That takes linear
 * time, and rounds correctly. */
static PyObject *as_plain(binaryfunc python, PyObject *a, PyObject *b) {
    int numbers = both(is_number, a, b);
    if (numbers <= 0)
        return declined(numbers);
    HELD(x) = plain(a);
    HELD(y) = x ? plain(b) : NULL;
    return y ? python(x, y) : NULL;
}

typedef PyObject *on_values(bigmul_z_srcptr a, bigmul_z_srcptr b);

static PyObject *on_operands(on_values *ours, PyObject *x, PyObject *y) {
    OPERAND(a, x);
    OPERAND(b, y);
    return ours(a, b);
}

static PyObject *mixed(int (*is_ours)(PyObject *), on_values *ours, binaryfunc python, PyObject *a,
                       PyObject *b) {
    int integers = is_usual(a) && is_usual(b)                       ? 1
                   : PyFloat_CheckExact(a) || PyFloat_CheckExact(b) ? 0
                                                                    : both(is_ours, a, b);
    return integers > 0 ? on_operands(ours, a, b) : integers ? NULL : as_plain(python, a, b);
}

#define OPERATOR(name, python, ours)                                                               \
    static PyObject *name(PyObject *a, PyObject *b) {                                              \
        return Py_IS_TYPE(a, Int_type) && Py_IS_TYPE(b, Int_type)                                  \
                   ? ours(z_of(a), z_of(b))                                                        \
                   : mixed(is_integer, ours, python, a, b);                                        \
    }

/* Its work is the sum of the sizes, or their product. */
#define CALLING(name, python, function, symbol)                                                    \
    static PyObject *name##_values(bigmul_z_srcptr a, bigmul_z_srcptr b) {                         \
        return COMPUTED(r, limbs_of(a) symbol limbs_of(b), function(z_of(r), a, b));               \
    }                                                                                              \
    OPERATOR(name, python, name##_values)

// clang-format off
CALLING(add, PyNumber_Add, bigmul_z_add, +)
CALLING(subtract, PyNumber_Subtract, bigmul_z_sub, +)
CALLING(and_bits, PyNumber_And, bigmul_z_and, +)
CALLING(or_bits, PyNumber_Or, bigmul_z_ior, +)
CALLING(xor_bits, PyNumber_Xor, bigmul_z_xor, +)
CALLING(multiply, PyNumber_Multiply, bigmul_z_mul, *)
CALLING(floor_divide, PyNumber_FloorDivide, bigmul_z_fdiv_q, *)
CALLING(modulo, PyNumber_Remainder, bigmul_z_fdiv_r, *)
// clang-format on

PyObject *product_of(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return multiply_values(a, b);
}

PyObject *divide_with_remainder(bigmul_z_srcptr a, bigmul_z_srcptr b, bool as_Ints) {
    return COMPUTED_PAIR(q, r, as_Ints, limbs_of(a) * limbs_of(b),
                         bigmul_z_fdiv_qr(z_of(q), z_of(r), a, b));
}

static PyObject *divmod_values(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return divide_with_remainder(a, b, true);
}

static PyObject *on_ints(binaryfunc python, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    HELD(x) = int_of(a);
    HELD(y) = x ? int_of(b) : NULL;
    return y ? python(x, y) : NULL;
}

static PyObject *fraction_of(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return on_ints(PyNumber_TrueDivide, a, b);
}

static PyObject *true_divide(PyObject *a, PyObject *b) {
    return mixed(is_divided_as_int, fraction_of, PyNumber_TrueDivide, a, b);
}

static inline PyObject *shift(bool left, bigmul_z_srcptr a, bigmul_z_srcptr count) {
    if (count->size < 0)
        return PyErr_Format(PyExc_ValueError, "negative shift count");
    if (left && count->size > 1 && a->size)
        return PyErr_Format(PyExc_OverflowError, "too many digits in integer");
    size_t bits = count->size > 1 ? SIZE_MAX : count->size ? *count->limbs : 0;
    return COMPUTED(r, limbs_of(a) + (left ? (double)bits / 64 : 0),
                    (left ? bigmul_z_mul_2exp : bigmul_z_fdiv_q_2exp)(z_of(r), a, bits));
}

static PyObject *left_shift_of(bigmul_z_srcptr a, bigmul_z_srcptr count) {
    return shift(true, a, count);
}

static PyObject *right_shift_of(bigmul_z_srcptr a, bigmul_z_srcptr count) {
    return shift(false, a, count);
}

OPERATOR(divmod, PyNumber_Divmod, divmod_values)
OPERATOR(shift_left, PyNumber_Lshift, left_shift_of)
OPERATOR(shift_right, PyNumber_Rshift, right_shift_of)

static PyObject *python_power(PyObject *a, PyObject *b) {
    return PyNumber_Power(a, b, Py_None);
}

/* Of an exponent that is too large for any base but 0, 1 and -1, only the parity is kept. */
PyObject *power_of(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (b->size < 0)
        return on_ints(python_power, a, b);
    unsigned long e = b->size > 1 ? ULONG_MAX - !(*b->limbs % 2) : b->size ? *b->limbs : 0;
    return COMPUTED(r, squared((double)bits_in(a) * (double)e / 64),
                    bigmul_z_pow_ui(z_of(r), a, e));
}

/* The result has the sign of m. */
PyObject *modular_power(bigmul_z_srcptr a, bigmul_z_srcptr e, bigmul_z_srcptr m) {
    if (!m->size)
        return PyErr_Format(PyExc_ValueError, "pow() 3rd argument cannot be 0");
    PyObject *x = COMPUTED(r, limbs_of(m) * (limbs_of(a) + 64 * limbs_of(e) * limbs_of(m)),
                           bigmul_z_powm(z_of(r), a, e, m));
    return result(
        x, x && (m->size > 0 || !z_of(x)->size || succeeded(bigmul_z_add(z_of(x), z_of(x), m))));
}

static int is_index(PyObject *x) {
    return is_usual(x) || is_Int(x) ? 1 : !PyIndex_Check(x) ? 0 : PyObject_IsInstance(x, Integral);
}

static PyObject *plain_power(PyObject *x, PyObject *y) {
    int integers = is_usual(x) && is_usual(y) ? 1 : both(is_integer, x, y);
    if (integers <= 0)
        return integers ? NULL : as_plain(python_power, x, y);
    OPERAND(a, x);
    OPERAND(e, y);
    return e->size < 0 ? mixed(is_divided_as_int, power_of, python_power, x, y) : power_of(a, e);
}

static PyObject *power(PyObject *x, PyObject *y, PyObject *z) {
    if (z == Py_None)
        return plain_power(x, y);
    int integers = both(is_index, x, y);
    if (integers <= 0 || (integers = is_index(z)) <= 0)
        return declined(integers);
    OPERAND(a, x);
    OPERAND(e, y);
    OPERAND(m, z);
    return modular_power(a, e, m);
}

/* Bit 0 is for less, 1 for equal, 2 for greater and 3 for BIGMUL_UNORDERED. */
static PyObject *holds(int relation, int order) {
    static const uint8_t orders[] = {
        [Py_LT] = 1, [Py_LE] = 3, [Py_EQ] = 2, [Py_NE] = 13, [Py_GT] = 4, [Py_GE] = 6};
    return Py_NewRef(orders[relation] >> (order + 1) & 1 ? Py_True : Py_False);
}

static PyObject *compare(PyObject *a, PyObject *y, int relation) {
    if (PyFloat_CheckExact(y))
        return holds(relation, bigmul_z_cmp_d(z_of(a), PyFloat_AsDouble(y)));
    if (is_usual(y) || is_Int(y) || PyLong_Check(y)) {
        OPERAND(b, y);
        return holds(relation, bigmul_z_cmp(z_of(a), b));
    }
    int number = is_number(y);
    HELD(x) = number > 0 ? plain(a) : NULL;
    return number <= 0 ? declined(number) : x ? PyObject_RichCompare(x, y, relation) : NULL;
}

PyObject *positive(PyObject *a) {
    return Py_IS_TYPE(a, Int_type) ? Py_NewRef(a) : Int_of(z_of(a));
}

static PyObject *negative(PyObject *a) {
    return COMPUTED(r, limbs_of(z_of(a)), bigmul_z_neg(z_of(r), z_of(a)));
}

static PyObject *absolute(PyObject *a) {
    return z_of(a)->size < 0 ? negative(a) : positive(a);
}

static PyObject *invert(PyObject *a) {
    return COMPUTED(r, limbs_of(z_of(a)), bigmul_z_com(z_of(r), z_of(a)));
}

static int is_true(PyObject *a) {
    return z_of(a)->size != 0;
}

/* The top 63 bits are rounded once, with the lowest standing for all those below them too. */
static PyObject *to_float(PyObject *x) {
    bigmul_z_srcptr a = z_of(x);
    size_t n = size_of(a), bits = bits_in(a), shift = bits > 63 ? bits - 63 : 0, first = shift / 64;
    uint64_t top = n ? a->limbs[first] >> shift % 64 : 0;
    if (first + 1 < n)
        top |= a->limbs[first + 1] << 1 << (63 - shift % 64);
    double value = (double)(int64_t)(top | (shift && bigmul_z_scan1(a, 0) < shift));
    value = bits > DBL_MAX_EXP ? HUGE_VAL : shift ? ldexp(value, (int)shift) : value;
    return isinf(value) ? PyErr_Format(PyExc_OverflowError, "int too large to convert to float")
                        : PyFloat_FromDouble(a->size < 0 ? -value : value);
}

/* The language defines it, for all numbers. */
static Py_hash_t hash(PyObject *a) {
    Int *x = (Int *)a;
    unsigned long rest;
    if (x->hash)
        return x->hash;
    if (!succeeded(bigmul_z_tdiv_ui(x->value, (1UL << 61) - 1, &rest)))
        return -1;
    return x->hash = x->value->size >= 0 ? (Py_hash_t)rest : rest == 1 ? -2 : -(Py_hash_t)rest;
}

// clang-format off
const PyType_Slot operator_slots[] = {
    SLOT(tp_hash, hash),           SLOT(tp_richcompare, compare),
    SLOT(nb_add, add),             SLOT(nb_subtract, subtract),  SLOT(nb_multiply, multiply),
    SLOT(nb_remainder, modulo),    SLOT(nb_divmod, divmod),      SLOT(nb_floor_divide, floor_divide),
    SLOT(nb_power, power),         SLOT(nb_bool, is_true),       SLOT(nb_true_divide, true_divide),
    SLOT(nb_and, and_bits),        SLOT(nb_or, or_bits),         SLOT(nb_xor, xor_bits),
    SLOT(nb_lshift, shift_left),   SLOT(nb_rshift, shift_right), SLOT(nb_invert, invert),
    SLOT(nb_negative, negative),   SLOT(nb_positive, positive),  SLOT(nb_absolute, absolute),
    SLOT(nb_int, plain),           SLOT(nb_index, plain),        SLOT(nb_float, to_float),
    {0, NULL}};
// clang-format on
