#include "options.h"
#include "report.h"

#include <ctype.h>
#include <dlfcn.h>
#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first two sections run in children of a process that has multiplied nothing. */
static const struct {
    const char *name;
    void (*run)(const options *);
} sections[] = {
    {"first", bench_first_calls},
    {"growth", bench_growth},
    {"balanced", bench_balanced},
    {"unbalanced", bench_unbalanced},
    {"square", bench_squares},
    {"prepared", bench_prepared},
    {"decimal", bench_decimal},
    {"threads", bench_threads},
    {"cores", bench_cores},
    {"cancel", bench_cancel},
    {"everyday", bench_everyday},
    {"operations", bench_operations},
    {"structured", bench_structured},
    {"special", bench_special},
    {"steps", bench_steps},
    {"ring", bench_ring},
    {"polynomials", bench_polynomials},
    {"fields", bench_fields},
    {"pi", bench_pi},
    {"expressions", bench_expressions},
    {"classes", bench_classes},
    {"python", bench_python},
    {"preload", bench_preload},
    {"clients", bench_clients},
    {"command", bench_command},
    {"disk", bench_disk},
    {"mpi", bench_mpi},
    {"opencl", bench_opencl},
};

enum { SECTION_COUNT = sizeof sections / sizeof *sections };

static _Noreturn void usage(void) {
    fputs("usage: bench [OPTION]... [SECTION]... [N | ANxBN]...\n"
          "  --peer NAME=LIBRARY:SYMBOL  also time a function shaped like mpn_mul\n"
          "  --before DIRECTORY          also time the bigmul that was built in that checkout\n"
          "  --csv FILE                  write every figure to FILE\n"
          "  --seconds S                 time for each row (0.3)\n"
          "  --max-limbs N               leave out longer operands (2^22)\n"
          "  --only TEXT                 time only the mpz functions or jobs with TEXT in their "
          "names\n"
          "Sizes replace each section's own, and may be written 1.4*2^20. Sections:",
          stderr);
    for (size_t i = 0; i < SECTION_COUNT; i++)
        fprintf(stderr, " %s", sections[i].name);
    fputc('\n', stderr);
    exit(2);
}

/* A product of numbers and powers, such as 1.4*2^20. */
static size_t parse_size(char **text) {
    double size = 1;
    do {
        double factor = strtod(*text + (**text == '*'), text);
        for (long power = **text == '^' ? strtol(*text + 1, text, 10) : 1; power > 0; power--)
            size *= factor;
    } while (**text == '*');
    if (!(size >= 1 && size < 1e12))
        usage();
    return (size_t)size;
}

static void add_shape(options *o, char *text) {
    shape s;
    s.an = s.bn = parse_size(&text);
    if (*text == 'x') {
        text++;
        s.bn = parse_size(&text);
    }
    if (*text || s.an < s.bn || o->shape_count == MAX_SHAPES)
        usage();
    o->shapes[o->shape_count++] = s;
}

static void add_peer(options *o, char *name) {
    char *library = strchr(name, '='), *symbol = strrchr(name, ':');
    if (!library || !symbol || symbol < library || o->peer_count == MAX_PEERS)
        usage();
    *library++ = *symbol++ = '\0';
    /* Deep binding keeps another build of GMP from calling into the one that is linked here. */
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    void *address = handle ? dlsym(handle, symbol) : NULL;
    if (!address)
        fail("%s", dlerror());
    peer *p = &o->peers[o->peer_count++];
    p->name = name;
    memcpy(&p->multiply, &address, sizeof address);
}

/* Both shared libraries have one name, and what links to that gets the first to be loaded. */
static void add_earlier_build(options *o, const char *directory) {
    static char text[1000];
    if (!dlopen(BUILD_DIRECTORY "/libbigmul.so", RTLD_NOW | RTLD_LOCAL))
        fail("%s", dlerror());
    snprintf(text, sizeof text, "before=%s/build/libbigmul.so:bigmul_n_mul", directory);
    add_peer(o, text);
    setenv("BEFORE", directory, 1);
    o->baseline = "before";
}

static void parse_options(options *o, int argc, char **argv) {
    static const struct option names[] = {{"peer", required_argument, NULL, 'p'},
                                          {"csv", required_argument, NULL, 'c'},
                                          {"seconds", required_argument, NULL, 's'},
                                          {"max-limbs", required_argument, NULL, 'm'},
                                          {"only", required_argument, NULL, 'o'},
                                          {"before", required_argument, NULL, 'b'},
                                          {NULL, 0, NULL, 0}};
    for (int code; (code = getopt_long(argc, argv, "", names, NULL)) != -1;) {
        if (code == 'p')
            add_peer(o, optarg);
        else if (code == 'b')
            add_earlier_build(o, optarg);
        else if (code == 'c')
            report_open_csv(optarg);
        else if (code == 's')
            o->budget = strtod(optarg, NULL);
        else if (code == 'o')
            o->only = optarg;
        else if (code == 'm')
            o->max_limbs = parse_size(&optarg);
        else
            usage();
    }
}

static size_t section_named(const char *name) {
    size_t i = 0;
    while (i < SECTION_COUNT && strcmp(name, sections[i].name) != 0)
        i++;
    if (i == SECTION_COUNT)
        usage();
    return i;
}

int main(int argc, char **argv) {
    static options o = {.budget = 0.3, .baseline = "GMP", .max_limbs = (size_t)1 << 22};
    bool chosen[SECTION_COUNT] = {false}, any_chosen = false;
    parse_options(&o, argc, argv);
    for (int i = optind; i < argc; i++) {
        if (isdigit((unsigned char)argv[i][0]))
            add_shape(&o, argv[i]);
        else
            any_chosen = chosen[section_named(argv[i])] = true;
    }
    report_machine();
    for (size_t i = 0; i < SECTION_COUNT; i++) {
        report_section(sections[i].name);
        if (chosen[i] || !any_chosen)
            sections[i].run(&o);
    }
    report_close();
    return 0;
}
