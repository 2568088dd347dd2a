"""A table in; named and described clusters, labelled rows and a model out."""

import streamlit as st

from kmeans_ui.scene.results.clusters import points_to_cluster
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.answer import account_of, clusters_at_k, k_for
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.notice import show_notice
from kmeans_ui.shell.page import begin_analysis, require_points
from kmeans_ui.shell.suggested_k import take_suggested_k
from kmeans_ui.views.data import overview, plan_editor
from kmeans_ui.views.data.charts import lay_out, show_charts
from kmeans_ui.views.data.description import description_of
from kmeans_ui.views.data.details import show_details
from kmeans_ui.views.data.downloads import show_downloads
from kmeans_ui.views.data.even_sizes import show_even_sizes
from kmeans_ui.views.data.k_controls import show_k_box
from kmeans_ui.views.data.new_rows import show_new_rows, show_saved_model
from kmeans_ui.views.data.notes import show_notes
from kmeans_ui.views.data.opening import show_opening
from kmeans_ui.views.data.question import show_offers
from kmeans_ui.views.data.sources import show_sources
from kmeans_ui.views.data.table_preview import show_table
from kmeans_ui.widgets.controls import setting_choice

ensure_routed()
workspace = current_workspace()
# The controls are drawn first, since the clusters follow from them, but they stand below.
page = st.container(gap="xsmall")
top, waiting, clusters = (page.container(gap="xsmall", key=key) for key in (None, "waiting", None))
notes, plan, details, table, new_rows = (st.container() for _ in range(5))
with st.sidebar:
    show_sources(workspace)
    k_box = st.container()
    if workspace.scene.table is None:
        setting_choice(workspace, "scaling")
prepared = points_to_cluster(workspace)
if workspace.scene.table:
    with st.sidebar:
        if not prepared.from_points:
            show_even_sizes(workspace, prepared.plan)
        plan_editor.show_clustered_columns(workspace, prepared.plan)
    with plan:
        plan_editor.show_plan(workspace, prepared)
    with table:
        show_table(workspace)

with waiting:
    take_suggested_k(workspace)
    k = k_for(workspace, prepared)
with k_box:
    show_k_box(workspace, k)
with top:
    menu = show_opening(workspace)
    show_notice(workspace)
    show_saved_model(workspace)
    show_offers(workspace, prepared)
with waiting:
    begin_analysis(workspace, needs_run=prepared.from_points)
    require_points(prepared.inliers.matrix, k_for(workspace, prepared))
    found = clusters_at_k(workspace, prepared)
    result = account_of(workspace, found)
    description = description_of(workspace, found)

with clusters:
    overview.show_headline(workspace, result, description)
    layout = lay_out(prepared)
    with layout.cards:
        overview.show_cards(workspace, found, result, description)
    show_charts(workspace, found, result, description, layout)
with menu:
    show_downloads(workspace, result, description)
with notes:
    show_notes(workspace, prepared)
with details:
    show_details(prepared, description)
with new_rows:
    show_new_rows(workspace, result.model)
