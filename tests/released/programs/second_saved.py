"""Opens the second release's model, as JSON and as a pickle, and its other pickles."""

import pickle
from pathlib import Path

from kmeans_core import load_model


def unpickled(name):
    return pickle.loads(Path(f"{name}.pickle").read_bytes())


for model in (load_model("model.json"), unpickled("model"), unpickled("clustering").model):
    model.save("again.json")
    for opened in (model, load_model("again.json")):
        found = opened.assign("members.csv")
        print(opened.names, opened.centers.tolist(), opened.reaches.tolist())
        print(found.labels.tolist(), found.far.nonzero()[0].tolist(), found.rows["distance"].sum())

result = unpickled("clustering")
print(result.k, result.labels.tolist(), result.choice.suggested_k, list(result.labelled_rows()))
print([cluster.size for cluster in result.describe().clusters])

scene = unpickled("planned-scene")
print(scene.is_planned, scene.settings.columns, scene.settings.k, len(scene.dataset), scene.step)
print(scene.study.k, list(scene.study.names.values()), scene.study.plan["age"].role)
print(len(scene.prepared.dataset), len(scene.with_settings(k=2).dataset))
