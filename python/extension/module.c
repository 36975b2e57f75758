/* bigmul._core: the library's functions on Ints. bigmul/_functions.py gives them Python's meaning.
 */
#include "lists.h"
#include "operators.h"

/* For PyArg_ParseTuple's O&. */
static int take_Int(PyObject *x, void *z) {
    if (!is_Int(x))
        return PyErr_Format(PyExc_TypeError, "an Int is required") != NULL;
    *(bigmul_z_srcptr *)z = z_of(x);
    return 1;
}

/* The caller has refused a negative one. */
static int take_count(PyObject *x, void *count) {
    *(unsigned long *)count = (unsigned long)PyLong_AsLong(x);
    return !PyErr_Occurred();
}

#define FUNCTION(name)                                                                             \
    static PyObject *name(__attribute__((unused)) PyObject *module, PyObject *arguments)

FUNCTION(root) {
    bigmul_z_srcptr a;
    unsigned long k;
    int exact = 0;
    HELD(r) = PyArg_ParseTuple(arguments, "O&O&", take_Int, &a, take_count, &k) ? new_Int() : NULL;
    return r && COMPUTE(squared(limbs_of(a)), bigmul_z_root(z_of(r), a, k, &exact))
               ? PyTuple_Pack(2, r, exact ? Py_True : Py_False)
               : NULL;
}

FUNCTION(isqrt) {
    bigmul_z_srcptr a;
    PyObject *r = PyArg_ParseTuple(arguments, "O&", take_Int, &a) ? new_Int() : NULL;
    return result(r, r && COMPUTE(squared(limbs_of(a)), bigmul_z_sqrt(z_of(r), a)));
}

FUNCTION(gcd) {
    bigmul_z_srcptr a, b;
    PyObject *g =
        PyArg_ParseTuple(arguments, "O&O&", take_Int, &a, take_Int, &b) ? new_Int() : NULL;
    return result(g, g && COMPUTE(4 * limbs_of(a) * limbs_of(b), bigmul_z_gcd(z_of(g), a, b)));
}

FUNCTION(gcdext) {
    bigmul_z_srcptr a, b;
    HELD(g) = PyArg_ParseTuple(arguments, "O&O&", take_Int, &a, take_Int, &b) ? new_Int() : NULL;
    HELD(s) = g ? new_Int() : NULL;
    HELD(t) = s ? new_Int() : NULL;
    return t && COMPUTE(8 * limbs_of(a) * limbs_of(b),
                        bigmul_z_gcdext(z_of(g), z_of(s), z_of(t), a, b))
               ? PyTuple_Pack(3, g, s, t)
               : NULL;
}

static PyObject *term(bigmul_status (*sequence)(bigmul_z_ptr, unsigned long), double limbs_a_step,
                      PyObject *arguments) {
    unsigned long n;
    PyObject *r = PyArg_ParseTuple(arguments, "O&", take_count, &n) ? new_Int() : NULL;
    return result(r, r && COMPUTE(squared(limbs_a_step * (double)n), sequence(z_of(r), n)));
}

FUNCTION(factorial) {
    return term(bigmul_z_fac_ui, 0.2, arguments);
}

FUNCTION(fib) {
    return term(bigmul_z_fib_ui, 0.01, arguments);
}

FUNCTION(comb) {
    bigmul_z_srcptr n;
    unsigned long k;
    PyObject *r =
        PyArg_ParseTuple(arguments, "O&O&", take_Int, &n, take_count, &k) ? new_Int() : NULL;
    return result(r,
                  r && COMPUTE(squared(limbs_of(n) * (double)k), bigmul_z_bin_ui(z_of(r), n, k)));
}

FUNCTION(is_prime) {
    enum { ONE_ROUND_AFTER_BAILLIE_PSW = 25 };
    bigmul_z_srcptr n;
    int answer = 0;
    return PyArg_ParseTuple(arguments, "O&", take_Int, &n) &&
                   COMPUTE(256 * limbs_of(n) * squared(limbs_of(n)),
                           bigmul_z_probab_prime_p(n, ONE_ROUND_AFTER_BAILLIE_PSW, &answer))
               ? PyBool_FromLong(answer)
               : NULL;
}

FUNCTION(to_str) {
    bigmul_z_srcptr a;
    int base;
    return PyArg_ParseTuple(arguments, "O&i", take_Int, &a, &base) ? text_of(a, base) : NULL;
}

FUNCTION(from_digits) {
    const char *digits;
    Py_ssize_t length;
    int base;
    PyObject *r = PyArg_ParseTuple(arguments, "s#i", &digits, &length, &base) ? new_Int() : NULL;
    return result(
        r, r && COMPUTE(squared((double)length / 19), bigmul_z_set_str(z_of(r), digits, base)));
}

FUNCTION(set_threads) {
    unsigned long count;
    if (!PyArg_ParseTuple(arguments, "O&", take_count, &count))
        return NULL;
    thread_count = count;
    return Py_NewRef(Py_None);
}

#define ENTRY(name)                                                                                \
    { #name, name, METH_VARARGS, NULL }

static PyMethodDef functions[] = {ENTRY(root),
                                  ENTRY(isqrt),
                                  ENTRY(gcd),
                                  ENTRY(gcdext),
                                  ENTRY(factorial),
                                  ENTRY(fib),
                                  ENTRY(comb),
                                  ENTRY(is_prime),
                                  ENTRY(to_str),
                                  ENTRY(from_digits),
                                  ENTRY(set_threads),
                                  ENTRY(convolve),
                                  {"product", product, METH_O, NULL},
                                  {NULL, NULL, 0, NULL}};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "bigmul._core", .m_size = -1,
                                     .m_methods = functions};
    PyObject *module = start_calls() && start_conversions() && start_Int_type()
                           ? PyModule_Create(&definition)
                           : NULL;
    return result(module, module && PyModule_AddType(module, Int_type) == 0 &&
                              PyModule_AddStringConstant(module, "version", bigmul_version()) == 0);
}
