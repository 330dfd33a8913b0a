"""One module a command. Each holds a function `command`, or a Typer `app` of subcommands."""
