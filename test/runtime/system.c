#include "support/shell.h"
#include "support/support.h"

Test(thread, has_a_whole_stack_beside_any_thread_local_data, .init = enter_sandbox,
     .fini = leave_sandbox) {
    for (int kib = 496; kib < 5000; kib *= 8)
        require_line(
            run("cc -D_GNU_SOURCE -DTHREAD_LOCAL_KIB=%d -I\"$ROOT/lib\" -I\"$ROOT/include\" "
                "\"$ROOT/test/hosts/thread_local.c\" \"$ROOT/lib/runtime/system.c\" "
                "-pthread && ./a.out && echo ran",
                kib),
            "ran");
}
