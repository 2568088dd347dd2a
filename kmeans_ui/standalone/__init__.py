"""The stage and its controls where there is no Streamlit: the static site, and a notebook."""
