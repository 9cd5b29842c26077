import pytest
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from tests.commands import ROOT
from tests.experiments.conftest import experiments_build

__all__ = ["experiments_build"]


@pytest.fixture
def visit(monkeypatch):
    # Each AppTest would search all the installed packages for components, and the app has none.
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)

    def opened(path, page, **query):
        """`page` may name a view too, as in "study methods"."""
        page, _, view = page.partition(" ")
        query |= {"view": view} if view else {}
        monkeypatch.setenv("KERBLINE_WAREHOUSE", str(path))
        app = AppTest.from_file(ROOT / "apps" / "main.py", default_timeout=200)
        app.switch_page(f"views/{page}.py").query_params.update(query)
        assert not app.run().exception
        return app

    return opened
