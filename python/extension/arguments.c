#include "arguments.h"

static size_t place_of(const signature *s, PyObject *name) {
    size_t place = 0;
    while (place < MOST_PARAMETERS &&
           !(s->names[place] && PyUnicode_CompareWithASCIIString(name, s->names[place]) == 0))
        place++;
    return place;
}

bool bind_names(PyObject *bound[MOST_PARAMETERS], const signature *s, PyObject *const *given,
                Py_ssize_t count, PyObject *names) {
    if (count > s->by_place)
        return PyErr_Format(PyExc_TypeError, "%s() takes at most %zd positional arguments",
                            s->function, s->by_place);
    for (Py_ssize_t i = 0, named = names ? PyTuple_Size(names) : 0; i < named; i++) {
        PyObject *name = PyTuple_GetItem(names, i);
        size_t place = place_of(s, name);
        if (place == MOST_PARAMETERS || bound[place])
            return PyErr_Format(PyExc_TypeError, "%s() got an unexpected or repeated argument %R",
                                s->function, name);
        bound[place] = given[count + i];
    }
    for (Py_ssize_t i = 0; i < s->required; i++)
        if (!bound[i])
            return PyErr_Format(PyExc_TypeError, "%s() is missing argument %zd", s->function,
                                i + 1);
    return true;
}

bool refuse_count(bigmul_z_srcptr a, long least, const char *name) {
    return bigmul_z_cmp_si(a, least) < 0
               ? PyErr_Format(PyExc_ValueError, "%s must be at least %ld", name, least)
               : PyErr_Format(PyExc_OverflowError, "%s is too large", name);
}
