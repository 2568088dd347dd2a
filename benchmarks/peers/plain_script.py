"""What an analyst would write with pandas and scikit-learn: `python plain_script.py IN OUT`."""

import sys

import pandas as pd
from sklearn.cluster import KMeans
from sklearn.metrics import silhouette_score
from sklearn.preprocessing import StandardScaler

SAMPLE_ROWS = 5000

frame = pd.read_csv(sys.argv[1])
numbers = frame.select_dtypes("number")
numbers = numbers.drop(columns=[name for name in numbers.columns if name.endswith("_id")])
if numbers.empty:
    numbers = pd.get_dummies(frame)
X = StandardScaler().fit_transform(numbers.fillna(numbers.median()))
sample = pd.DataFrame(X).sample(min(len(X), SAMPLE_ROWS), random_state=0).to_numpy()
best_k = max(
    range(2, 11),
    key=lambda k: silhouette_score(sample, KMeans(k, random_state=0).fit_predict(sample)),
)
labels = KMeans(best_k, n_init=10, random_state=0).fit_predict(X)
frame.assign(cluster=labels).to_csv(sys.argv[2], index=False)
