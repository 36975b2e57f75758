#include "cli/resources.h"
#include "support/shell.h"
#include "support/support.h"

#include <math.h>

TestSuite(cli_resources, .init = enter_sandbox, .fini = leave_sandbox);

Test(cli_resources, cgroups_of_both_versions) {
    cr_assert_eq(run("mkdir -p v2/a/b v1/memory/c v1/cpu,cpuacct; echo 0::/a/b >two; "
                     "echo max >v2/a/b/memory.max; echo 5000 >v2/a/memory.max; "
                     "echo max 100000 >v2/a/cpu.max; echo 150000 100000 >v2/a/b/cpu.max; "
                     "printf '4:memory:/c\\n2:cpu,cpuacct:/outside\\n' >one; "
                     "echo 7000 >v1/memory/c/memory.limit_in_bytes; cd v1/cpu,cpuacct; "
                     "echo 300 >cpu.cfs_quota_us; echo 100 >cpu.cfs_period_us")
                     .status,
                 0);
    cr_assert(cgroup_memory("two", "v2") == 5000 && cgroup_cores("two", "v2") == 1.5);
    cr_assert(cgroup_memory("one", "v1") == 7000 && cgroup_cores("one", "v1") == 3);
    cr_assert(isinf(cgroup_memory("absent", "v1")) && isinf(cgroup_cores("two", "v1")));
}

Test(cli_resources, a_job_that_cannot_fit_is_refused_with_its_need) {
#ifdef __SANITIZE_ADDRESS__
    cr_skip_test("ASan cannot run under ulimit -v");
#endif
    cr_assert_eq(run("head -c 20000000 /dev/zero | tr '\\0' 7 >a; tr 7 3 <a >b").status, 0);
    outcome refusal = run("ulimit -v 50000; bigmul a b");
    require_refusal(refusal, 1, "but the limit of ulimit -v is 51 MB");
    long megabytes = strtol(strstr(refusal.err, "needs about ") + 12, NULL, 10);
    require_line(run("ulimit -v %ld; bigmul a b | wc -c", megabytes * 1100), "40000001");
    require_refusal(run("ulimit -v 50000; tr '\\0' 7 </dev/zero 2>/dev/null | bigmul - b"), 1,
                    "needs at least");
}
