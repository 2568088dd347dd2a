"""Plotly figures. They take results from the core and compute nothing but layout."""
