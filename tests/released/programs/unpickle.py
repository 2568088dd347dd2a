"""Opens a pickled, fitted `KMeans(refine=True)`, uses it and fits it again; and a `Scene`."""

import pickle
from pathlib import Path

from sklearn.base import clone

from kmeans_core import generate

X = generate("blobs", 300, random_state=0, n_groups=8).points
model = pickle.loads(Path("refined-kmeans.pickle").read_bytes())
names = ("n_clusters", "init", "n_init", "max_iter", "tol", "random_state", "refine")
print([model.get_params()[name] for name in names], repr(model))
print(model.cluster_centers_.tolist(), model.labels_[:30].tolist())
print(model.inertia_, model.cluster_inertia_.tolist(), model.n_iter_, model.converged_)
for cycle in model.cycles_:
    print(cycle.inertia, cycle.gained, cycle.removed.tolist(), cycle.added.shape)
print(model.predict(X[:30]).tolist(), model.transform(X[:1]).tolist(), model.score(X))
print(model.get_feature_names_out().tolist())
print(clone(model).fit(X).inertia_, model.fit(X[:100]).inertia_)

scene = pickle.loads(Path("scene.pickle").read_bytes())
print(scene.settings.k, len(scene.dataset), scene.start.tolist(), scene.start_note)
print(scene.resume.tolist(), scene.repair_to, scene.step, scene.edited)
