"""Runs R and gretl on a table, and writes expected values beside the tests."""

import json
import subprocess
import tempfile
from pathlib import Path

import numpy
import pandas

SOURCES = Path(__file__).parents[3] / "libs/econometrics/src"


def run_script(language: str, script: str, data: pandas.DataFrame) -> list[float]:
    """The numbers that the script prints. R finds the table in `data`, and gretl has it open as quarters."""
    with tempfile.TemporaryDirectory() as folder:
        table, file = Path(folder, "data.csv"), Path(folder, "script.inp")
        data.to_csv(table, index=False)
        start, command = {
            "R": (f'data <- read.csv("{table}")\ncat("START\\n")', ["Rscript"]),
            "gretl": (f'set verbose off\nopen "{table}" --quiet\nsetobs 4 2000:1\nprint "START"', ["gretlcli", "-b"]),
        }[language]
        file.write_text(f"{start}\n{script}\n")
        printed = subprocess.run([*command, file], capture_output=True, text=True, check=True).stdout
    return [float(word) for word in printed.rsplit("START", 1)[1].replace("Done", "").split()]


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, numpy.ndarray, pandas.Series)):
        return [rounded(item) for item in value]
    return value if isinstance(value, str) else float(f"{value:.11g}")


def write_expected(family: str, values: dict) -> None:
    (SOURCES / family / "__tests__/expected.json").write_text(json.dumps(rounded(values)) + "\n")
