"""What an exhibit puts on the stage beyond its scene: a quiz, a mixture, a photo or pictures."""

from kmeans_ui.lessons import Exhibit
from kmeans_ui.scene.results.mixture import FREEDOMS, soft_run
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage import messages
from kmeans_ui.stage.pair_messages import beside_mixture


def staged(described: messages.Scene, exhibit: Exhibit, workspace: Workspace) -> messages.Scene:
    """The scene of `workspace` as it was `described`, with all that the `exhibit` adds."""
    scene = workspace.scene
    if exhibit.photo:
        # These need Pillow, which the static site's Python lacks.
        from kmeans_ui.scene.changes.photos import shipped_photo
        from kmeans_ui.stage.photo_messages import with_photo

        return with_photo(described, workspace, shipped_photo(exhibit.photo))
    if exhibit.mixture:
        points, start = scene.dataset.points, workspace.runs.start
        run = soft_run(points, start, FREEDOMS[exhibit.mixture], scene.settings.max_iter)
        return beside_mixture(described, scene.dataset, run)
    quiz = exhibit.quiz
    asked: messages.Quiz | None = {"kind": quiz.kind, "target": quiz.target} if quiz else None
    return {**described, "quiz": asked, "tileSide": exhibit.tile_side}
