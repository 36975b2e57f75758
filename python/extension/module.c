/* bigmul._core. Its state is the process's, so it serves one interpreter at a time. */
#include "arguments.h"
#include "functions.h"
#include "lists.h"
#include "methods.h"
#include "operators.h"

static PyObject *set_threads(PyObject *module, PyObject *x) {
    (void)module;
    unsigned long count;
    OPERAND(a, x);
    if (!take_count(&count, a, 1, "the count of threads"))
        return NULL;
    thread_count = count;
    return Py_NewRef(Py_None);
}

static PyObject *look_inside_ints(PyObject *module, PyObject *may) {
    (void)module;
    return start_digits(may == Py_True) ? Py_NewRef(Py_None) : NULL;
}

/* bigmul/_functions.py gives these their public form. */
static PyMethodDef functions[] = {{"set_threads", set_threads, METH_O, NULL},
                                  {"look_inside_ints", look_inside_ints, METH_O, NULL},
                                  {"product", product, METH_O, NULL},
                                  {"convolve", convolve, METH_VARARGS, NULL},
                                  {"sum_series", sum_series, METH_VARARGS, NULL},
                                  {NULL, NULL, 0, NULL}};

/* The interpreter that is served holds a capsule, which ends with it. */
static const char NAME[] = "bigmul._core";
static bool is_serving;

static void stop_serving(PyObject *capsule) {
    (void)capsule;
    is_serving = false;
}

static bool serve_this_interpreter(void) {
    PyObject *own = PyInterpreterState_GetDict(PyInterpreterState_Get());
    if (own && PyDict_GetItemString(own, NAME))
        return true;
    if (!own || is_serving)
        return PyErr_Format(PyExc_ImportError, "bigmul serves one interpreter at a time, and "
                                               "another in this process has imported it");
    HELD(capsule) = PyCapsule_New(&is_serving, NAME, stop_serving);
    is_serving = capsule != NULL;
    return capsule && start_calls() && start_digits(true) && start_operators() &&
           start_Int_type() && PyDict_SetItemString(own, NAME, capsule) == 0;
}

static int fill_module(PyObject *module) {
    bool is_done = serve_this_interpreter() && PyModule_AddType(module, Int_type) == 0 &&
                   PyModule_AddFunctions(module, public_functions) == 0 &&
                   PyModule_AddStringConstant(module, "version", bigmul_version()) == 0;
    return is_done ? 0 : -1;
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyModuleDef_Slot slots[] = {SLOT(mod_exec, fill_module), {0, NULL}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = NAME, .m_methods = functions,
                                     .m_slots = slots};
    return PyModuleDef_Init(&definition);
}
