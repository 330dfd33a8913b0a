"""YAML files: events, sources and scenarios."""

import re
from copy import deepcopy
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar

import yaml

from qeevents.base.errors import DataError
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import decode, refuse_other_code_pages

YAML_SUFFIXES = (".yaml", ".yml")


class _TextLoader(yaml.SafeLoader):
    """Leaves every value as text, so that NO stays Norway and the schema says what is a number."""

    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key {key.value!r} stands twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


_TextLoader.add_implicit_resolver("tag:yaml.org,2002:null", re.compile("^(~|null|)$"), [*"~n", ""])
_TextLoader.add_implicit_resolver("tag:yaml.org,2002:merge", re.compile("^<<$"), ["<"])


def read_yaml(path: Path) -> object:
    """Read a YAML file into dicts, lists, text and None."""
    content = limits.read_bytes(path, limits.YAML_BYTES)
    refuse_other_code_pages(content, str(path))
    text = decode(content, str(path))
    text = re.sub(r"(?m)^[ \t\u00a0]+|[ \t]+(?=\r?$)|(?<=:)[\t\u00a0]", _as_spaces, text)
    try:
        return deepcopy(_parsed(text, path))
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = f"{path}, line {mark.line + 1}, column {mark.column + 1}" if mark else path
        raise DataError(
            f"{place}: this is not valid YAML: {error.problem}. Check the indentation and "
            "brackets, and put quotation marks around text that holds any of : # [ ] { } ,"
        ) from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError) as error:
        problem = str(error).partition("\n")[0]
        raise DataError(f"{path} is not valid YAML: {problem}. Correct the file.") from None


@lru_cache(maxsize=16)
def _parsed(text: str, path: Path) -> object:
    """A batch run reads the same events for every analysis."""
    _check_limits(text, path)
    return yaml.load(text, _TextLoader)


def _as_spaces(padding: re.Match[str]) -> str:
    """YAML forbids the tabs and no-break spaces that editors put in."""
    return padding[0].replace("\t", "  ").replace("\u00a0", " ")


def _check_limits(text: str, path: Path) -> None:
    """Measure the document as a stream, before anything is built from it."""
    opened: list[tuple[str | None, int]] = []
    sizes: dict[str | None, int] = {}
    values = aliases = 0
    for event in yaml.parse(text, _TextLoader):
        if isinstance(event, yaml.AliasEvent):
            aliases += 1
            # An alias of something that is still open would repeat without end.
            endless = any(anchor == event.anchor for anchor, _ in opened)
            values += limits.YAML_VALUES + 1 if endless else sizes.get(event.anchor, 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, values))
            values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor] = values - before
        else:
            values += 1
        for count, most, what in (
            (len(opened), limits.YAML_DEPTH, "levels of nesting"),
            (aliases, limits.YAML_ALIASES, "aliases"),
            (values, limits.YAML_VALUES, "values, with aliases written out"),
        ):
            if count > most:
                raise DataError(f"{path} is over the limit of {most:,} {what}. Simplify it.")
