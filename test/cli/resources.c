#include "cli/resources.h"
#include "support/shell.h"
#include "support/support.h"

#include <math.h>

/* Stand-ins for /proc and the cgroups, with 1,024,000 bytes of RAM available and no swap. */
static void start(void) {
    enter_sandbox();
    cr_assert_eq(run("mkdir -p proc/self v2/a/b v1/memory/c v1/cpu,cpuacct").status, 0);
    write_text("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 1000 kB\nSwapFree: 0 kB\n");
}

TestSuite(cli_resources, .init = start, .fini = leave_sandbox);

static void add_swap(void) {
    write_text("proc/meminfo", "MemAvailable: 1000 kB\nSwapTotal: 50 kB\nSwapFree: 2 kB\n");
}

static void require_free(const char *cgroups, double bytes, const char *source) {
    memory_limit limit = free_memory("proc", cgroups);
    cr_assert(limit.bytes == bytes && strstr(limit.source, source), "%s is %.0f, not %.0f",
              limit.source, limit.bytes, bytes);
}

Test(cli_resources, the_machine_gives_its_available_memory_and_free_swap) {
    require_free("v2", 1024000, "machine");
    add_swap();
    require_free("v2", 1024000 + 2048, "machine");
    cr_assert(isinf(free_memory("absent", "v2").bytes));
}

Test(cli_resources, memory_of_version_2_cgroups) {
    write_text("proc/self/cgroup", "0::/a/b\n");
    write_text("v2/a/b/memory.max", "max\n");
    require_free("v2", 1024000, "machine");
    write_text("v2/a/memory.max", "5000\n");
    require_free("v2", 5000, "cgroup");
    write_text("v2/a/memory.current", "3000\n");
    require_free("v2", 2000, "cgroup");
    write_text("v2/a/memory.stat", "file 2000\nshmem 1700\ninactive_file 100\nactive_file 200\n"
                                   "slab_reclaimable 40\nslab_unreclaimable 7\n");
    require_free("v2", 2340, "cgroup");
    write_text("v2/a/b/memory.high", "1500\n");
    require_free("v2", 1500, "cgroup");
    add_swap();
    require_free("v2", 1500 + 2048, "cgroup");
    write_text("v2/a/memory.swap.max", "800\n");
    write_text("v2/a/memory.swap.current", "100\n");
    require_free("v2", 1500 + 700, "cgroup");
    write_text("v2/a/b/memory.swap.max", "0\n");
    require_free("v2", 1500, "cgroup");
    write_text("v2/a/b/memory.current", "1600\n");
    require_free("v2", 0, "cgroup");
}

Test(cli_resources, memory_of_version_1_cgroups) {
    write_text("proc/self/cgroup", "4:memory:/c\n");
    write_text("v1/memory/memory.limit_in_bytes", "9223372036854771712\n");
    require_free("v1", 1024000, "machine");
    write_text("v1/memory/c/memory.limit_in_bytes", "7000\n");
    write_text("v1/memory/c/memory.usage_in_bytes", "3000\n");
    write_text("v1/memory/c/memory.stat",
               "inactive_file 1\nactive_file 2\ntotal_inactive_file 100\ntotal_active_file 200\n");
    require_free("v1", 4300, "cgroup");
    add_swap();
    require_free("v1", 4300 + 2048, "cgroup");
    write_text("v1/memory/c/memory.memsw.limit_in_bytes", "8000\n");
    write_text("v1/memory/c/memory.memsw.usage_in_bytes", "3500\n");
    require_free("v1", 4800, "cgroup");
}

Test(cli_resources, cores_of_both_versions) {
    write_text("proc/self/cgroup", "0::/a/b\n2:cpu,cpuacct:/outside\n");
    write_text("v2/a/cpu.max", "max 100000\n");
    write_text("v1/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    write_text("v1/cpu,cpuacct/cpu.cfs_period_us", "100\n");
    cr_assert(isinf(cgroup_cores("proc", "v2")) && isinf(cgroup_cores("proc", "v1")));
    write_text("v2/a/b/cpu.max", "150000 100000\n");
    write_text("v1/cpu,cpuacct/cpu.cfs_quota_us", "300\n");
    cr_assert(cgroup_cores("proc", "v2") == 1.5 && cgroup_cores("proc", "v1") == 3);
}

static double number_after(const char *text, const char *words) {
    const char *found = strstr(text, words);
    cr_assert(found, "no \"%s\" in %s", words, text);
    return strtod(found + strlen(words), NULL);
}

Test(cli_resources, a_job_that_cannot_fit_is_refused_with_its_need) {
    skip_under_asan();
    cr_assert_eq(run("head -c 20000000 /dev/zero | tr '\\0' 7 >a; tr 7 3 <a >b").status, 0);
    outcome refusal = run("ulimit -v 50000; bigmul a b");
    require_refusal(refusal, 1, "but the limit of ulimit -v is 51 MB");
    double megabytes = number_after(refusal.err, "needs about ");
    require_line(run("ulimit -v %.0f; bigmul a b | wc -c", megabytes * 1e6 / 1024), "40000001");
    require_refusal(run("ulimit -v 50000; tr '\\0' 7 </dev/zero 2>/dev/null | bigmul - b"), 1,
                    "needs at least");
}

/* The room for a number grows in steps, so the limit is made to fall at many points of a step. */
Test(cli_resources, an_endless_stream_is_refused_at_any_limit) {
    skip_under_asan();
    static const char *const commands[] = {
        "tr '\\0' 7 </dev/zero | bigmul -", "tr '\\0' 7 </dev/zero | bigmul 3 -",
        "(printf 0x; tr '\\0' f </dev/zero) | bigmul -",
        "yes 0x$(printf 7%099999d 1) | bigmul --list --base 16 -"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        for (int kibibytes = 20000; kibibytes < 23000; kibibytes += 800)
            require_refusal(run("ulimit -v %d; %s", kibibytes, commands[i]), 1, "needs at least");
}

Test(cli_resources, the_given_limit_replaces_the_detected_ones) {
    skip_under_asan();
    cr_assert_eq(run("head -c 10000000 /dev/zero | tr '\\0' 7 >a").status, 0);
    outcome refusal = run("bigmul --memory 10000000 a a");
    require_refusal(refusal, 1, "but the limit of --memory is 10 MB");
    double megabytes = number_after(refusal.err, "needs about ");
    require_line(run("bigmul --memory %.0f a a | wc -c", megabytes * 1e6), "20000001");
    require_refusal(run("ulimit -v 35000; bigmul --memory 1T a a"), 1, "out of memory");
}

/* Each refusal names a larger need, until the job is let through. Then it must not fail. */
static outcome run_in_least_address_space(const char *arguments) {
    for (double megabytes = 20;;) {
        outcome result = run("ulimit -v %.0f; bigmul --stats %s >/dev/null",
                             ceil(megabytes * 1e6 / 1024), arguments);
        const char *words = strstr(result.err, "needs about ") ? "needs about " : "needs at least ";
        if (!strstr(result.err, words)) {
            cr_assert_eq(result.status, 0, "%s in %.0f MB: %s", arguments, megabytes, result.err);
            return result;
        }
        double need = number_after(result.err, words);
        cr_assert_gt(need, megabytes);
        megabytes = need;
    }
}

/* The estimate has parts that do not shrink with the job, such as the room to align each block. So
 * these jobs, which are kept small, are allowed some megabytes beyond a fifth. With several threads
 * the peak may be much lower: a thread that a busy machine leaves waiting touches no memory. */
static void check_estimate(int threads, const char *job, double spare_megabytes) {
    char arguments[100];
    snprintf(arguments, sizeof arguments, "-t %d %s", threads, job);
    outcome result = run_in_least_address_space(arguments);
    double estimate = number_after(result.err, "memory estimate:");
    double peak = number_after(result.err, "peak memory:");
    cr_assert(peak <= estimate && (threads > 1 || estimate <= 1.2 * peak + spare_megabytes),
              "%s: %.1f MB for a peak of %.1f", arguments, estimate, peak);
    if (threads > 1)
        check_estimate(1, job, spare_megabytes);
}

Test(cli_resources, the_estimate_bounds_the_peak) {
    skip_under_asan();
    cr_assert_eq(run("seq 1000000 | tr -d '\\n' >a; tail -c 2000000 a >b; head -c 20000 a >short; "
                     "(printf 0x; cat a) >x; (printf 0xf; cat b) >y; seq 500000 >list")
                     .status,
                 0);
    check_estimate(3, "a b", 6);
    check_estimate(2, "a a", 6);
    check_estimate(1, "a short", 6);
    check_estimate(2, "a b a short", 6);
    check_estimate(2, "--list list", 6);
    check_estimate(2, "--algorithm ring a b", 10);
    check_estimate(4, "--algorithm ntt --base 16 x y", 10);
    check_estimate(1, "--algorithm fft b b", 32);
    check_estimate(2, "--base 16 x short", 32);
    check_estimate(1, "--base 16 b", 32);
    check_estimate(1, "y", 32);
}
