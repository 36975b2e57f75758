/* Products over Q(sqrt 111, sqrt 131, sqrt 171), with 32-bit coordinates. PARI/GP gets its best
 * form: the same field as one extension, with operands of the same size in that basis. It runs as a
 * coprocess, and multiplies once for each line that it is sent. */
#include "options.h"
#include "report.h"

#include <bigmul.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void run_ours(void *context, size_t repeats) {
    bigmul_field_poly **p = context;
    while (repeats--)
        if (bigmul_field_poly_mul(p[2], p[0], p[1]) != BIGMUL_OK)
            fail("a product over a number field failed");
}

typedef struct {
    FILE *to, *from;
} coprocess;

static coprocess start_pari(void) {
    int in[2], out[2];
    pid_t child = pipe(in) || pipe(out) ? -1 : fork();
    if (child < 0)
        fail("cannot start gp");
    if (child == 0) {
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        close(in[1]);
        execlp("gp", "gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1", (char *)NULL);
        _exit(1);
    }
    close(in[0]);
    close(out[1]);
    return (coprocess){fdopen(in[1], "w"), fdopen(out[0], "r")};
}

static void run_pari(void *context, size_t repeats) {
    const coprocess *gp = context;
    char line[16];
    fprintf(gp->to, "for(i = 1, %zu, f * g); print(1)\n", repeats);
    if (fflush(gp->to) != 0 || !fgets(line, sizeof line, gp->from) || line[0] != '1')
        fail("gp did not answer");
}

static void field_row(const options *o, const bigmul_field *field, coprocess *gp, size_t degree) {
    bigmul_field_poly *p[3];
    for (size_t k = 0; k < 3; k++) {
        uint64_t *c = random_limbs(8 * (degree + 1));
        bigmul_status status = bigmul_field_poly_new(&p[k], field);
        for (size_t i = 0; status == BIGMUL_OK && i < 8 * (degree + 1); i++) {
            bigmul_z_t view;
            c[i] >>= 32;
            status = bigmul_field_poly_set_coeff(p[k], i / 8, i % 8,
                                                 bigmul_z_roinit_n(view, &c[i], 1), NULL);
        }
        if (status != BIGMUL_OK)
            fail("%s", bigmul_strerror(status));
        free(c);
    }
    fprintf(gp->to, "f = draw(%zu); g = draw(%zu);\n", degree, degree);
    contender field_of_two[] = {{"bigmul", run_ours, p, 0, 0}, {"PARI/GP", run_pari, gp, 0, 0}};
    race(field_of_two, 2, 3 * o->budget);
    report_row("degree", degree, degree, field_of_two, 2);
    for (size_t k = 0; k < 3; k++)
        bigmul_field_poly_free(p[k]);
}

void bench_fields(const options *o) {
    bigmul_field *field;
    if (bigmul_field_new(&field, 0, (const char *[]){"a^2 - 111", "b^2 - 131", "c^2 - 171"}, 3,
                         NULL))
        fail("cannot make the field");
    coprocess gp = start_pari();
    fputs("m = polredbest(polcompositum(polcompositum(y^2 - 111, y^2 - 131)[1], y^2 - 171)[1]);\n"
          "draw(n) = Pol(vector(n + 1, i, Mod(Pol(vector(8, j, random(2^32)), y), m)));\n",
          gp.to);
    for (size_t i = 0; i < (o->shape_count ? o->shape_count : 5); i++)
        field_row(o, field, &gp, o->shape_count ? o->shapes[i].an : (size_t)256 << 2 * i);
    fclose(gp.to);
    fclose(gp.from);
    wait(NULL);
    bigmul_field_free(field);
}
