"""The fields of the dashboard's forms, as client/dashboard/src/fields.ts describes them."""

import json
import re

from . import NOTICE
from .api import Api, Option
from .comments import capitalized

_LONGEST_PLACEHOLDER = 24


def _input(option: Option) -> str:
    if option.type == "bool":
        return "yes-no" if option.optional else "switch"
    if option.type == "enum":
        return "choices" if option.repeated else "choice"
    if option.repeated:
        return "list" if "with commas between" in option.comment.text else "lines"
    return {"double": "number", "string": "text", "shard": "shard"}.get(option.type, "count")


def _field(option: Option, others: dict[str, Option]) -> dict[str, object]:
    comment = option.comment
    labels = {word.replace("_", "-"): label for word, label in option.choices.items()}
    default = labels.get(comment.default) or {"true": "Yes", "false": "No"}.get(comment.default)
    if default is not None:
        empty, hint = f"Default: {default}", comment.meaning
    elif len(comment.default) <= _LONGEST_PLACEHOLDER and "`" not in comment.default:
        empty, hint = capitalized(comment.default), comment.meaning
    else:
        empty, hint = "Automatic", comment.text
    hint = re.sub(r"`(\w+)`", lambda name: f"“{others[name[1]].comment.label}”" if name[1] in others else name[1], hint)
    choices = {"prefix": option.prefix, "labels": labels} if labels else None
    field: dict[str, object] = {
        "name": option.name, "flag": option.flag, "section": option.section, "label": comment.label, "hint": hint,
        "empty": empty, "default": comment.default, "type": _input(option), "optional": option.optional,
        "narrow": option.type == "uint32", "choices": choices}
    return {key: value for key, value in field.items() if value}


def write(api: Api) -> str:
    lists = {"import": "ImportOptions", "job": "JobSpec", **{kind.name: kind.message for kind in api.kinds}}
    text = (f'// {NOTICE}\n\nimport type {{ Field }} from "../fields";\n\n// prettier-ignore\n'
            f'export const OPTIONS: Record<{" | ".join(map(json.dumps, lists))}, Field[]> = {{\n')
    for name, message in lists.items():
        rows = (json.dumps(_field(option, api.beside(message)), ensure_ascii=False) for option in api.options[message])
        text += f"  {name}: [\n" + "".join(f"    {row},\n" for row in rows) + "  ],\n"
    return text + "};\n"
