"""statsmodels' errors on Brazil's GDP, for tools/reproduce/topics/nowcasting.ts: `national.py FOLDER_OF_BRGDP`.

It prints them from the smoothed state, which has read all that was published, and from the state predicted a month
earlier, which has not read the quarter's last month. The baseline file holds the second.
"""

import runpy
import sys
from pathlib import Path

import numpy as np
import pandas as pd

peer = runpy.run_path(str(Path(__file__).parents[2] / "bench" / "topics" / "nowcasting.py"))
case = peer["NationalCase"](Path(sys.argv[1]))
errors = {"smoothed": [], "predicted": []}
for quarter in pd.period_range("2012Q1", "2017Q4", freq="Q"):
    end = quarter.asfreq("M")
    for months_after in (-1, 0, 1):
        monthly, quarterly = case.known_on((end + months_after).end_time.normalize(), quarter)
        if quarter.quarter == 1 and months_after == -1:
            fitted, mean, spread = peer["fit_model"](monthly, quarterly), quarterly["gdp"].mean(), quarterly["gdp"].std()
        applied = fitted.apply(monthly, endog_quarterly=quarterly, retain_standardization=True)
        for name, found in errors.items():
            state = getattr(applied, f"{name}_state")[:, monthly.index.get_loc(end)]
            found.append(mean + spread * applied.filter_results.design[-1, :, 0] @ state - case.changes[quarter])
for name, found in errors.items():
    print(name, np.sqrt((np.reshape(found, (-1, 3)) ** 2).mean(axis=0)))
