"""Six index levels from CSV files, as an analyst would write them in vectorised pandas. Usage: levels.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd


def levels(folder: Path) -> pd.DataFrame:
    securities = pd.read_csv(folder / "securities.csv", index_col="security_id")
    rows = pd.read_csv(folder / "prices.csv", dtype={"date": "category", "security_id": "category"})
    prices = rows.pivot(index="date", columns="security_id", values="price")
    prices.index, prices.columns = prices.index.astype(str), prices.columns.astype(str)
    prices = prices.sort_index().reindex(columns=securities.index).ffill()
    spots = pd.read_csv(folder / "fx.csv").pivot(index="date", columns="currency", values="spot")
    rates = spots.reindex(prices.index).ffill()[securities.currency].to_numpy()

    def by_day(table: pd.DataFrame, values: pd.Series, otherwise: float) -> np.ndarray:
        matrix = np.full(prices.shape, otherwise)
        matrix[prices.index.get_indexer(table.ex_date), prices.columns.get_indexer(table.security_id)] = values
        return matrix

    splits, dividends = pd.read_csv(folder / "events.csv"), pd.read_csv(folder / "dividends.csv")
    factors = by_day(splits, splits.new_shares, 1.0)
    held = (factors.cumprod(axis=0) * (securities.shares * securities.inclusion_factor).to_numpy())[:-1]
    closes = prices.to_numpy()
    initial = (held * closes[:-1] / rates[:-1]).sum(axis=1)
    adjusted = held * closes[1:] * factors[1:]
    values = {
        "price": adjusted,
        "gross": adjusted + held * by_day(dividends, dividends.amount, 0.0)[1:],
        "net": adjusted + held * by_day(dividends, dividends.amount * (1 - dividends.withholding_rate), 0.0)[1:],
    }
    growth = {
        f"{kind}_{unit}": np.r_[1, (value / rate).sum(axis=1) / initial]
        for kind, value in values.items()
        for unit, rate in (("usd", rates[1:]), ("local", rates[:-1]))
    }
    return 100 * pd.DataFrame(growth, index=prices.index).cumprod()


if __name__ == "__main__":
    levels(Path(sys.argv[1])).to_csv(sys.stdout)
