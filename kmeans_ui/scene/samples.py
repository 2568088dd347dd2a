"""Tables to start from: those that scikit-learn ships."""

from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.tables import with_table
from kmeans_ui.scene.upload import Upload

LABEL_COLUMN = "kind"
SAMPLES = {"iris": "Iris flowers", "wine": "Wines", "breast_cancer": "Breast tumours"}


def with_sample(scene: Scene, name: str) -> Scene:
    """The scene on the table called `name` in `SAMPLES`, with its true groups."""
    from sklearn import datasets

    sample = getattr(datasets, f"load_{name}")(as_frame=True)
    frame = sample.data.assign(**{LABEL_COLUMN: sample.target_names[sample.target]})
    upload = Upload.read(SAMPLES[name], frame.to_csv(index=False).encode(), on_disk=False)
    return with_table(scene, upload).with_settings(label_column=LABEL_COLUMN)
