"""The form of an option's comment, which docs/development.md describes."""

import re
from dataclasses import dataclass

_OPTION = re.compile(r"(?P<label>[^:.()]{1,40}?)(?: \((?P<value_name>[^ a-z]+)\))?: (?P<meaning>.+?\.)"
                     r"(?: Default: (?P<default>.+)\.| (?P<required>Required\.))?")
_CHOICE = re.compile(r"([^:]{1,40}?)(?:: .+|\.)")


class CommentError(Exception):
    pass


@dataclass(frozen=True)
class Comment:
    label: str
    value_name: str  # What stands for the value in --help, if the comment says.
    meaning: str
    default: str
    required: bool

    @property
    def text(self) -> str:
        return self.meaning + (f" Default: {self.default}." if self.default else "") + " Required." * self.required


def first_paragraph(comment: str) -> str:
    """The later ones are for readers of the API alone."""
    return " ".join(re.split(r"\n\s*\n", comment)[0].split())


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def parse_comment(comment: str, where: str) -> Comment:
    parts = _OPTION.fullmatch(first_paragraph(comment))
    if parts is None:
        raise CommentError(f'{where}: its comment must read "Label: what it means. Default: its value."')
    return Comment(parts["label"], parts["value_name"] or "", capitalized(parts["meaning"]), parts["default"] or "",
                   parts["required"] is not None)


def choice_label(comment: str, where: str) -> str:
    parts = _CHOICE.fullmatch(first_paragraph(comment))
    if parts is None:
        raise CommentError(f'{where}: its comment must read "Label." or "Label: what it means."')
    return parts[1]


def heading(detached_comments: list[str]) -> str | None:
    """The title in a line such as "// ## More options"."""
    titles = [text.strip().removeprefix("## ") for text in detached_comments if text.strip().startswith("## ")]
    return titles[-1] if titles else None
