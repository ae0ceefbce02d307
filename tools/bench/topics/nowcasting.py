"""statsmodels' fit of the large national model, on the data as they stood on one day."""

import json
from pathlib import Path

import pandas as pd
from statsmodels.tsa.statespace.dynamic_factor_mq import DynamicFactorMQ

TRANSFORMS = [
    lambda x: x,
    lambda x: x / x.shift(1),
    lambda x: x.diff(),
    lambda x: (x / x.shift(12)).diff(),
    lambda x: x.diff(12).diff(),
    lambda x: x.diff(12),
]
GDP_DELAY = 56


class NationalCase:
    """The transformed series with 60 values or more in 2002-2011, and the changes in GDP's year-on-year growth."""

    def __init__(self, files):
        def read(name, frequency):
            table = pd.read_csv(files / name, index_col=0)
            return table.set_axis(pd.PeriodIndex(table.index, freq=frequency))

        levels, gdp = read("brgdp_monthly.csv", "M"), read("brgdp_quarterly.csv", "Q")["gdp"]
        spec = pd.read_csv(files / "brgdp_spec.csv", index_col=0).drop("PIB")
        offered = [(TRANSFORMS[code](levels[key]), delay) for key, code, delay in spec.itertuples()]
        self.indicators = [(rates, delay) for rates, delay in offered if rates["2002":"2011"].count() >= 60]
        self.changes = (100 * gdp / gdp.shift(4)).diff()

    def known_on(self, day, quarter):
        def known(series, delay):
            return series.where(series.index.end_time.normalize() + pd.Timedelta(days=delay) <= day)["2002":]

        monthly = pd.concat([known(rates, delay) for rates, delay in self.indicators], axis=1)
        last = max(day.to_period("M"), quarter.asfreq("M"))
        return monthly[:last], known(self.changes, GDP_DELAY).to_frame()[:quarter]


def fit_model(monthly, quarterly):
    model = DynamicFactorMQ(
        monthly, endog_quarterly=quarterly, factor_multiplicities=2, factor_orders=2, idiosyncratic_ar1=False
    )
    return model.fit(maxiter=500, tolerance=1e-6, disp=False)


def common_components(folder):
    settings = json.loads((Path(folder) / "settings.json").read_text())
    day = pd.Timestamp(settings["asOf"])
    monthly, quarterly = NationalCase(Path(settings["files"])).known_on(day, day.to_period("Q"))

    def job():
        fitted = fit_model(monthly, quarterly)
        return (fitted.filter_results.design[:-1, :2, 0] @ fitted.smoothed_state[:2]).ravel()

    return job
