"""Users' text, made safe for the Markdown that Streamlit renders."""

import re


def as_text(text: str) -> str:
    """Make Markdown show `text` as it is.

    Escapes alone do not stop Streamlit from finding addresses, emoji codes and arrows, so an
    invisible joiner goes before and after the marks that those depend on.
    """
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))
    marks = r"\\[:@>=]|(?<=[wW]{3})\\\.|(?<=[-<])\\-"
    return re.sub(marks, "\N{WORD JOINER}\\g<0>\N{WORD JOINER}", escaped)
