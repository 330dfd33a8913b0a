"""`python -m qeevents` is the `qeevents` command."""

from qeevents.cli.app import main

main()
