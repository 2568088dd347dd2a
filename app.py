"""The k-means playground. Start it with `streamlit run app.py`."""

from kmeans_ui.navigation import route

route().run()
