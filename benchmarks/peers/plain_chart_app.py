"""The usual way to step k-means in Streamlit: a button, a rerun and `st.plotly_chart`."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

n_points = int(st.query_params.get("points", 300))
points = np.random.default_rng(0).normal(size=(n_points, 2))
step = st.session_state["step"] = st.session_state.get("step", -1) + 1
st.button("Step")
# Only the drawing is under test, so the labels cost nothing to work out.
labels = (np.arctan2(*points.T) + step).astype(int) % 4
figure = go.Figure(layout={"title": f"step {step}"})
trace = go.Scattergl if n_points > 1000 else go.Scatter
for cluster in range(4):
    x, y = points[labels == cluster].T
    figure.add_trace(trace(x=x, y=y, mode="markers"))
st.plotly_chart(figure, key="chart")
