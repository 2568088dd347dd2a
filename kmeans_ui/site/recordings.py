"""What a site shows before its Python has come: the opening scene, and every lesson."""

from kmeans_ui.figures.lesson_charts import CHARTS
from kmeans_ui.lessons import LESSONS, Exhibit
from kmeans_ui.site.messages import Lesson, Part
from kmeans_ui.site.worker import lesson_host
from kmeans_ui.stage.payload import describe_diagnosis
from kmeans_ui.stage.wire_format import pack
from kmeans_ui.standalone.host import Host


def record(host: Host) -> bytes:
    """The host's view, with the diagnosis that its run will ask for."""
    workspace = host.workspace
    is_resumed = workspace.runs.resumed is not None
    diagnosis = describe_diagnosis(workspace, is_resumed) if workspace.scene.diagnosed else None
    return pack(host.view(diagnosis))


def lesson_files() -> dict[str, bytes]:
    """Each exhibit's recording, and its chart as Plotly's JSON, by their paths."""
    files = {}
    for address, lesson in LESSONS.items():
        for part, name in lesson.addresses.items():
            exhibit = lesson.exhibits[name]
            host = lesson_host(exhibit)
            files[f"lessons/{address}/{part}.bin"] = record(host)
            if exhibit.chart:
                scene = host.workspace.scene
                figure = CHARTS[exhibit.chart][1](scene.dataset, scene.settings.k)
                chart = figure.update_layout(template="none").to_json()
                files[f"lessons/{address}/{part}.json"] = chart.encode()
    return files


def describe_lessons() -> list[Lesson]:
    """The words of every lesson."""
    return [
        {
            "address": address,
            "title": lesson.title,
            "parts": [
                _describe_part(part, name, lesson.exhibits[name])
                for part, name in lesson.addresses.items()
            ],
        }
        for address, lesson in LESSONS.items()
    ]


def _describe_part(address: str, name: str, exhibit: Exhibit) -> Part:
    return {
        "address": address,
        "name": name,
        "text": exhibit.text,
        "task": exhibit.task,
        "formula": exhibit.formula or "",
        "chart": CHARTS[exhibit.chart][0] if exhibit.chart else "",
        # Photos need Pillow, and the scans of digits scikit-learn.
        "isLive": not exhibit.photo and not exhibit.tile_side,
    }
