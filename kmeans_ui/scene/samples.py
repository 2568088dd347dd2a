"""Tables to start from: those that scikit-learn ships."""

from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.upload import Upload

LABEL_COLUMN = "kind"
SAMPLES = {"iris": "Iris flowers", "wine": "Wines", "breast_cancer": "Breast tumours"}


def with_sample(scene: Scene, name: str) -> Scene:
    """The scene on the table called `name` in `SAMPLES`, with its true groups and their number."""
    from sklearn import datasets

    sample = getattr(datasets, f"load_{name}")(as_frame=True)
    frame = sample.data.assign(**{LABEL_COLUMN: sample.target_names[sample.target]})
    upload = Upload.read(SAMPLES[name], frame.to_csv(index=False).encode(), on_disk=False)
    scaling = "none" if name == "iris" else "standard"
    return scene.with_upload(upload).with_settings(
        label_column=LABEL_COLUMN, scaling=scaling, k=len(sample.target_names)
    )
