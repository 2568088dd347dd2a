"""The formats of links, scene files and offline pages. Nothing here knows Streamlit."""
