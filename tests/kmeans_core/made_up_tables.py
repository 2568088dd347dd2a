"""Made-up tables with three groups: rows 1-50, 51-100 and 101-150."""

import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score

from kmeans_core import read_table

GROUPS = np.repeat([0, 1, 2], 50)


def draw(means, spread=1.0, seed=0):
    return np.random.default_rng(seed).normal(np.array(means, dtype=float)[GROUPS], spread).round(2)


def blobs(**more):
    frame = pd.DataFrame(draw([[10, 10], [20, 10], [10, 20]]), columns=["height", "width"])
    return frame.assign(**more)


def likert():
    means = [[1.5] * 4 + [4.5] * 4, [4.5] * 4 + [1.5] * 4, [4.5, 4.5, 1.5, 1.5] * 2]
    answers = draw(means, 0.6).round().clip(1, 5).astype(int)
    return pd.DataFrame(answers, columns=[f"Q{number}" for number in range(1, 9)])


def purchases(seed=0, start="2025-01-01"):
    """A year's log of 150 customers: lapsed ones, regulars and big spenders. It is shuffled."""
    rng = np.random.default_rng(seed)
    who = np.repeat(np.arange(150), np.array([2, 14, 6])[GROUPS] + rng.integers(0, 2, 150))
    last_day = np.array([60, 365, 365])[GROUPS[who]]
    days = last_day - rng.integers(0, 50, len(who))
    frame = pd.DataFrame(
        {
            "customer_id": [f"C{number:03}" for number in who],
            "date": pd.Timestamp(start) + pd.to_timedelta(days, "D"),
            "amount": rng.normal(np.array([20, 30, 900])[GROUPS[who]], 4).round(2),
            "region": np.array(["north", "south"])[who % 2],
            "channel": rng.choice(["web", "shop"], len(who)),
        }
    )
    return frame.sample(frac=1, random_state=0).reset_index(drop=True)


def curves():
    """A day's hours, with a peak at 7, 12 or 19 o'clock, each at all sorts of levels."""
    rng, hours = np.random.default_rng(0), np.arange(24)
    bumps = np.exp(-((hours - np.array([7, 12, 19])[GROUPS, np.newaxis]) ** 2) / 8)
    values = rng.uniform(5, 100, (150, 1)) * (3 + bumps + rng.normal(0, 0.03, bumps.shape))
    return pd.DataFrame(values.round(2), columns=[f"{hour}:00" for hour in hours])


def qualtrics():
    rng = np.random.default_rng(1)
    metadata = {
        "StartDate": "2024-03-01 10:00:00",
        "Progress": 100,
        "Duration (in seconds)": rng.integers(60, 2000, 150),
        "ResponseId": [f"R_{row:05}" for row in range(150)],
        "LocationLatitude": rng.uniform(30, 48, 150).round(3),
        "LocationLongitude": rng.uniform(-120, -75, 150).round(3),
    }
    frame = pd.concat([pd.DataFrame(metadata), likert()], axis=1)
    questions = ["Start Date", *(f"About {name}" for name in frame.columns[1:])]
    codes = [f'{{"ImportId":"{name}"}}' for name in frame.columns]
    header = pd.DataFrame([questions, codes], columns=frame.columns)
    return as_bytes(pd.concat([header, frame]))


def as_bytes(frame):
    return frame.to_csv(index=False).encode()


def as_table(frame):
    return read_table(as_bytes(frame))


def finds_the_groups(labels):
    return bool((labels >= 0).all() and adjusted_rand_score(GROUPS, labels[:150]) > 0.9)


SPANISH = ["Nada de acuerdo", "Poco", "Regular", "Bastante", "Muy de acuerdo"]


def as_people_write():
    """A column of each spelling, with a doubt in all that can have one."""
    sales, months = draw([9000, 29_000, 60_000], 900).astype(int), draw([2, 6, 10], 0.5).round()
    answers = likert()
    return (
        pd.DataFrame(
            {
                "sales": [f"{n // 1000}.{n % 1000:03}" for n in sales],
                "price": [f"Rp {n}.500" for n in draw([20, 70, 40], 4).astype(int)],
                "mass": [f"{n:.1f} kg".replace(".", ",") for n in draw([60, 80, 100], 3)],
                "rooms": np.where(np.arange(150) % 20, answers.Q1, 99),
                "start": [f"{hour % 24:02}:30" for hour in draw([24, 8, 15]).astype(int)],
                "billed": [f"01/{month:02.0f}/2025" for month in months],
                "travel": np.array(["Bus;Tram", "Car", "Tram;Car;Bus"])[GROUPS],
                **answers.iloc[:, 3:6].map(lambda rung: SPANISH[rung - 1]),
            }
        )
        .to_csv(index=False, sep=";")
        .encode()
    )


def stops(longitude=10.0, **more):
    """Places with parcels: 200 in a town at 50°N, and 60 and 40 in two villages."""
    rng = np.random.default_rng(0)
    places = np.repeat([[0, 0], [0.15, 0.3], [-0.1, 0.4]], [200, 60, 40], axis=0)
    north, east = rng.normal(places, 0.04).T
    columns = {"latitude": 50 + north, "longitude": (longitude + east + 180) % 360 - 180}
    return pd.DataFrame(columns).round(5).assign(parcels=rng.integers(1, 8, 300), **more)


def pupils():
    """A class of 28, in which 16 have the same grade."""
    return pd.DataFrame({"grade": np.repeat([1.3, 2.1, 2.7, 3.3, 4.9], [3, 4, 16, 3, 2])})
