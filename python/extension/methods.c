#include "methods.h"

#include "arguments.h"
#include "operators.h"
#include "text.h"

static PyObject *Int_from(PyObject *x) {
    if (is_Int(x))
        return positive(x);
    PyObject *r = new_Int();
    return result(r, r && read_int(z_of(r), x));
}

/* Int._convert finds the integer that any unusual arguments stand for. */
static PyObject *convert(PyObject *arguments, PyObject *keywords) {
    HELD(function) = PyObject_GetAttrString((PyObject *)Int_type, "_convert");
    HELD(integer) = function ? PyObject_Call(function, arguments, keywords) : NULL;
    return integer ? Int_from(integer) : NULL;
}

static PyObject *parse_quickly(PyObject *text, PyObject *base) {
    int overflow;
    return parse_plain(text, !base                     ? 10
                             : PyLong_CheckExact(base) ? PyLong_AsLongAndOverflow(base, &overflow)
                                                       : 0);
}

PyObject *parse(PyObject *text, PyObject *base) {
    PyObject *r = parse_quickly(text, base);
    if (r || PyErr_Occurred())
        return r;
    HELD(arguments) = base ? PyTuple_Pack(2, text, base) : Py_BuildValue("Oi", text, 10);
    return arguments ? convert(arguments, NULL) : NULL;
}

static PyObject *value_of(PyObject *arguments, PyObject *keywords) {
    Py_ssize_t count = keywords ? 0 : Py_SIZE(arguments);
    PyObject *x = count == 1 || count == 2 ? PyTuple_GetItem(arguments, 0) : NULL;
    if (count == 1 && (PyLong_CheckExact(x) || (!PyUnicode_CheckExact(x) && is_Int(x))))
        return Int_from(x);
    if (count == 1 && PyFloat_CheckExact(x) && isfinite(PyFloat_AsDouble(x)))
        return COMPUTED(r, 0, bigmul_z_set_d(z_of(r), PyFloat_AsDouble(x)));
    PyObject *r = x ? parse_quickly(x, count == 2 ? PyTuple_GetItem(arguments, 1) : NULL) : NULL;
    return r || PyErr_Occurred() ? r : convert(arguments, keywords);
}

static PyObject *construct(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    if (type == Int_type)
        return value_of(arguments, keywords);
    HELD(x) = value_of(arguments, keywords);
    PyObject *r = x ? PyType_GenericAlloc(type, 0) : NULL;
    return result(r, r && succeeded(bigmul_z_init_set(z_of(r), z_of(x))));
}

#define OF_SELF(name, expression)                                                                  \
    static PyObject *name(__attribute__((unused)) PyObject *self,                                  \
                          __attribute__((unused)) void *unused) {                                  \
        return expression;                                                                         \
    }

static size_t ones_in(bigmul_z_srcptr a) {
    return bigmul_z_popcount(&(bigmul_z_struct){a->limbs, (ptrdiff_t)size_of(a), 0});
}

OF_SELF(bit_length, PyLong_FromSize_t(bits_in(z_of(self))))
OF_SELF(bit_count, PyLong_FromSize_t(ones_in(z_of(self))))
OF_SELF(itself, positive(self))
OF_SELF(numerator, plain(self))
OF_SELF(one, PyLong_FromLong(1))
OF_SELF(zero, Int_of(&(bigmul_z_struct){NULL, 0, 0}))
OF_SELF(yes, Py_NewRef(Py_True))
OF_SELF(as_integer_ratio, pair_of(plain(self), PyLong_FromLong(1)))

static PyObject *to_mpz(PyObject *self, PyObject *unused) {
    (void)unused;
    Int *x = (Int *)self;
    x->gmp_capacity = 0;
    x->gmp_size = x->value->size > INT_MAX    ? INT_MAX
                  : x->value->size < -INT_MAX ? -INT_MAX
                                              : (int)x->value->size;
    HELD(name) = PyUnicode_FromString("gmpy2");
    HELD(gmpy2) = name ? PyImport_GetModule(name) : NULL;
    return gmpy2              ? PyObject_CallMethod(gmpy2, "mpz", "N", plain(self))
           : PyErr_Occurred() ? NULL
                              : PyErr_Format(PyExc_RuntimeError,
                                             "__mpz__ is for gmpy2, which has not been imported");
}

static PyObject *to_text(PyObject *a) {
    return text_of(z_of(a), 10);
}

static PyObject *format(PyObject *self, PyObject *spec) {
    static const char letters[] = "dxXob";
    static const int bases[] = {10, 16, -16, 8, 2};
    Py_ssize_t length = 0;
    const char *text = PyUnicode_AsUTF8AndSize(spec, &length);
    const char *letter = text && length == 1 && *text ? strchr(letters, *text) : NULL;
    if (letter)
        return text_of(z_of(self), bases[letter - letters]);
    if (text && !length)
        return PyObject_Str(self);
    PyErr_Clear();
    return PyObject_CallMethod((PyObject *)Int_type, "_format", "OO", self, spec);
}

static PyObject *round_to(PyObject *self, PyObject *const *given, Py_ssize_t count) {
    if (count > 1)
        return PyErr_Format(PyExc_TypeError, "__round__() takes at most 1 argument");
    return count ? PyObject_CallMethod((PyObject *)Int_type, "_round", "OO", self, *given)
                 : positive(self);
}

/* 1 for "big" or none, 0 for "little", and -1 for anything else. */
static int is_big_endian(PyObject *order) {
    return !order                                                   ? 1
           : !PyUnicode_CheckExact(order)                           ? -1
           : PyUnicode_CompareWithASCIIString(order, "big") == 0    ? 1
           : PyUnicode_CompareWithASCIIString(order, "little") == 0 ? 0
                                                                    : -1;
}

/* Copies n bytes, and reverses their order if asked to. */
static void copy_bytes(void *to, const void *from, size_t n, bool reverses) {
    char *start = to;
    const char *end = (const char *)from + n;
    for (uint64_t word; reverses && n >= 8; n -= 8, start += 8) {
        memcpy(&word, end -= 8, 8);
        word = __builtin_bswap64(word);
        memcpy(start, &word, 8);
    }
    if (!reverses)
        memcpy(to, from, n);
    for (; reverses && n; n--)
        *start++ = *--end;
}

/* Negative numbers and all that is wrong are left to int. */
static PyObject *ask_int(PyObject *owner, const char *method, PyObject *const *given,
                         Py_ssize_t count, PyObject *names) {
    HELD(function) = owner ? PyObject_GetAttrString(owner, method) : NULL;
    HELD(arguments) = function ? PyTuple_New(count) : NULL;
    HELD(keywords) = arguments ? PyDict_New() : NULL;
    bool is_ready = keywords != NULL;
    for (Py_ssize_t i = 0; is_ready && i < count + (names ? PyTuple_Size(names) : 0); i++)
        is_ready =
            !(i < count ? PyTuple_SetItem(arguments, i, Py_NewRef(given[i]))
                        : PyDict_SetItem(keywords, PyTuple_GetItem(names, i - count), given[i]));
    return is_ready ? PyObject_Call(function, arguments, keywords) : NULL;
}

FAST_CALL(to_bytes) {
    ARGUMENTS(x, 0, 2, {"length", "byteorder", "signed"});
    bigmul_z_srcptr a = z_of(self);
    int overflow, big = is_big_endian(x[1]);
    long length = !x[0]                     ? 1
                  : PyLong_CheckExact(x[0]) ? PyLong_AsLongAndOverflow(x[0], &overflow)
                                            : -1;
    size_t used = (bits_in(a) + 7) / 8;
    if (big < 0 || a->size < 0 ||
        length < (long)(x[2] && x[2] != Py_False ? bits_in(a) / 8 + 1 : used)) {
        HELD(same) = plain(self);
        return ask_int(same, "to_bytes", given, count, names);
    }
    PyObject *r = PyBytes_FromStringAndSize(NULL, length);
    char *bytes = r ? PyBytes_AsString(r) : NULL;
    if (r) {
        memset(big ? bytes : bytes + used, 0, (size_t)length - used);
        copy_bytes(big ? bytes + ((size_t)length - used) : bytes, a->limbs, used, big);
    }
    return r;
}

static PyObject *unsigned_from_bytes(PyObject *bytes, bool big) {
    size_t length = (size_t)Py_SIZE(bytes), n = length / 8 + 1;
    PyObject *r = COMPUTED(x, 0, bigmul_z_limbs_write(z_of(x), n, NULL));
    if (r) {
        z_of(r)->limbs[n - 1] = 0;
        copy_bytes(z_of(r)->limbs, PyBytes_AsString(bytes), length, big);
        bigmul_z_limbs_finish(z_of(r), (ptrdiff_t)n);
    }
    return r;
}

FAST_CALL(from_bytes) {
    ARGUMENTS(x, 1, 2, {"bytes", "byteorder", "signed"});
    int big = is_big_endian(x[1]);
    if (self == (PyObject *)Int_type && big >= 0 && PyBytes_CheckExact(x[0]) &&
        (!x[2] || x[2] == Py_False))
        return unsigned_from_bytes(x[0], big);
    HELD(value) = ask_int((PyObject *)&PyLong_Type, "from_bytes", given, count, names);
    return value ? PyObject_CallFunctionObjArgs(self, value, NULL) : NULL;
}

#define PLAIN_ENTRY(name, function, text)                                                          \
    ENTRY(name, function, METH_NOARGS, "($self, /)\n--\n\n" text)

static PyMethodDef methods[] = {
    PLAIN_ENTRY("bit_length", bit_length, "The count of binary digits in abs(self)."),
    PLAIN_ENTRY("bit_count", bit_count, "The count of ones in abs(self), in binary."),
    PLAIN_ENTRY("as_integer_ratio", as_integer_ratio, "(self, 1)."),
    PLAIN_ENTRY("is_integer", yes, "True, as for int."),
    PLAIN_ENTRY("conjugate", itself, "The same integer."),
    PLAIN_ENTRY("__trunc__", itself, "The same integer."),
    PLAIN_ENTRY("__floor__", itself, "The same integer."),
    PLAIN_ENTRY("__ceil__", itself, "The same integer."),
    PLAIN_ENTRY("__mpz__", to_mpz, "The same integer, for gmpy2."),
    ENTRY("__round__", round_to, METH_FASTCALL,
          "($self, ndigits=None, /)\n--\n\nThe nearest multiple of 10**-ndigits; of two, the even "
          "one."),
    ENTRY("__format__", format, METH_O,
          "($self, format_spec, /)\n--\n\nAs for int, with no limit on the length."),
    FAST_ENTRY(to_bytes,
               "($self, /, length=1, byteorder='big', *, signed=False)\n--\n\nAs int.to_bytes."),
    ENTRY("from_bytes", from_bytes, METH_FASTCALL | METH_KEYWORDS | METH_CLASS,
          "($type, /, bytes, byteorder='big', *, signed=False)\n--\n\nAs int.from_bytes."),
    {NULL, NULL, 0, NULL}};

static PyGetSetDef properties[] = {{"real", itself, NULL, "The same integer.", NULL},
                                   {"imag", zero, NULL, "0.", NULL},
                                   {"numerator", numerator, NULL, "The value as an int.", NULL},
                                   {"denominator", one, NULL, "1.", NULL},
                                   {NULL, NULL, NULL, NULL, NULL}};

bool start_Int_type(void) {
    enum { OWN_SLOTS = 6, MOST_SLOTS = 40 };
    PyType_Slot slots[MOST_SLOTS] = {
        SLOT(tp_doc,
             "An immutable integer that does all that int does, and is fast at any size.\n\n"
             "It takes the same arguments as int(), and text of any length."),
        SLOT(tp_new, construct),
        SLOT(tp_dealloc, free_Int),
        SLOT(tp_repr, to_text),
        SLOT(tp_methods, methods),
        SLOT(tp_getset, properties)};
    for (size_t i = 0; operator_slots[i].slot; i++)
        slots[OWN_SLOTS + i] = operator_slots[i];
    PyType_Spec spec = {"bigmul.Int", sizeof(Int), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
                        slots};
    forget_spare_Ints();
    return (Int_type = (PyTypeObject *)PyType_FromSpec(&spec));
}
