"""The k-means playground. Start it with `streamlit run app.py`."""

from kmeans_ui.shell.app import run_app

run_app()
