#include "lists.h"

/* Only a long int needs limbs of its own. The others borrow an Int's, or one of the words. */
typedef struct {
    size_t count;
    bigmul_z_struct *at;
    uint64_t *words;
    PyObject *items; /* keeps those Ints alive */
    bool has_Int;
} list;

static void clear_list(list *l) {
    for (size_t i = 0; i < l->count; i++)
        bigmul_z_clear(&l->at[i]);
    PyMem_Free(l->at);
    Py_XDECREF(l->items);
}

#define LOCAL_LIST(name) __attribute__((cleanup(clear_list))) list name = {0}

static bool make_zeros(list *l, size_t count) {
    l->at = PyMem_Calloc(count, sizeof *l->at + sizeof *l->words);
    if (!l->at)
        return raise_status(BIGMUL_OUT_OF_MEMORY);
    l->words = (uint64_t *)(l->at + count);
    while (l->count < count)
        bigmul_z_init(&l->at[l->count++]);
    return true;
}

/* The word is in two's complement if it is negative. */
static void set_word(list *l, size_t i, uint64_t word, bool negative) {
    l->words[i] = negative ? -word : word;
    bigmul_z_roinit_n(&l->at[i], &l->words[i], negative ? -1 : 1);
}

/* A loop over Python's objects holds the GIL, and so must look for signals itself. */
static bool may_go_on(size_t i) {
    return i % 1024 || PyErr_CheckSignals() == 0;
}

static bool read_item(list *l, size_t i, PyObject *x) {
    int overflow = 1;
    long word = PyLong_Check(x) ? PyLong_AsLongAndOverflow(x, &overflow) : 0;
    if (!overflow) {
        set_word(l, i, (uint64_t)word, word < 0);
    } else if (is_Int(x)) {
        bigmul_z_roinit_n(&l->at[i], bigmul_z_limbs_read(z_of(x)), z_of(x)->size);
        l->has_Int = true;
    } else {
        return read_int(&l->at[i], x);
    }
    return true;
}

static bool read_items(list *l, PyObject *source) {
    l->items = PySequence_Tuple(source);
    bool is_read = l->items && make_zeros(l, (size_t)PyTuple_Size(l->items));
    for (size_t i = 0; is_read && i < l->count; i++)
        is_read = may_go_on(i) && read_item(l, i, PyTuple_GetItem(l->items, (Py_ssize_t)i));
    return is_read;
}

/* The item's type, as the module `struct` names it, without a mark for the machine's own order. */
static const char *type_of(const Py_buffer *row) {
    return row->format ? row->format + strspn(row->format, "@=<") : "B";
}

static bool is_row_of_integers(const Py_buffer *row) {
    return row->ndim == 1 && strlen(type_of(row)) == 1 && strchr("bhilqnBHILQN", *type_of(row));
}

static bool read_row(list *l, const Py_buffer *row) {
    bool is_signed = *type_of(row) >= 'a';
    Py_ssize_t step = row->strides ? row->strides[0] : row->itemsize;
    if (!make_zeros(l, (size_t)row->shape[0]))
        return false;
    for (Py_ssize_t i = 0; i < row->shape[0]; i++) {
        const char *item = (const char *)row->buf + i * step;
        bool negative = is_signed && item[row->itemsize - 1] & 0x80;
        uint64_t word = negative ? UINT64_MAX : 0;
        memcpy(&word, item, (size_t)row->itemsize);
        set_word(l, (size_t)i, word, negative);
    }
    return true;
}

/* The buffer of a masked array would show what is masked. */
static bool read_list(list *l, PyObject *source) {
    Py_buffer row;
    if (!PyObject_CheckBuffer(source) || PyObject_HasAttrString(source, "mask") ||
        PyObject_GetBuffer(source, &row, PyBUF_RECORDS_RO) != 0) {
        PyErr_Clear();
        return read_items(l, source);
    }
    bool is_read = is_row_of_integers(&row) ? read_row(l, &row) : read_items(l, source);
    PyBuffer_Release(&row);
    return is_read;
}

static double limbs_in(const list *l) {
    double limbs = 0;
    for (size_t i = 0; i < l->count; i++)
        limbs += 1 + limbs_of(&l->at[i]);
    return limbs;
}

PyObject *product(PyObject *module, PyObject *factors) {
    (void)module;
    LOCAL_LIST(l);
    HELD(r) = read_list(&l, factors) ? new_Int() : NULL;
    if (!r || !COMPUTE(squared(limbs_in(&l)), bigmul_z_product(z_of(r), l.at, l.count)))
        return NULL;
    return l.has_Int ? Py_NewRef(r) : int_of(z_of(r));
}

/* It overwrites the list's words. */
static bigmul_status reduce_list(bigmul_poly_t f, list *l) {
    bigmul_status status = BIGMUL_OK;
    for (size_t i = 0; status == BIGMUL_OK && i < l->count; i++) {
        unsigned long rest = 0;
        status = bigmul_z_fdiv_ui(&l->at[i], bigmul_poly_modulus(f), &rest);
        l->words[i] = rest;
    }
    return status ? status : bigmul_poly_set_coeffs(f, l->words, l->count);
}

static bigmul_status convolve_residues(list *h, list *f, list *g, uint64_t modulus) {
    bigmul_poly_t a, b;
    (void)bigmul_poly_init(a, modulus);
    bigmul_status status = bigmul_poly_init(b, modulus);
    status = status ? status : reduce_list(a, f);
    status = status || f == g ? status : reduce_list(b, g);
    status = status ? status : bigmul_poly_mul(a, a, f == g ? a : b);
    for (size_t i = 0; i < h->count; i++)
        set_word(h, i, bigmul_poly_get_coeff(a, i), false);
    bigmul_poly_clear(a);
    bigmul_poly_clear(b);
    return status;
}

/* Each integer is cleared as it goes, so that Python's can take its memory. */
static PyObject *hand_over(list *l, bool as_Ints) {
    PyObject *r = PyList_New((Py_ssize_t)l->count);
    bool is_done = r != NULL;
    for (size_t i = 0; is_done && i < l->count; i++) {
        PyObject *x = may_go_on(i) ? (as_Ints ? Int_of : int_of)(&l->at[i]) : NULL;
        is_done = x && PyList_SetItem(r, (Py_ssize_t)i, x) == 0;
        bigmul_z_clear(&l->at[i]);
    }
    return result(r, is_done);
}

PyObject *convolve(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *first, *second;
    unsigned long modulus;
    LOCAL_LIST(f);
    LOCAL_LIST(other);
    LOCAL_LIST(h);
    if (!PyArg_ParseTuple(arguments, "OOk", &first, &second, &modulus) || !read_list(&f, first) ||
        (first != second && !read_list(&other, second)))
        return NULL;
    list *g = first == second ? &f : &other;
    bool is_done = make_zeros(&h, f.count && g->count ? f.count + g->count - 1 : 0) &&
                   COMPUTE(squared(limbs_in(&f) + limbs_in(g)),
                           modulus ? convolve_residues(&h, &f, g, modulus)
                                   : bigmul_z_convolve(h.at, f.at, f.count, g->at, g->count));
    return is_done ? hand_over(&h, f.has_Int || g->has_Int) : NULL;
}

PyObject *sum_series(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *given[3];
    long long first, end;
    int as_Ints;
    LOCAL_LIST(a);
    LOCAL_LIST(p);
    LOCAL_LIST(d);
    if (!PyArg_ParseTuple(arguments, "OOOLLp", given, given + 1, given + 2, &first, &end,
                          &as_Ints) ||
        !read_list(&a, given[0]) || !read_list(&p, given[1]) || !read_list(&d, given[2]))
        return NULL;
    double limbs = ((double)end - (double)first) * (limbs_in(&a) + limbs_in(&p) + limbs_in(&d));
    return COMPUTED_PAIR(t, q, as_Ints || a.has_Int || p.has_Int || d.has_Int, squared(limbs),
                         bigmul_z_sum_series(z_of(t), z_of(q), a.at, a.count, p.at, p.count, d.at,
                                             d.count, first, end));
}
