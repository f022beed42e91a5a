"""The rows of the table from which `lode` makes its flags and their help."""

import dataclasses
import json
import re

from . import NOTICE
from .api import Api, Option

# The command alone reads units.
_UNITS = {"DURATION": " A unit may follow, as in 7d.", "SIZE": " A unit may follow, as in 500MB."}


def _help(option: Option, others: dict[str, Option]) -> str:
    words = ", ".join(word.replace("_", "-") for word in option.choices)
    forms = f" The choices are {words}." if words and option.value_name else _UNITS.get(option.value_name, "")
    text = dataclasses.replace(option.comment, meaning=option.comment.meaning + forms).text
    return re.sub(r"`(\w+)`", lambda name: others[name[1]].flag if name[1] in others else name[1], text)


def write(api: Api) -> str:
    rows = [(message, option.section, option.name, option.value_name, _help(option, api.beside(message)))
            for message, options in api.options.items() for option in options if " " not in option.flag]
    return f"// {NOTICE}\n" + "".join(
        "{{{}, {}, {{{}, {}, {}}}}},\n".format(*(json.dumps(text, ensure_ascii=False) for text in row)) for row in rows)
