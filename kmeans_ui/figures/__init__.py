"""Plotly figures that a page, the site and a notebook all show. Nothing here knows Streamlit."""
