"""A download is made outside any run, so Streamlit does not end that work when its tab closes."""

import logging
from collections.abc import Callable

from kmeans_core.common.checkpoints import watched_by
from kmeans_ui.server.streamlit_internals import RUN_CONTEXT, private_part

WITHOUT_IT = "A download is made to its end even if its tab has been closed."
STREAMLITS_LOGGER = "streamlit.runtime.backend_operation_handler"


class Abandoned(ConnectionError):
    """Nobody is left to take the download."""


def _is_a_fault(record: logging.LogRecord) -> bool:
    """Streamlit would log an abandoned download as a crash."""
    error = record.exc_info[1] if record.exc_info else None
    return not (error and isinstance(error.__cause__ or error.__context__ or error, Abandoned))


logging.getLogger(STREAMLITS_LOGGER).addFilter(_is_a_fault)


def while_connected(make: Callable[[], bytes]) -> Callable[[], bytes]:
    """As `make`, but it ends at a checkpoint once the visitor of this run has gone."""
    find_run = private_part(RUN_CONTEXT, WITHOUT_IT)
    runtime = private_part("streamlit.runtime:Runtime", WITHOUT_IT)
    is_active = private_part("streamlit.runtime:Runtime.is_active_session", WITHOUT_IT)
    if not (find_run and is_active and runtime.exists() and (run := find_run())):
        return make
    session_id = run.session_id

    def end_if_gone() -> None:
        if not is_active(runtime.instance(), session_id):
            raise Abandoned("The tab that asked for this download has been closed.")

    def watched() -> bytes:
        with watched_by(end_if_gone):
            return make()

    return watched
