"""Interpreters, a process with little room, and the GMP of other packages."""

import re
import subprocess
import sys
import sysconfig

import pytest


def run(script, **variables):
    command = ["env", *(f"{name}={value}" for name, value in variables.items())]
    command += [sys.executable, "-c", "if True:\n" + script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return done


def compiled(path, source, *flags):
    command = ["cc", "-x", "c", "-", "-o", path, *flags]
    subprocess.run(command, input=source, text=True, check=True)
    return path


EMBEDDING = r"""
#include <Python.h>
static void in_new_interpreter(const char *code) {
    PyThreadState *first = PyThreadState_Get(), *other = Py_NewInterpreter();
    PyRun_SimpleString(code);
    Py_EndInterpreter(other);
    PyThreadState_Swap(first);
}
int main(int argc, char **argv) {
    for (int round = 0; round < 3; round++) {
        Py_Initialize();
        in_new_interpreter(argv[1]);
        PyRun_SimpleString(argv[1]);
        in_new_interpreter(argv[1]);
        PyRun_SimpleString(argv[1]);
        if (Py_FinalizeEx())
            return 1;
    }
}"""


def test_one_interpreter_at_a_time_is_served(tmp_path):
    setting = sysconfig.get_config_var
    flags = [f"-I{sysconfig.get_path('include')}", "-rdynamic", f"-Wl,-rpath,{setting('LIBDIR')}"]
    flags += [f"-L{setting('LIBDIR')}", f"-L{setting('LIBPL')}", f"-lpython{setting('LDVERSION')}"]
    host = compiled(tmp_path / "host", EMBEDDING, *flags, *setting("LIBS").split(), "-lm")
    script = f"""if True:
        import sys; sys.path[:0] = {sys.path!r}
        try: import bigmul
        except ImportError as refusal: print("one" in str(refusal), flush=True)
        else: print(bigmul.Int(" 12") * bigmul.Int(2**64) >> 64, flush=True)"""
    variables = {"PYTHONHOME": sys.base_prefix}
    printed = subprocess.check_output([host, script], text=True, env=variables, timeout=600)
    assert printed.split() == ["12", "12", "True", "12"] * 3


def test_a_second_import_has_the_same_type():
    run("""
        import sys, bigmul
        first = bigmul.Int
        for name in [name for name in sys.modules if "bigmul" in name]: del sys.modules[name]
        import bigmul
        assert bigmul.Int is first and first(" 12") == 12""")


def test_other_libraries_may_have_used_up_the_static_tls(tmp_path):
    source = '__thread long x __attribute__((tls_model("initial-exec"))); long f() { return x++; }'
    library = compiled(tmp_path / "greedy.so", source, "-shared", "-fPIC")
    run(f"""
        import ctypes, shutil
        for i in range(2000):
            try: ctypes.CDLL(shutil.copy("{library}", f"{library}.{{i}}"))
            except OSError: break
        import bigmul
        assert bigmul.speed_up_gmp() and bigmul.mul(3**10**5, 3) == 3 ** (10**5 + 1)""")


@pytest.mark.parametrize("number", ["__import__('gmpy2').mpz", "__import__('flint').fmpz"])
def test_their_gmp_runs_on_our_engines(number):
    done = run(
        f"""
        import os, threading, bigmul
        assert bigmul.speed_up_gmp() is bigmul.speed_up_gmp() is True
        number = {number}
        e, m = 2**70 + 1, 3**170_000
        assert pow(number(5), e, number(m)) == bigmul.pow(5, e, m)""",
        BIGMUL_PRELOAD_REPORT=1,
    )
    assert int(re.search(r"libbigmul-gmp: (\d+) products", done.stderr)[1]) > 0


def test_threads_are_set_for_it_too():
    run("""
        import os, resource, time, bigmul
        bigmul.set_threads(2)
        assert bigmul.speed_up_gmp()
        import gmpy2
        def others_work():
            before = time.process_time() - time.thread_time()
            (gmpy2.mpz(3) ** 10**8).bit_length()
            return time.process_time() - time.thread_time() - before > 1e-3
        assert len(os.sched_getaffinity(0)) == 1 or any(others_work() for _ in range(20))
        bigmul.set_threads(1)
        assert not all(others_work() for _ in range(20))""")


@pytest.mark.parametrize(
    "start", ["import gmpy2", "import flint", "import mpmath", "bigmul._gmp.__file__ = '/none/x'"]
)
def test_a_call_that_can_have_no_effect_warns(start):
    done = run(f"    import bigmul; {start}; assert bigmul.speed_up_gmp() is False")
    assert "RuntimeWarning: speed_up_gmp() has no effect" in done.stderr
