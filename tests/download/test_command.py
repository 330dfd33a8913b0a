"""The command and the function, as their users meet them."""

import inspect
import re
from datetime import date
from pathlib import Path

import pandas as pd
import pytest

from qeevents.api.downloading import download_quotes
from qeevents.cli.commands.download import command
from qeevents.download import limits
from qeevents.download.connection import Connection
from tests.download.files import look_alikes
from tests.download.server import as_usual, reply
from tests.download.services import invented

MANUAL = Path(__file__).parents[2] / "docs" / "download.md"


def test_two_commands_give_a_portuguese_study(run, server):
    days = server.services.days = pd.bdate_range("2019-10-01", "2024-01-31")
    assert "Stored in store" in run("download").out
    terms = ("2y", "3y", "4y", "5y", "7y", "10y")
    expected = [f"yield.{issuer}.{term}" for issuer in ("AAA", "PT") for term in terms]
    assert list(run("series --format csv").frame["series"]) == expected
    study = "abnormal --risk-free yield.AAA --maturity 5y"
    shown = run(study)
    assert "PEPP launch" in shown.out
    assert "ynthetic" not in shown.out + shown.err
    rows = run(f"{study} --format csv").frame.dropna(subset="date")
    assert rows["car_bp"].notna().all()
    moves = rows[rows["channel"] == "yield"].set_index("date")["raw_bp"]
    quotes = invented("yield.PT.5y", days)
    assert len(moves) == 8
    assert moves["2020-03-18"] == pytest.approx(100 * (quotes["2020-03-19"] - quotes["2020-03-17"]))


def test_the_examples_in_the_manual_and_the_help_run(run, server):
    server.services.files = look_alikes()
    examples = re.findall(r"^qeevents (download.*?)(?: +#.*)?$", MANUAL.read_text("utf-8"), re.M)
    examples += re.findall(r"Example: qeevents (.*)", run("download --help").out)
    assert len(examples) >= 4
    for example in examples:
        outcome = run(example)
        assert "yield." in outcome.out or "Wrote" in outcome.err


def test_the_manual_states_every_option_and_limit(run):
    manual = MANUAL.read_text("utf-8")
    options = set(re.findall(r"--[a-z-]+", run("download --help").out)) - {"--help"}
    stated = [f"{limits.REPLY_BYTES // 2**20} MiB", f"{limits.PAGES} pages"]
    stated += [f"{limits.REDIRECTS} redirects", f"{limits.RETRY_AFTER_SECONDS} s"]
    assert [each for each in (*options, *stated) if each not in manual] == []


@pytest.mark.parametrize(
    ("what", "expected"),
    [
        ("YIELD.es", ["yield.ES.3y", "yield.ES.5y", "yield.ES.10y", "yield.ES.15y"]),
        ("yield.pt.60m yield.PT.5Y", ["yield.PT.5y"]),
        ("yield.AAA.18m,ois.estr", ["ois.ESTR.1d", "yield.AAA.18m"]),
        ("FRED yield.US.2y", ["yield.US.2y", "yield.US.5y", "yield.US.10y", "yield.US.30y"]),
    ],
)
def test_names_are_spelt_freely_and_fetched_once(run, server, what, expected):
    assert list(run(f"download {what} --format csv").frame["series"]) == expected
    assert len(server.targets) == len(set(server.targets))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("bundesbnk", "Did you mean 'bundesbank'?"),
        (
            "''",
            "a provider (bpstat, ecb, bundesbank, bde, fred, bdi, boe, eurostat, nbb, riksbank)",
        ),
        ("yield.JP", "yield.NL, ois.SONIA, or any euro country's)"),
        ("euroarea", "Did you mean 'euro-area'?"),
        ("yield.FR.5y", "choose from: 10y;"),
        ("yield.IT.2y", "choose from: 3y, 5y, 10y, 30y;"),
        ("fred pspp", "pspp is a file, and no quotes. Fetch it apart"),
        ("cds.PT.5y.EUR.2014", "use `qeevents load`"),
        ("ecb yield.PT.30y", "choose from: 2y, 3y, 4y, 5y, 7y, 10y"),
        ("ois.ESTR.5y", "No free provider has ois.ESTR.5y"),
        ("yield.US.5y&id=DGS2", "is not a series name"),
        ("--from 2020-01-01&x=1", "not a clear date"),
        ("--from 2021 --to 2020", "Swap the two"),
        ("--timeout 0", "--timeout is 0.0"),
        ("--timeout nan", "--timeout is nan"),
        ("--retries -1", "--retries is -1"),
        ("--retries 11", "from 0 to 10"),
        ("--format yaml", "yaml"),
    ],
)
def test_a_wrong_call_asks_nobody(refusal, server, arguments, cause):
    assert cause in refusal(arguments, status=2)
    assert server.targets == []


@pytest.mark.parametrize(
    "address",
    ["", "ana:s3cret@{}", "ftp://ana:s3cret@{}", "http://ana:s3cret@{}/api", "http://{}#s3cret"],
)
def test_a_wrong_base_address_is_not_quoted(refusal, server, address):
    message = refusal("--base-url", address.format(server.host), status=2)
    assert "--base-url must be a scheme and a host" in message
    assert "s3cret" not in message


def test_the_option_stands_over_the_variable(run, server, start_server):
    mirror = start_server()
    run(f"download bde --base-url {mirror.origin}")
    assert (len(mirror.targets), server.targets) == (1, [])


def test_a_wrong_variable_is_named(refusal, server, monkeypatch):
    monkeypatch.setenv("QEEVENTS_BASE_URL", server.host)
    assert "QEEVENTS_BASE_URL must be" in refusal("", status=2)


def test_a_base_address_has_one_spelling():
    assert Connection.parse(" HTTP://127.0.0.1:80/ ", 1, 0).origin == "http://127.0.0.1"


def test_a_late_failure_leaves_the_store_as_it_was(run, server):
    run("download bde")
    before = Path("store/quotes.parquet").read_bytes()
    server.script = [as_usual, as_usual, reply(status=404)]
    assert "Error: ECB" in run("download", status=1).err
    assert Path("store/quotes.parquet").read_bytes() == before


def test_a_download_adds_to_the_store_and_reports_what_it_changed(run, stored):
    Path("own.csv").write_text("date,yield.PT.5y,yield.IT.5y\n2019-12-31,7,8\n2020-01-02,9,8\n")
    run("load own.csv --store mine")
    before = stored("mine")
    assert "would change 1 stored quote" in run("download yield.PT.5y --store mine --dry-run").err
    assert stored("mine") == before
    assert "changed 1 stored quote" in run("download yield.PT.5y --store mine").err
    assert stored("mine") == before | {"yield.PT.5y": {"2019-12-31": 7} | invented("yield.PT.5y")}


def test_a_terminal_gets_a_progress_bar(run, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert "Downloading" in run("download").err


def test_the_function_stores_and_prints_nothing(stored, capsys):
    assert len(download_quotes(dry_run=True)) == 12
    assert not Path("store").exists()
    table = download_quotes("yield.DE.5y", "mine", start=date(2020, 2, 3), end="2020-02-07")
    assert table[["series", "count", "added"]].to_numpy().tolist() == [["yield.DE.5y", 5, 5]]
    assert table.attrs["notes"] == []
    assert list(stored("mine")) == ["yield.DE.5y"]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("name", ["timeout", "retries"])
def test_the_command_and_the_function_share_defaults(name):
    ours, theirs = (inspect.signature(each).parameters[name] for each in (command, download_quotes))
    assert ours.default == theirs.default
