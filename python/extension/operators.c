#include "operators.h"

static PyObject *Number, *Integral; /* of the module `numbers` */

/* These two give -1 after an exception. */
static int is_integer(PyObject *x) {
    return PyLong_Check(x) || is_Int(x) ? 1
           : !PyIndex_Check(x)          ? 0
                                        : PyObject_IsInstance(x, Integral);
}

static int is_number(PyObject *x) {
    return PyLong_Check(x) || is_Int(x) || PyFloat_Check(x) ? 1 : PyObject_IsInstance(x, Number);
}

static int both(int (*is)(PyObject *), PyObject *a, PyObject *b) {
    int first = is(a);
    return first > 0 ? is(b) : first;
}

static PyObject *declined(int answer) {
    return answer < 0 ? NULL : Py_NewRef(Py_NotImplemented);
}

static PyObject *plain(PyObject *x) {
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

static PyObject *mixed(binaryfunc ours, binaryfunc python, PyObject *a, PyObject *b) {
    int integers = both(is_integer, a, b);
    if (integers <= 0)
        return integers ? NULL : as_plain(python, a, b);
    HELD(x) = Int_from(a);
    HELD(y) = x ? Int_from(b) : NULL;
    return y ? ours(x, y) : NULL;
}

/* The expression has the Ints a and b. */
#define OPERATOR(name, python, expression)                                                         \
    static PyObject *name(PyObject *a, PyObject *b) {                                              \
        return is_Int(a) && is_Int(b) ? (expression) : mixed(name, python, a, b);                  \
    }

typedef bigmul_status operation(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);

static inline PyObject *apply(operation *f, double work, PyObject *a, PyObject *b) {
    PyObject *r = new_Int();
    return result(r, r && COMPUTE(work, f(z_of(r), z_of(a), z_of(b))));
}

static inline PyObject *linear(operation *f, PyObject *a, PyObject *b) {
    return apply(f, limbs_of(z_of(a)) + limbs_of(z_of(b)), a, b);
}

static inline PyObject *quadratic(operation *f, PyObject *a, PyObject *b) {
    return apply(f, limbs_of(z_of(a)) * limbs_of(z_of(b)), a, b);
}

static PyObject *divide_with_remainder(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    HELD(q) = new_Int();
    HELD(r) = q ? new_Int() : NULL;
    return r && COMPUTE(limbs_of(a) * limbs_of(b), bigmul_z_fdiv_qr(z_of(q), z_of(r), a, b))
               ? PyTuple_Pack(2, q, r)
               : NULL;
}

static PyObject *shift(bool left, bigmul_z_srcptr a, bigmul_z_srcptr count) {
    bool fits = bigmul_z_fits_ulong_p(count);
    if (bigmul_z_sgn(count) < 0)
        return PyErr_Format(PyExc_ValueError, "negative shift count");
    if (left && !fits && bigmul_z_sgn(a))
        return PyErr_Format(PyExc_OverflowError, "too many digits in integer");
    size_t bits = fits ? bigmul_z_get_ui(count) : SIZE_MAX;
    PyObject *r = new_Int();
    return result(
        r, r && COMPUTE(limbs_of(a) + (left ? (double)bits / 64 : 0),
                        (left ? bigmul_z_mul_2exp : bigmul_z_fdiv_q_2exp)(z_of(r), a, bits)));
}

static PyObject *python_power(PyObject *a, PyObject *b) {
    return PyNumber_Power(a, b, Py_None);
}

/* Of an exponent that is too large for any base but 0, 1 and -1, only the parity is kept. */
static PyObject *whole_power(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    unsigned long e = bigmul_z_fits_ulong_p(b) ? bigmul_z_get_ui(b)
                                               : ULONG_MAX - (unsigned long)bigmul_z_even_p(b);
    PyObject *r = new_Int();
    return result(r, r && COMPUTE(squared((double)bigmul_z_sizeinbase(a, 2) * (double)e / 64),
                                  bigmul_z_pow_ui(z_of(r), a, e)));
}

OPERATOR(add, PyNumber_Add, linear(bigmul_z_add, a, b))
OPERATOR(subtract, PyNumber_Subtract, linear(bigmul_z_sub, a, b))
OPERATOR(and_bits, PyNumber_And, linear(bigmul_z_and, a, b))
OPERATOR(or_bits, PyNumber_Or, linear(bigmul_z_ior, a, b))
OPERATOR(xor_bits, PyNumber_Xor, linear(bigmul_z_xor, a, b))
OPERATOR(multiply, PyNumber_Multiply, quadratic(bigmul_z_mul, a, b))
OPERATOR(floor_divide, PyNumber_FloorDivide, quadratic(bigmul_z_fdiv_q, a, b))
OPERATOR(modulo, PyNumber_Remainder, quadratic(bigmul_z_fdiv_r, a, b))
OPERATOR(divmod, PyNumber_Divmod, divide_with_remainder(z_of(a), z_of(b)))
OPERATOR(true_divide, PyNumber_TrueDivide, as_plain(PyNumber_TrueDivide, a, b))
OPERATOR(shift_left, PyNumber_Lshift, shift(true, z_of(a), z_of(b)))
OPERATOR(shift_right, PyNumber_Rshift, shift(false, z_of(a), z_of(b)))
OPERATOR(power_of_two_operands, python_power,
         bigmul_z_sgn(z_of(b)) < 0 ? as_plain(python_power, a, b) : whole_power(z_of(a), z_of(b)))

/* The result has the sign of m. */
static PyObject *modular_power(bigmul_z_srcptr a, bigmul_z_srcptr e, bigmul_z_srcptr m) {
    if (!bigmul_z_sgn(m))
        return PyErr_Format(PyExc_ValueError, "pow() 3rd argument cannot be 0");
    PyObject *r = new_Int();
    return result(r, r &&
                         COMPUTE(limbs_of(m) * (limbs_of(a) + 64 * limbs_of(e) * limbs_of(m)),
                                 bigmul_z_powm(z_of(r), a, e, m)) &&
                         (bigmul_z_sgn(m) * bigmul_z_sgn(z_of(r)) >= 0 ||
                          succeeded(bigmul_z_add(z_of(r), z_of(r), m))));
}

static PyObject *power(PyObject *a, PyObject *b, PyObject *c) {
    if (c == Py_None)
        return power_of_two_operands(a, b);
    int integers = both(is_integer, a, b);
    if (integers <= 0 || (integers = is_integer(c)) <= 0)
        return declined(integers);
    HELD(x) = Int_from(a);
    HELD(e) = x ? Int_from(b) : NULL;
    HELD(m) = e ? Int_from(c) : NULL;
    return m ? modular_power(z_of(x), z_of(e), z_of(m)) : NULL;
}

static PyObject *compare(PyObject *a, PyObject *b, int relation) {
    int number = is_number(b);
    if (number <= 0)
        return declined(number);
    bool ours = is_Int(b) || PyLong_Check(b);
    HELD(other) = ours ? Int_from(b) : plain(a);
    if (!other || !ours)
        return other ? PyObject_RichCompare(other, b, relation) : NULL;
    int order = bigmul_z_cmp(z_of(a), z_of(other));
    const bool holds[] = {[Py_LT] = (order < 0),  [Py_LE] = (order <= 0), [Py_EQ] = (order == 0),
                          [Py_NE] = (order != 0), [Py_GT] = (order > 0),  [Py_GE] = (order >= 0)};
    return PyBool_FromLong(holds[relation]);
}

static PyObject *apply_to_one(bigmul_status (*f)(bigmul_z_ptr, bigmul_z_srcptr), PyObject *a) {
    PyObject *r = new_Int();
    return result(r, r && COMPUTE(limbs_of(z_of(a)), f(z_of(r), z_of(a))));
}

static PyObject *positive(PyObject *a) {
    return Py_IS_TYPE(a, Int_type) ? Py_NewRef(a) : apply_to_one(bigmul_z_set, a);
}

static PyObject *negative(PyObject *a) {
    return apply_to_one(bigmul_z_neg, a);
}

static PyObject *absolute(PyObject *a) {
    return bigmul_z_sgn(z_of(a)) < 0 ? negative(a) : positive(a);
}

static PyObject *invert(PyObject *a) {
    return apply_to_one(bigmul_z_com, a);
}

static int is_true(PyObject *a) {
    return bigmul_z_sgn(z_of(a)) != 0;
}

static PyObject *to_float(PyObject *a) {
    HELD(x) = plain(a);
    return x ? PyNumber_Float(x) : NULL;
}

static PyObject *to_text(PyObject *a) {
    return text_of(z_of(a), 10);
}

/* The language defines it, for all numbers. */
static Py_hash_t hash(PyObject *a) {
    unsigned long rest;
    if (!succeeded(bigmul_z_tdiv_ui(z_of(a), (1UL << 61) - 1, &rest)))
        return -1;
    Py_hash_t value = bigmul_z_sgn(z_of(a)) * (Py_hash_t)rest;
    return value == -1 ? -2 : value;
}

static PyObject *bit_length(PyObject *a, PyObject *unused) {
    (void)unused;
    return PyLong_FromSize_t(is_true(a) ? bigmul_z_sizeinbase(z_of(a), 2) : 0);
}

static PyObject *bit_count(PyObject *a, PyObject *unused) {
    (void)unused;
    HELD(magnitude) = absolute(a);
    return magnitude ? PyLong_FromSize_t(bigmul_z_popcount(z_of(magnitude))) : NULL;
}

/* Int._convert finds the integer that any other arguments stand for. */
static PyObject *integer_in(PyObject *arguments, PyObject *keywords) {
    PyObject *x = !keywords && PyTuple_Size(arguments) == 1 ? PyTuple_GetItem(arguments, 0) : NULL;
    if (x && (PyLong_CheckExact(x) || is_Int(x)))
        return Py_NewRef(x);
    HELD(convert) = PyObject_GetAttrString((PyObject *)Int_type, "_convert");
    return convert ? PyObject_Call(convert, arguments, keywords) : NULL;
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    HELD(integer) = integer_in(arguments, keywords);
    HELD(x) = integer ? Int_from(integer) : NULL;
    if (!x || type == Int_type)
        return x ? positive(x) : NULL;
    PyObject *r = PyType_GenericAlloc(type, 0);
    return result(r, r && succeeded(bigmul_z_init_set(z_of(r), z_of(x))));
}

static PyMethodDef methods[] = {
    {"bit_length", bit_length, METH_NOARGS,
     "bit_length($self, /)\n--\n\nThe count of binary digits in abs(self)."},
    {"bit_count", bit_count, METH_NOARGS,
     "bit_count($self, /)\n--\n\nThe count of ones in abs(self), in binary."},
    {NULL, NULL, 0, NULL}};

#define SLOT(name, value)                                                                          \
    { Py_##name, __extension__(void *)(value) }

// clang-format off
static PyType_Slot slots[] = {
    SLOT(tp_doc, "An immutable integer that does all that int does, and is fast at any size.\n\n"
                 "It takes the same arguments as int(), and text of any length."),
    SLOT(tp_new, construct),       SLOT(tp_dealloc, free_Int),   SLOT(tp_methods, methods),
    SLOT(tp_repr, to_text),        SLOT(tp_hash, hash),          SLOT(tp_richcompare, compare),
    SLOT(nb_add, add),             SLOT(nb_subtract, subtract),  SLOT(nb_multiply, multiply),
    SLOT(nb_remainder, modulo),    SLOT(nb_divmod, divmod),      SLOT(nb_floor_divide, floor_divide),
    SLOT(nb_power, power),         SLOT(nb_bool, is_true),       SLOT(nb_true_divide, true_divide),
    SLOT(nb_and, and_bits),        SLOT(nb_or, or_bits),         SLOT(nb_xor, xor_bits),
    SLOT(nb_lshift, shift_left),   SLOT(nb_rshift, shift_right), SLOT(nb_invert, invert),
    SLOT(nb_negative, negative),   SLOT(nb_positive, positive),  SLOT(nb_absolute, absolute),
    SLOT(nb_int, plain),           SLOT(nb_index, plain),        SLOT(nb_float, to_float),
    {0, NULL}};
// clang-format on

bool start_Int_type(void) {
    static PyType_Spec spec = {"bigmul.Int", sizeof(Int), 0,
                               Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots};
    HELD(numbers) = PyImport_ImportModule("numbers");
    return numbers && (Number = PyObject_GetAttrString(numbers, "Number")) &&
           (Integral = PyObject_GetAttrString(numbers, "Integral")) &&
           (Int_type = (PyTypeObject *)PyType_FromSpec(&spec));
}
