"""Tables to start from: one that is made up here, and those that scikit-learn ships."""

import numpy as np

LABEL_COLUMN = "kind"
CUSTOMERS = "customers"
SAMPLES = {
    CUSTOMERS: "Made-up customers",
    "iris": "Iris flowers",
    "wine": "Wines",
    "breast_cancer": "Breast tumours",
}
KINDS_OF_CUSTOMER = {
    # Share, age, orders, share online, days away, basket (food, wine, gifts) and response.
    "family": (0.32, 41, 22, 0.35, 12, (62, 6, 5), 0.10),
    "student": (0.26, 24, 8, 0.85, 30, (17, 4, 2), 0.07),
    "lapsed": (0.27, 52, 3, 0.25, 210, (30, 6, 4), 0.03),
    "connoisseur": (0.15, 57, 17, 0.55, 18, (48, 85, 30), 0.42),
}
N_CUSTOMERS = 900


def sample_file(name: str) -> bytes:
    """The table called `name` in `SAMPLES`, with its true groups in `LABEL_COLUMN`."""
    if name == CUSTOMERS:
        return _customers()
    from sklearn import datasets

    sample = getattr(datasets, f"load_{name}")(as_frame=True)
    frame = sample.data.assign(**{LABEL_COLUMN: sample.target_names[sample.target]})
    content: bytes = frame.to_csv(index=False).encode()
    return content


def _customers() -> bytes:
    """A grocer's year, with a few gaps as any real table has."""
    import pandas as pd

    rng, n = np.random.default_rng(0), N_CUSTOMERS
    shares, *traits = map(np.array, zip(*KINDS_OF_CUSTOMER.values(), strict=True))
    kinds = rng.choice(len(shares), n, p=shares)
    age, orders, online, days, basket, response = (trait[kinds] for trait in traits)
    orders = 1 + rng.poisson(orders * rng.lognormal(0, 0.2, n))
    spent = (orders[:, np.newaxis] * basket * rng.lognormal(0, 0.35, (n, 3))).round()
    ages = rng.normal(age, 0.14 * age).clip(18, 90).round()
    columns = {
        "customer_id": 1001 + np.arange(n),
        "age": pd.Series(ages).mask(rng.random(n) < 0.02).astype("Int64"),
        "region": rng.choice(["North", "East", "South", "West"], n),
        "orders": orders,
        "share online": rng.beta(8 * online, 8 * (1 - online)).round(2),
        "days since last order": rng.gamma(4, days / 4).clip(1, 365).astype(int),
        **{
            f"{what} spend": own.astype(int)
            for what, own in zip(["food", "wine", "gift"], spent.T, strict=True)
        },
        "response": np.where(rng.random(n) < response, "yes", "no"),
        LABEL_COLUMN: np.array(list(KINDS_OF_CUSTOMER))[kinds],
    }
    return pd.DataFrame(columns).to_csv(index=False).encode()
