"""The kerbline command."""

import atexit
import gc
import io
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ingest.call_stack import in_one_block
from ingest.errors import InputError
from warehouse import terminal
from warehouse.building.dbt_runner import ModelError
from warehouse.cli import analysts, building, files, reading, sharing

app = typer.Typer(
    help="Real-world road-traffic emission factors from roadside measurements.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_COMMANDS: dict[str, Callable[..., None]] = {
    "demo": building.demo,
    "init": files.init,
    "inspect": files.inspect,
    "build": building.build,
    "rebuild": building.rebuild,
    "studies": reading.list_studies,
    "remove": building.remove,
    "literature": building.literature,
    "quality": reading.quality,
    "query": reading.query,
    "export": reading.export,
    "pmf": files.pmf,
    "bundle": sharing.bundle,
    "import": sharing.import_bundle,
    "project": analysts.project,
}
for _name, _command in _COMMANDS.items():
    app.command(_name)(_command)
app.command("dbt", context_settings=analysts.PASSING_ON)(analysts.dbt)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"kerbline {version('kerbline')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    pass


@in_one_block
def main() -> None:
    """Run the command line. A user's mistake ends in one message, with no traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # The locale's encoding may lack a name's letters.
    # To search the imported libraries for garbage would take a quarter of a short command.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        app()
    except BaseException as error:
        has_finished = isinstance(error, SystemExit) and not error.code
        if interrupted and not has_finished:  # Libraries turn Ctrl-C into errors of their own.
            terminal.tell("Interrupted.")
            sys.exit(130)
        if not isinstance(error, InputError | ModelError):
            raise
        terminal.tell(f"Error: {error}")
        sys.exit(1)
