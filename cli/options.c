#include "options.h"

#include "messages.h"
#include "resources.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The help is these three, in this order. Another program has its own in place of the first. */
static const char PURPOSE[] =
    "Print the exact product of the numbers in the FILEs; - is standard input.\n"
    "An argument that is a number and names no file is that number.\n"
    "\n"
    "A number may be decimal, have a point, or be hexadecimal after 0x. It may be wrapped,\n"
    "grouped, quoted, labelled or titled; what might be several numbers is refused.\n"
    "Digit listings with running counts, 33:5f:97, 123n, mpz(123) and {\"n\": 123} are read too.\n"
    "A notice tells of any digit that is skipped, and of any doubtful join.\n"
    "\n"
    "Examples:\n"
    "  bigmul 123 -456                     the product of two numbers\n"
    "  bigmul p.txt q.txt                  the same from files\n"
    "  bigmul x.txt x.txt -o x.txt         square a file in place\n"
    "  seq 1000 | bigmul --list -          1000!\n"
    "  bigmul --wrap 80 n.txt              one number, tidied\n"
    "\n"
    "      --list            each line of a file is one factor; so is each item of [2, 3, 5]\n"
    "      --join            each file is one number, whatever its spaces and lines;\n"
    "                        with --list, each line is\n"
    "      --scratch DIR     let a job that does not fit in memory go through DIR; after an\n"
    "                        interruption, the same command goes on with its work\n"
    "      --algorithm NAME  one of: %s\n";

static const char SHARED_OPTIONS[] =
    "      --input-base 10|16\n"
    "                        the base of factors that have no 0x (10)\n"
    "  -o, --output FILE     write to FILE, replacing it only when the product is whole\n"
    "      --base 10|16      the base of the product (10)\n"
    "      --wrap N          end a line after every N characters\n"
    "  -t, --threads N       use N threads (all the cores that this process may use)\n"
    "      --memory SIZE     as in 512M or 8G; replaces the detected limit on memory\n"
    "      --stats           report sizes, times and memory on standard error\n"
    "  -q, --quiet           show no progress bar and no notices\n"
    "  -h, --help            print this help\n"
    "      --version         print the version\n";

static const char EXIT_STATUS[] =
    "Exit status: 0 on success; 1 for bad input, I/O, memory or disk space; 2 for usage.\n";

static const char *algorithm_names(void) {
    static char names[100];
    int length = 0;
    for (bigmul_algorithm each = 0; bigmul_algorithm_name(each); each++)
        length += snprintf(names + length, sizeof names - (size_t)length, "%s%s", each ? ", " : "",
                           bigmul_algorithm_name(each));
    return names;
}

static void set_algorithm(const char *name) {
    bigmul_algorithm each = 0;
    while (bigmul_algorithm_name(each) && strcmp(name, bigmul_algorithm_name(each)) != 0)
        each++;
    if (bigmul_set_algorithm(each) != BIGMUL_OK)
        quit(EXIT_USAGE, "--algorithm takes one of %s; not '%s'", algorithm_names(), name);
}

static size_t count_from(const char *option, const char *value, int least) {
    char *end;
    errno = 0;
    long long count = strtoll(value, &end, 10);
    if (errno || end == value || *end || count < least)
        quit(EXIT_USAGE, "%s takes a whole number from %d up; not '%s'", option, least, value);
    return (size_t)count;
}

/* The bytes in a unit, or 0 if it is none. As in dd, G and GiB are powers of 1024, and GB
 * is a power of 1000. */
static double bytes_in_unit(const char *unit) {
    static const char prefixes[] = "KMGTP";
    if (!*unit || strcasecmp(unit, "B") == 0)
        return 1;
    const char *prefix = strchr(prefixes, toupper((unsigned char)*unit));
    bool binary = !unit[1] || strcasecmp(unit + 1, "iB") == 0;
    if (!prefix || !(binary || strcasecmp(unit + 1, "B") == 0))
        return 0;
    return pow(binary ? 1024 : 1000, (double)(prefix - prefixes + 1));
}

static double size_from(const char *option, const char *value) {
    char *end;
    double count = strtod(value, &end);
    bool plain = end == value + strspn(value, "0123456789.");
    double bytes = floor(count * bytes_in_unit(end + (*end == ' ')));
    if (!plain || !isfinite(bytes) || bytes < 1)
        quit(EXIT_USAGE, "%s takes a size such as 512M, 1.5G or 8GB, or a count of bytes; not '%s'",
             option, value);
    return bytes;
}

static int base_from(const char *option, const char *value) {
    if (strcmp(value, "10") != 0 && strcmp(value, "16") != 0)
        quit(EXIT_USAGE, "%s takes 10 or 16; not '%s'", option, value);
    return strcmp(value, "10") == 0 ? 10 : 16;
}

static _Noreturn void exit_after_printing(void) {
    if (fflush(stdout) != 0)
        quit(EXIT_FAILURE, "standard output: %s", strerror(errno));
    leave(EXIT_SUCCESS);
}

static void print_help(void) {
    printf("usage: %s [OPTION]... %s\n", this_program.name, this_program.operands);
    if (this_program.purpose)
        fputs(this_program.purpose, stdout);
    else
        printf(PURPOSE, algorithm_names());
    printf("%s\n%s", SHARED_OPTIONS, EXIT_STATUS);
}

enum { LIST = 256, JOIN, INPUT_BASE, BASE, WRAP, MEMORY, SCRATCH, ALGORITHM, STATS, VERSION };

static void apply(options *o, int code, const char *value) {
    switch (code) {
    case LIST:
        o->form.listed = true;
        break;
    case JOIN:
        o->form.joined = true;
        break;
    case INPUT_BASE:
        o->form.hex = base_from("--input-base", value) == 16;
        break;
    case 'o':
        o->output = strcmp(value, "-") == 0 ? NULL : value;
        break;
    case BASE:
        o->base = base_from("--base", value);
        break;
    case WRAP:
        o->wrap = count_from("--wrap", value, 0);
        break;
    case 't':
        o->threads = count_from("--threads", value, 1);
        o->threads_given = true;
        break;
    case MEMORY:
        o->memory = size_from("--memory", value);
        break;
    case SCRATCH:
        o->scratch = value;
        break;
    case ALGORITHM:
        set_algorithm(value);
        break;
    case STATS:
        o->stats = true;
        break;
    case 'q':
        o->quiet = true;
        break;
    case 'h':
        print_help();
        exit_after_printing();
    default:
        printf("%s %s\n", this_program.name, bigmul_version());
        exit_after_printing();
    }
}

/* getopt's own messages would print an argument's control codes. */
static _Noreturn void refuse_option(int code, const char *argument) {
    if (code == ':')
        quit(EXIT_USAGE, "'%s' needs a value", argument);
    if (optopt && optopt < LIST && strncmp(argument, "--", 2) != 0)
        quit(EXIT_USAGE, "unknown option '-%c'", optopt);
    quit(EXIT_USAGE, "unknown option '%s'", argument);
}

/* Applies the option at argv[optind]. The + keeps getopt from reordering the arguments. */
static void take_option(options *o, int argc, char **argv) {
    static const struct option names[] = {{"list", no_argument, NULL, LIST},
                                          {"join", no_argument, NULL, JOIN},
                                          {"input-base", required_argument, NULL, INPUT_BASE},
                                          {"output", required_argument, NULL, 'o'},
                                          {"base", required_argument, NULL, BASE},
                                          {"wrap", required_argument, NULL, WRAP},
                                          {"threads", required_argument, NULL, 't'},
                                          {"memory", required_argument, NULL, MEMORY},
                                          {"scratch", required_argument, NULL, SCRATCH},
                                          {"algorithm", required_argument, NULL, ALGORITHM},
                                          {"stats", no_argument, NULL, STATS},
                                          {"s", no_argument, NULL, STATS}, /* not --scratch */
                                          {"quiet", no_argument, NULL, 'q'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, VERSION},
                                          {NULL, 0, NULL, 0}};
    const char *argument = argv[optind];
    int code = getopt_long(argc, argv, "+:o:t:qh", names, NULL);
    if (code == ':' || code == '?')
        refuse_option(code, argument);
    apply(o, code, optarg);
}

/* No option starts with a point or a hexadecimal digit, so -5, -.5, -0x1F and -ff are factors. */
static bool is_option(const char *argument) {
    return argument[0] == '-' && argument[1] && argument[1] != '.' && !is_digit(argument[1], true);
}

static bool is_negative_bare_hex(const char *argument) {
    return argument[0] == '-' && is_digit(argument[1], true) && !is_digit(argument[1], false);
}

/* Applies the options, and moves the other arguments to the front of argv, in their order. Only
 * when all are known is it clear whether -f was a factor or a mistake. */
static void take_arguments(options *o, int argc, char **argv) {
    const char *bare_hex = NULL;
    o->files = argv + 1;
    while (optind < argc && strcmp(argv[optind], "--") != 0) {
        if (is_option(argv[optind])) {
            take_option(o, argc, argv);
            continue;
        }
        if (!bare_hex && is_negative_bare_hex(argv[optind]))
            bare_hex = argv[optind];
        o->files[o->file_count++] = argv[optind++];
    }
    for (int i = optind + 1; i < argc; i++)
        o->files[o->file_count++] = argv[i];
    if (bare_hex && !o->form.hex)
        quit(EXIT_USAGE, "unknown option '%.2s'", bare_hex);
}

options parse_options(int argc, char **argv) {
    options o = {.base = 10};
    take_arguments(&o, argc, argv);
    if (!o.file_count)
        quit(EXIT_USAGE, "no files to multiply");
    if (o.scratch && bigmul_get_algorithm() == BIGMUL_ALGORITHM_OPENCL)
        quit(EXIT_USAGE, "--scratch works only on the CPU, and not with the algorithm opencl");
    const char *from_environment = getenv("BIGMUL_THREADS");
    if (!o.threads && (o.threads_given = from_environment && *from_environment))
        o.threads = bigmul_get_threads();
    if (!o.threads)
        o.threads = usable_cores();
    bigmul_set_threads(o.threads);
    return o;
}
