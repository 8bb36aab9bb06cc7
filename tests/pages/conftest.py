import pytest
from streamlit.testing.v1 import AppTest

from core.model.about import ROOT


@pytest.fixture
def app(tables):
    """The dashboard on its first page. Go on with `app.switch_page("pages/NAME.py").run()`."""
    return AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()


@pytest.fixture(scope="session")
def refusals():
    """The sentences of a page's errors, without the dangers, which are drawn in red too."""
    return lambda page: [each.value for each in page.error if "Unverified" not in each.value]
