"""A semi-annual EM Value Factor Select review in pandas and NumPy, at the book's parameters.

Usage: review.py FOLDER. It prints the weights, and the median time of a warm review, as JSON.
"""

import json
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd

EPSILON = 1e-12
NOT_IFRS = ["CN", "IN", "ID", "EG", "VN"]


def z_scores(values: pd.DataFrame) -> pd.DataFrame:
    return (values - values.mean()) / values.std(ddof=0)


def within_sector(composite: pd.Series, sector: pd.Series) -> pd.Series:
    groups = composite.groupby(sector)
    relative = (composite - groups.transform("mean")) / groups.transform("std", ddof=0)
    return relative.fillna(0).clip(-3, 3).where(composite.notna(), -3)


def value_score(data: pd.DataFrame) -> pd.Series:
    yields = 1 / data[["fwd_pe", "pe", "pb", "ev_cfo", "p_ce"]].replace(0, np.nan)
    is_property, is_bank = data.sector == "Real Estate", data.sector == "Financials"
    used = pd.DataFrame(
        {
            "earnings": yields.fwd_pe.fillna(yields.pe).mask(is_property),
            "book": yields.pb.mask(is_property),
            "cash_flow": yields.ev_cfo.fillna(yields.p_ce).mask(is_bank),
        }
    )
    return within_sector(z_scores(used).sum(axis=1, min_count=1) / (3 - 2 * is_property - is_bank), data.sector)


def winsorized(values: pd.Series) -> pd.Series:
    present = np.sort(values.dropna())
    k = -(-len(present) // 20)
    return values.clip(present[k - 1], present[-k])


def quality_score(data: pd.DataFrame) -> pd.Series:
    z = z_scores(data[["roe", "debt_to_equity", "earnings_variability"]].apply(winsorized)) * [1, -1, -1]
    return within_sector(z.mean(axis=1).where(z.roe.notna() & (z.count(axis=1) >= 2)), data.sector)


def ranked(data: pd.DataFrame, score: str) -> pd.DataFrame:
    keyed = data.assign(key=data[score].round(12))
    return keyed.sort_values(["key", "float_cap", "security_id"], ascending=[False, False, True])


def select(by_value: pd.DataFrame) -> pd.Index:
    share = by_value.float_cap / by_value.groupby("country").float_cap.transform("sum")
    before = share.groupby(by_value.country).cumsum() - share
    tier = np.select([before <= 0.15 + EPSILON, (before <= 0.45 + EPSILON) & (by_value.current > 0)], [0, 1], 2)
    queue = by_value[["country"]].assign(share=share, tier=tier).sort_values("tier", kind="stable")
    covered = queue.groupby("country").share.cumsum()
    is_picked = (queue.tier == 0) | (covered - queue.share < 0.3 - EPSILON)
    return queue.index[is_picked & (covered <= 0.4 + EPSILON)]


def tilted(data: pd.DataFrame, by_value: pd.DataFrame, selected: pd.Index) -> pd.Series:
    vc = by_value.parent.cumsum()
    by_quality = ranked(by_value[vc - by_value.parent <= 0.3 + EPSILON], "quality")
    qc = (by_quality.parent.cumsum() / by_quality.parent.sum()).reindex(selected, fill_value=1)
    good = (vc[selected] <= 0.15 + EPSILON).astype(int) + (qc <= 0.5 + EPSILON) - 1
    parent = ranked(data.loc[selected], "float_cap").parent
    is_large = (parent.cumsum() - parent) / parent.sum() <= 0.5 + EPSILON
    weights = parent * (1 + good * is_large.map({True: 0.25, False: 0.5}))
    return weights / weights.sum()


def capped(data: pd.DataFrame, start: pd.Series) -> pd.Series:
    held = data.loc[start.index]
    (sector, sectors), (country, countries), (issuer, _) = (
        pd.factorize(held[name], sort=True) for name in ("sector", "country", "issuer_id")
    )
    in_sectors = data.groupby("sector").parent.sum()[sectors].to_numpy()
    in_sectors = in_sectors / in_sectors.sum()
    in_countries = data.groupby("country").parent.sum()[countries].to_numpy()
    band, is_large = np.where(countries.isin(NOT_IFRS), 0.025, 0.05), in_countries > 0.025 + EPSILON
    small_max = np.minimum(3 * in_countries, in_countries + np.where(countries.isin(NOT_IFRS), 0.025, 1))
    issuer_max = np.minimum(0.05, 20 * np.bincount(issuer, held.parent))
    room = issuer_max[issuer] / np.bincount(issuer)[issuer]
    sector_min = np.minimum(0.95 * in_sectors, np.bincount(sector, room))
    country_min = np.minimum(np.where(is_large, np.maximum(0, in_countries - band), 0), np.bincount(country, room))
    country_max = np.where(is_large, in_countries + band, small_max)
    bounds = [
        (sector, sector_min, -1),
        (sector, 1.05 * in_sectors, 1),
        (country, country_min, -1),
        (country, country_max, 1),
        (issuer, issuer_max, 1),
        (np.arange(len(held)), 20 * held.parent.to_numpy(), 1),
    ]

    weights, repeats, relaxed, iterations = start.to_numpy().copy(), Counter(), 0, 0
    while iterations < 2000:
        totals = [np.bincount(codes, weights) for codes, _, _ in bounds]
        ratios = [total / bound if side > 0 else bound / total for total, (_, bound, side) in zip(totals, bounds)]
        worst = max(each.max() for each in ratios)
        if round(worst, 5) <= 1:
            break
        kind = next(i for i, each in enumerate(ratios) if each.max() >= worst - EPSILON)
        group = int(np.argmax(ratios[kind] >= worst - EPSILON))
        repeats[kind, group, round(worst, 5)] += 1
        if repeats[kind, group, round(worst, 5)] > 10 and relaxed < 15:
            if relaxed % 3 == 0:
                np.maximum(country_min - 0.01, 0, out=country_min)
            elif relaxed % 3 == 1:
                sector_min *= 0.95
            else:
                country_max += 0.01
            relaxed, repeats = relaxed + 1, Counter()
            continue
        codes, bound, total = bounds[kind][0], bounds[kind][1][group], totals[kind][group]
        weights *= np.where(codes == group, bound / total, (1 - bound) / (1 - total))
        iterations += 1
    return pd.Series(weights, start.index)


def review(universe: pd.DataFrame, fundamentals: pd.DataFrame, current: pd.DataFrame) -> pd.Series:
    data = universe.join(fundamentals)
    data = data.assign(
        parent=data.float_cap / data.float_cap.sum(),
        current=current.weight.reindex(data.index, fill_value=0),
        value=value_score(data),
        quality=quality_score(data),
    )
    by_value = ranked(data, "value")
    weights = capped(data, tilted(data, by_value, select(by_value))).reindex(data.index, fill_value=0)
    is_kept = (weights - data.current).abs() <= 0.001 + EPSILON
    return data.current.where(is_kept, weights * (1 - data.current[is_kept].sum()) / weights[~is_kept].sum())


def main(folder: Path) -> None:
    names = ("universe", "fundamentals", "current")
    tables = [pd.read_csv(folder / f"{name}.csv", index_col="security_id") for name in names]
    times = []
    for _ in range(12):
        started = time.perf_counter()
        weights = review(*tables)
        times.append(1000 * (time.perf_counter() - started))
    json.dump({"time": statistics.median(times[3:]), "weights": weights.to_dict()}, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
