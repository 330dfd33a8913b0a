"""Running a study file."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

import qeevents
from qeevents.analyses.study.settings import StudySettings
from qeevents.base.arguments import given_or, refuse_unknown, require_path
from qeevents.base.caller import called_by, current_caller, option, silent, tracked
from qeevents.base.errors import DataError, TableError, UsageError
from qeevents.base.files import expanded, is_file, locked, write_whole, writing
from qeevents.base.guard import STORE_FILE, Inputs, tracking_files
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, paths_starting_in, real_path, short_path, user_path
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.batch import manifest as manifests
from qeevents.batch.analyses import SHARED_OPTIONS
from qeevents.batch.manifest import MANIFEST, Hashes, Manifest
from qeevents.batch.products import Maker, is_outside_the_study, study_for
from qeevents.batch.publishing import STORE, Results
from qeevents.batch.study_file import STUDY_FILE, StudyFile, plain_data, read_study
from qeevents.output.layout import frame_table
from qeevents.output.tables import Tables
from qeevents.quotes.store import holds_store
from qeevents.readers.options import CHANGES_TO_A_STORE
from qeevents.readers.series.dating import DatesInDoubt
from qeevents.report.explorer.commands import STAGING

_LOCK = f"{STAGING}.lock"


def run_study(
    path: PathLike | None = None,
    *,
    data: PathLike | Iterable[PathLike] | None = None,
    events: PathLike | None = None,
    results: PathLike | None = None,
    force: bool | None = False,
    goal: str | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Make all that a study file lists, unless it is up to date; return a row for each file.

    A run that fails leaves the last results as they were.

    Parameters
    ----------
    path
        The study file, or its folder. Default: ./study.yaml, which `data` makes optional.
    data, events, results
        Take the place of the file's keys of these names. Default: as in the file.
    force
        Run even if nothing has changed. Default: False.
    goal
        A file within the results that must be made, such as "tables/IT-2y.csv". It may be about
        a yield that the study does not list. Default: none but the study's own files.
    **settings
        Any keyword of `abnormal`, such as `country` or `window`, `stars` or `notes`. They take the
        place of the file's.

    Returns
    -------
    pandas.DataFrame
        One row for each file of the results.

        - `file`: its path.
        - `state`: "written", "unchanged" or "removed".

    Examples
    --------
    >>> from pathlib import Path
    >>> qeevents.stored_quotes(series="yield.PT.5y").to_csv("synthetic.csv")
    >>> _ = Path("study.yaml").write_text("{data: synthetic.csv, make: abnormal, figures: []}")
    >>> table = qeevents.run_study("study.yaml")
    >>> set(table["state"])
    {'written'}
    """
    refuse_unknown(settings, [*StudySettings.declared(), *SHARED_OPTIONS])
    forced, file = given_or("force", force, False), _study_file(path, data)
    folder = file.parent if file else Path()
    places = {"data": data, "events": events, "results": results}
    over = {
        key: _as_absolute(folder, key, each) for key, each in places.items() if each is not None
    }
    settings = {key: _as_absolute(folder, key, v) for key, v in settings.items() if v is not None}
    caller = replace(current_caller(), writes="keys") if file else current_caller()
    as_given = {key: option(key) for key in over}
    with called_by(replace(caller, runs_a_study=True)), tracking_files(apart=True):
        study = read_study(file, over, settings)
        with paths_starting_in(folder):
            data_files, out = _checked_paths(study, {key: option(key) for key in places} | as_given)
            made, states = Manifest(), dict[str, str]()
            if goal is None or not is_outside_the_study(goal, study):
                study_file = user_path(file.name) if file else None
                made, states = _run(study, data_files, out, study_file, forced, goal)
            if goal is not None and goal not in states:
                made, states[goal] = _make_goal(goal, study, data_files, out, made)
    home = user_path(study.results, folder)
    rows = [(str(home / name), state) for name, state in states.items()]
    context = {"results": str(home), "shown": made.shown, "notes": study.settings.get("notes")}
    table, notes = pd.DataFrame(rows, columns=["file", "state"]), map(Note.from_data, made.notes)
    return Result(table, tuple(notes), made.synthetic, "run", context).to_frame()


def _study_file(path: PathLike | None, data: object) -> Path | None:
    require_path("path", path, "a study file's path")
    if path is not None:
        named = user_path(path)
        return named / STUDY_FILE if os.path.isdir(named) else named  # noqa: PTH112
    if Path(STUDY_FILE).exists():
        return Path(STUDY_FILE)
    if data is None:
        raise DataError(
            f"There is no {STUDY_FILE} here. Name a study file, start one with "
            f"`qeevents init DIR`, or give {option('data', 'exports')}."
        )
    return None


def _as_absolute(folder: Path, key: str, given: object) -> Any:
    """Make the caller's paths absolute, since relative paths in a study start at its file."""
    value = plain_data(key, given)
    if isinstance(value, list):
        return [_as_absolute(folder, key, each) for each in value]
    declared = StudySettings.declared().get(key)
    may_be_file = key == "events" or (declared and "FILE" in declared.metadata["metavar"])
    if folder == Path() or not (value and isinstance(value, str)):
        return value
    is_path = key in ("data", "results") or (may_be_file and is_file(value))
    return str(user_path(value).absolute()) if is_path else value


def _run(
    study: StudyFile,
    data: list[Path],
    folder: Path,
    file: Path | None,
    forced: bool,
    goal: str | None,
) -> tuple[Manifest, dict[str, str]]:
    with locked(folder / _LOCK, "results"):
        results = Results(folder, manifests.read_manifest(folder), folder / STAGING)
        recipe = manifests.recipe(study)
        # Hashed before they are read, so that a file saved during the run is noticed by the next.
        named = manifests.hashes(manifests.named_files(study, data, file))
        shutil.rmtree(results.staging, ignore_errors=True)  # a killed run may have left it
        last = None if forced or results.were_interrupted else results.last
        if last and _is_current(last, recipe, named, folder):
            return last, dict.fromkeys([*last.outputs, MANIFEST], "unchanged")
        with _scratch(results.staging):
            inputs = Inputs(frozenset(real_path(user_path(name)) for name in named))
            maker, synthetic, inputs = _make(study, data, results, inputs)
            made = Manifest(
                **recipe,
                synthetic=synthetic,
                inputs=manifests.with_files_read(named, inputs.files),
                outputs=_staged(results.staging),
                shown=maker.shown if "txt" in study.tables else [],
                notes=[note.as_data() for note in maker.notes],
            )
            if goal is not None and goal not in (*made.outputs, MANIFEST):
                # Try it now: if the goal cannot be made, no result may be replaced.
                store, trial = (results.staging / STORE).parent, results.staging / ".goal"
                Maker(study_for(goal, study), store, trial).make_alone(goal)
            with writing(folder / MANIFEST):
                (results.staging / MANIFEST).write_bytes(made.as_bytes())
            return made, results.publish([*made.outputs, MANIFEST], inputs)


def _make_goal(
    goal: str, study: StudyFile, data: list[Path], folder: Path, made: Manifest
) -> tuple[Manifest, str]:
    """Make a file that the study does not list. No manifest has it, so no later run removes it."""
    narrowed, staging = study_for(goal, study), folder / STAGING
    with locked(folder / _LOCK, "results"), _scratch(staging), tracking_files(apart=True):
        loaded = _load(study, data, (staging / STORE).parent)
        maker = Maker(narrowed, (staging / STORE).parent, staging)
        maker.make_alone(goal)
        state = "unchanged"
        if manifests.hash_of(staging / goal) != manifests.hash_of(folder / goal):
            write_whole(folder / goal, (staging / goal).read_bytes(), keep_old=True)
            state = "written"
    notes = made.notes or [note.as_data() for note in (*loaded.notes, *maker.notes)]
    return made.model_copy(update={"synthetic": loaded.synthetic, "notes": notes}), state


def _checked_paths(study: StudyFile, option_names: dict[str, str]) -> tuple[list[Path], Path]:
    """Check and return the paths of the data and results. `option_names` is for messages."""
    for key, names in (("data", study.data), ("results", [study.results])):
        if wrong := [name for name in names if not name or name != name.strip() or "\0" in name]:
            raise UsageError(
                f"{option_names[key]} is {wrong[0]!r}. Give a path, with no space around it."
            )
    if {"*", "?"} & set(study.results):
        raise UsageError(f"{option_names['results']} is {study.results!r}. Name one folder.")
    data, folder = expanded(study.data), user_path(study.results)
    for path in data:
        if not (os.path.isfile(path) or os.path.isdir(path)):  # noqa: PTH112, PTH113
            raise DataError(f"{path} is no file or folder. Correct {option_names['data']}.")
        if real_path(folder).is_relative_to(real_path(path)):
            raise UsageError(
                f"The results, {folder}, would lie among the data, {path}, and be read as such. "
                f"Name a folder outside with {option_names['results']}."
            )
    return data, folder


def _is_current(last: Manifest, recipe: dict[str, Any], named: Hashes, folder: Path) -> bool:
    reached = manifests.hashes(user_path(name) for name in last.inputs if name not in named)
    return (
        last.is_intact
        and all(getattr(last, part) == value for part, value in recipe.items())
        and named | reached == last.inputs
        and all(manifests.hash_of(folder / name) == made for name, made in last.outputs.items())
    )


@contextmanager
def _scratch(folder: Path) -> Iterator[None]:
    """Provide an empty folder for the block, and remove it afterwards."""
    shutil.rmtree(folder, ignore_errors=True)
    with writing(folder):
        folder.mkdir()
    try:
        yield
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _make(
    study: StudyFile, data: list[Path], results: Results, inputs: Inputs
) -> tuple[Maker, bool, Inputs]:
    """Make every file in the staging folder, and return what was read from outside it."""
    store = (results.staging / STORE).parent
    with tracking_files(apart=True) as log:
        loaded = _load(study, data, store)
        results.check(STORE, inputs | log.inputs)
        final = {**loaded.context, "store": str(short_path(results.folder / STORE).parent)}
        listed = qeevents.tabulate(replace(loaded, context=final))
        listed.save(results.staging / "loaded.txt")
        maker = Maker(study, store, results.staging, list(loaded.notes))
        for job in tracked(maker.jobs(), "Writing tables and figures"):
            with called_by(replace(current_caller(), progress=silent)):
                log.written.clear()
                job()
    inputs |= log.inputs
    outside = (file for file in inputs.files if real_path(results.staging) not in file.parents)
    return maker, loaded.synthetic, replace(inputs, files=frozenset(outside))


def _load(study: StudyFile, data: list[Path], store: Path) -> Result:
    """Load the data into a new store, so that a file that was removed leaves no quotes behind."""
    stores = list(filter(holds_store, data))
    exports = [path for path in data if path not in stores]
    if len(stores) > 1:
        raise UsageError(f"{option('data')} names the stores {listing(stores)}. The limit is one.")
    for given in stores:
        listed = qeevents.list_series(given)
        with writing(store):
            store.mkdir()
            shutil.copyfile(given / STORE_FILE, store / STORE_FILE)
        if not exports and not study.load:
            return Result.of(listed)
        if not exports and study.load.keys() - CHANGES_TO_A_STORE:
            raise DataError(
                f"`load` is for exports, and {given} is a store. Leave it out, or keep only "
                f"{listing(CHANGES_TO_A_STORE)}."
            )
    try:
        return Result.of(qeevents.load(exports, store, **study.load))
    except TableError as error:
        if (
            error.options
            and not isinstance(error, DatesInDoubt)
            and current_caller().writes == "keys"
        ):
            error.args = (f"{error} In a study file, that goes under `load:`.",)
        raise


def _staged(staging: Path) -> dict[str, str]:
    names = sorted(path.relative_to(staging).as_posix() for path in staging.rglob("*"))
    found = {name: manifests.hash_of(staging / name) for name in names if "/." not in name}
    return {name: digest for name, digest in found.items() if digest}


def tabulate(result: Result) -> Tables:
    title, columns = f"Files in {result.context['results']}", {"file": "File", "state": "State"}
    brief = str(result.context["notes"]).lower() != "all"
    return Tables(result, lambda: [frame_table("files", title, result.table, columns)], brief=brief)
