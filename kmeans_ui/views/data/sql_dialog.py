"""The dialog that gives a model as SQL."""

import streamlit as st

from kmeans_core.tables.model import Model
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.sql_notes import what_sql_expects
from kmeans_ui.server.mishaps import caught
from kmeans_ui.shell.notice import show_refusal

LONGEST_SHOWN = 100_000
"""A longer query is only downloaded, since the browser would be slow to show it."""


@st.dialog("The model as SQL", width="medium")
@caught("dialog")
def sql_dialog(model: Model) -> None:
    """Ask for the database and the table, and show the query."""
    from kmeans_core.tables.sql.dialects import DIALECTS

    st.markdown("One SELECT that adds `cluster` and `cluster_name` to the rows of a table.")
    with st.container(horizontal=True):
        dialect = st.selectbox("Database", list(DIALECTS), format_func=lambda d: DIALECTS[d].title)
        table = st.text_input("Table or view", "new_rows")
    try:
        query = model.to_sql(table, dialect) + "\n"
    except ValueError as error:
        show_refusal(str(error))
        return
    st.caption(as_text(what_sql_expects(model)))
    if len(query) <= LONGEST_SHOWN:
        st.code(query, None, height=260)
    st.download_button(
        "The query",
        query,
        "model.sql",
        on_click="ignore",
        icon=":material/download:",
        type="primary",
    )
