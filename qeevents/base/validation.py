"""Checking what a YAML or JSON file holds against a schema, with messages that name the key."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from qeevents.base.errors import DataError
from qeevents.base.text import suggestion

_MOST_FAULTS = 5


class Schema(BaseModel):
    """A frozen record that refuses unknown keys and numbers that are not finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


AnySchema = TypeVar("AnySchema", bound=Schema)


def validated(schema: type[AnySchema], content: object, source: str) -> AnySchema:
    """Build `schema` from `content`, or raise a DataError that names `source` and the key."""
    try:
        return schema.model_validate(content)
    except ValidationError as error:
        faults = [_describe(fault, schema) for fault in error.errors()[:_MOST_FAULTS]]
        raise DataError(f"{source}: {' '.join(faults)}") from None


def _describe(fault: Mapping[str, Any], schema: type[Schema]) -> str:
    steps = [step for step in fault["loc"] if step != "[key]"]
    key = "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in steps).lstrip(".")
    if fault["type"] == "extra_forbidden":
        known = set(_key_names(schema.model_json_schema()))
        if steps[-1] in known:
            return f"Unknown key {key!r}. It belongs elsewhere: check its place and indentation."
        near = suggestion(str(steps[-1]), sorted(known))
        return f"Unknown key {key!r}.{near or ' Remove it or correct its spelling.'}"
    if fault["type"] == "missing":
        return f"The key {key!r} is missing; add it."
    place = f"Key {key!r}: " if key else ""
    if fault["type"] == "value_error":
        return f"{place}{str(fault['ctx']['error']).rstrip('.')}."
    wanted = (
        "should hold keys and values"
        if fault["type"] in ("model_type", "dict_type")
        else fault["msg"].removeprefix("Input ").replace("valid tuple", "list")
    )
    return f"{place}{wanted}, but is {repr(fault['input'])[:60]}."


def _key_names(json_schema: Mapping[str, Any]) -> Iterator[str]:
    for record in (json_schema, *json_schema.get("$defs", {}).values()):
        yield from record.get("properties", {})
