"""The typed keywords of the Python package, and its method for each kind of job."""

import json
import keyword
import re
import textwrap

from . import NOTICE
from .api import Api, Kind, Option

_HEAD = '''"""{notice}"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from ._job import Job
from ._results import {results}

if TYPE_CHECKING:
    from typing_extensions import Unpack
'''
_KINDS = '''

class Kinds:
    """A method for each kind of job."""

    def _start(self, kind: str, options: Mapping[str, Any], **parameters: object) -> Job[Any]:
        raise NotImplementedError
'''
_TYPES = {"bool": "bool", "double": "float", "uint32": "int", "uint64": "int", "shard": "tuple[int, int]"}
# What else a string may be given as, by what stands for it in --help.
_AS_NUMBER = {"N": "int", "COLUMN": "int", "SHEET": "int", "VERTEX": "int", "X": "float", "SHARE": "float",
              "LENGTH": "float"}


def _keyword(option: Option) -> str:
    return option.name + "_" * keyword.iskeyword(option.name)


def _type(option: Option) -> str:
    forms = option.value_name.split("|")
    if option.choices and not option.repeated:
        return f"Literal{json.dumps(list(option.choices))}"
    one = _TYPES.get(option.type) or " | ".join(["str", *(_AS_NUMBER[form] for form in forms if form in _AS_NUMBER)])
    if not option.repeated:
        return one
    return f"{one} | Sequence[{one}]" + f" | Mapping[str, {one}]" * any(form.startswith("NAME=") for form in forms)


def _lines(text: str, indent: int, hanging: int = 4) -> str:
    return textwrap.fill(text, 120, initial_indent=" " * indent, subsequent_indent=" " * (indent + hanging),
                         break_on_hyphens=False) + "\n"


def _declaration(text: str, indent: int) -> str:
    """Only a long list of choices needs more than a line, and it may be broken after its bracket."""
    if indent + len(text) <= 120:
        return " " * indent + text + "\n"
    start, _, rest = text.partition("[")
    return _lines(start + "[", indent) + _lines(rest, indent + 4, 0)


def _docstring(summary: str, options: list[Option], indent: int) -> str:
    def escaped(text: str) -> str:
        return re.sub(r'\\|"(?="")', r"\\\g<0>", text)

    entries = "".join(_lines(escaped(f"{_keyword(option)}: {option.comment.text}"), indent) for option in options)
    return _lines('"""' + escaped(summary), indent, 0) + f'\n{entries}{" " * indent}"""\n'


def _typed_dict(name: str, summary: str, options: list[Option]) -> str:
    def entry(option: Option) -> str:
        return _declaration(f"{_keyword(option)}: {_type(option)}", 4)

    return f"\n\nclass {name}(TypedDict, total=False):\n{_docstring(summary, options, 4)}\n" + "".join(
        map(entry, options))


def _parameter(option: Option) -> str:
    is_switch = option.type == "bool" and not option.optional
    default = "" if option.comment.required else " = False" if is_switch else " | None = None"
    return _declaration(f"{_keyword(option)}: {_type(option)}{default},", 8)


def _method(kind: Kind, options: list[Option]) -> str:
    arguments = "".join(f"            {_keyword(option)}={_keyword(option)},\n" for option in options)
    return (f"\n    def {kind.name}(\n        self,\n" + "        *,\n" * bool(options)
            + "".join(map(_parameter, options))
            + f"        **options: Unpack[JobOptions],\n    ) -> Job[{kind.result}]:\n"
            + _docstring(kind.summary, options, 8)
            + f'        return self._start(\n            "{kind.name}",\n            options,\n{arguments}        )\n')


def write(api: Api) -> str:
    kinds = [kind for kind in api.kinds if kind.result is not None]
    return (_HEAD.format(notice=NOTICE, results=", ".join(sorted({str(kind.result) for kind in kinds})))
            + _typed_dict("ImportOptions", "How to read files and frames. A column is a name, or a number from 1.",
                          api.options["ImportOptions"])
            + _typed_dict("JobOptions", "What every job takes. `shard` is (index, count), and a `request_id` makes it "
                          "safe to start a job again.", api.options["JobSpec"])
            + "    request_id: str\n"
            + _KINDS + "".join(_method(kind, api.options[kind.message]) for kind in kinds))
