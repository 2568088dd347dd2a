from streamlit.runtime.uploaded_file_manager import UploadedFile
from streamlit.testing.v1 import AppTest


def page():
    import streamlit as st

    from kmeans_ui.shell.file_box import file_box

    file = file_box("A table", "upload")
    st.text(file.name if file else "no file")


def test_a_file_that_cannot_be_copied_leaves_an_empty_box_and_the_page(monkeypatch):
    def copy(file, memo):
        if file.name == "huge.csv":
            raise MemoryError
        return file

    monkeypatch.setattr(UploadedFile, "__deepcopy__", copy, raising=False)
    app = AppTest.from_function(page).run()
    app.file_uploader[0].set_value(("huge.csv", b"1,2", "text/csv")).run()
    assert "not enough memory" in app.warning[0].value
    assert app.text[0].value == "no file"

    app.file_uploader[0].set_value(("small.csv", b"1,2", "text/csv")).run()
    assert (len(app.warning), app.text[0].value) == (0, "small.csv")
