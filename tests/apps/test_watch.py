from types import SimpleNamespace

from apps.watch import redraw_idle


def test_a_page_that_is_being_drawn_waits_since_it_would_jump_to_the_first_page():
    drawn = []
    idle, busy = (
        SimpleNamespace(id=name, _scriptrunner=runner, _client_state=name, request_rerun=drawn.append)
        for name, runner in (("idle", None), ("busy", object()))
    )
    assert (redraw_idle([idle, busy]), drawn) == ({"busy"}, ["idle"])
