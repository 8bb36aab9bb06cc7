"""A sentence with a button that copies it.

`st.code` has one, but makes the browser load 1.5 MB of syntax highlighter before the chart.
"""

from html import escape

import streamlit as st

_STYLE = """<style>
.copyable { display: flex; gap: 0.8rem; align-items: center; justify-content: space-between; }
.copyable { padding: 0.45rem 0.7rem; border-radius: 0.5rem; background: #8881; font-size: 0.9rem; }
.copyable button { flex: none; padding: 0.1rem 0.6rem; border: 1px solid #8886; }
.copyable button { border-radius: 0.5rem; background: none; color: inherit; }
</style>"""
# The clipboard's own interface is missing on a server that is reached without TLS.
_SCRIPT = """<script>
window.copiesSentences ??= (document.addEventListener("click", event => {
  const button = event.target.closest(".copyable button");
  if (!button) return;
  getSelection().selectAllChildren(button.previousElementSibling);
  if (document.execCommand("copy")) button.textContent = "Copied";
}), true);
</script>"""


def copyable(text: str) -> None:
    box = f'<div class="copyable"><span>{escape(text)}</span><button>Copy</button></div>'
    st.html(box + _STYLE + _SCRIPT, unsafe_allow_javascript=True)
