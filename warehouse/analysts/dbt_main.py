"""dbt's own command line, with less time spent on collecting garbage."""

import atexit
import gc

from ingest.call_stack import in_one_block


@in_one_block
def _main() -> None:
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    from dbt.cli.main import cli

    cli(prog_name="kerbline dbt")


if __name__ == "__main__":
    _main()
