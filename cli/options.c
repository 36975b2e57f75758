#include "options.h"

#include "messages.h"
#include "resources.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

static const char HELP[] =
    "usage: bigmul [OPTION]... FILE...\n"
    "Print the exact product of the numbers in the FILEs; - is standard input.\n"
    "\n"
    "A number may be decimal, have a point, or be hexadecimal after 0x. It may be wrapped,\n"
    "grouped, quoted or titled; what might be several numbers is refused.\n"
    "\n"
    "      --list            each line of a file is one factor\n"
    "      --join            each file is one number, whatever its spaces and lines\n"
    "  -o, --output FILE     write to FILE, replacing it only when the product is whole\n"
    "      --base 10|16      the base of the product (10)\n"
    "      --wrap N          end a line after every N characters\n"
    "  -t, --threads N       use N threads (all the cores that this process may use)\n"
    "      --algorithm NAME  one of: %s\n"
    "      --stats           report sizes, times and memory on standard error\n"
    "  -q, --quiet           show no progress bar and no notices\n"
    "  -h, --help            print this help\n"
    "      --version         print the version\n"
    "\n"
    "Examples:\n"
    "  bigmul p.txt q.txt                  the product of two numbers\n"
    "  bigmul x.txt x.txt -o x.txt         square a file in place\n"
    "  seq 1000 | bigmul --list -          1000!\n"
    "  bigmul --wrap 80 <(zcat n.txt.gz)   one number, tidied\n"
    "\n"
    "Exit status: 0 on success; 1 for bad input, I/O or memory; 2 for usage.\n";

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

static size_t count_from(const char *option, const char *value, long least) {
    char *end;
    errno = 0;
    long count = strtol(value, &end, 10);
    if (errno || end == value || *end || count < least)
        quit(EXIT_USAGE, "%s takes a whole number from %ld up; not '%s'", option, least, value);
    return (size_t)count;
}

static _Noreturn void exit_after_printing(void) {
    if (fflush(stdout) != 0)
        quit(EXIT_FAILURE, "standard output: %s", strerror(errno));
    exit(EXIT_SUCCESS);
}

enum { LIST = 256, JOIN, BASE, WRAP, ALGORITHM, STATS, VERSION };

static void apply(options *o, int code, const char *value) {
    switch (code) {
    case LIST:
        o->form.listed = true;
        break;
    case JOIN:
        o->form.joined = true;
        break;
    case 'o':
        o->output = strcmp(value, "-") == 0 ? NULL : value;
        break;
    case BASE:
        o->base = strcmp(value, "10") == 0 ? 10 : strcmp(value, "16") == 0 ? 16 : 0;
        if (!o->base)
            quit(EXIT_USAGE, "--base takes 10 or 16; not '%s'", value);
        break;
    case WRAP:
        o->wrap = count_from("--wrap", value, 0);
        break;
    case 't':
        o->threads = count_from("--threads", value, 1);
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
        printf(HELP, algorithm_names());
        exit_after_printing();
    default:
        printf("bigmul %s\n", bigmul_version());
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

options parse_options(int argc, char **argv) {
    static const struct option names[] = {{"list", no_argument, NULL, LIST},
                                          {"join", no_argument, NULL, JOIN},
                                          {"output", required_argument, NULL, 'o'},
                                          {"base", required_argument, NULL, BASE},
                                          {"wrap", required_argument, NULL, WRAP},
                                          {"threads", required_argument, NULL, 't'},
                                          {"algorithm", required_argument, NULL, ALGORITHM},
                                          {"stats", no_argument, NULL, STATS},
                                          {"quiet", no_argument, NULL, 'q'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, VERSION},
                                          {NULL, 0, NULL, 0}};
    options o = {.base = 10};
    for (int code; (code = getopt_long(argc, argv, ":o:t:qh", names, NULL)) != -1;) {
        if (code == ':' || code == '?')
            refuse_option(code, argv[optind - 1]);
        apply(&o, code, optarg);
    }
    if (optind == argc)
        quit(EXIT_USAGE, "no files to multiply");
    o.files = argv + optind;
    o.file_count = (size_t)(argc - optind);
    const char *from_environment = getenv("BIGMUL_THREADS");
    if (!o.threads)
        o.threads = from_environment && *from_environment ? bigmul_get_threads() : usable_cores();
    bigmul_set_threads(o.threads);
    return o;
}
