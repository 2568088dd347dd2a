"""The k-means playground. Start it with `streamlit run app.py`."""

from kmeans_ui.navigation import route
from kmeans_ui.warming import warm_in_background

route().run()
warm_in_background()
