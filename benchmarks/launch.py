"""launch.py CORES SECONDS COMMAND...: runs it, and prints its exit code and cost. Linux only.

A child's peak memory starts at its parent's size, so the parent must be this small process.
The command's standard output goes to the file `out`, as a listing would, and the rest to `err`.
"""

import os
import resource
import signal
import sys
import time

MAX_BYTES = 8 * 2**30  # a runaway must not take the machine with it

cores, limit, command = int(sys.argv[1]), float(sys.argv[2]), sys.argv[3:]
os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-cores:])
started = time.perf_counter()
if (child := os.fork()) == 0:
    for descriptor, name in ((1, "out"), (2, "err")):
        os.dup2(os.open(name, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644), descriptor)
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    signal.setitimer(signal.ITIMER_PROF, limit)  # counts CPU time, and outlasts the exec
    os.execvp(command[0], command)
_, status, usage = os.wait4(child, 0)
wall, cpu = time.perf_counter() - started, usage.ru_utime + usage.ru_stime
print(os.waitstatus_to_exitcode(status), wall, cpu, usage.ru_maxrss * 1024 / 1e6)
