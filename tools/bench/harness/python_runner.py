"""Hosts one peer: `python_runner.py SCRIPT FUNCTION FOLDER`. The commands are those of contender-process.ts."""

import json
import runpy
import sys
import time

import numpy


def serve(script: str, function: str, folder: str) -> None:
    job = runpy.run_path(script)[function](folder)
    result = None
    for line in sys.stdin:
        command = line.rstrip("\n")
        if command.startswith("save "):
            numpy.asarray(result, dtype=numpy.float64).tofile(command.removeprefix("save "))
            print("{}", flush=True)
            continue
        if command == "ready":
            result = None
            print("{}", flush=True)
            continue
        cpu_before, started = time.process_time(), time.perf_counter()
        result = job()
        timing = {"wall": time.perf_counter() - started, "cpu": time.process_time() - cpu_before}
        print(json.dumps(timing), flush=True)


serve(*sys.argv[1:])
