"""The API's options, from its descriptors."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from google.protobuf.descriptor_pb2 import DescriptorProto, FieldDescriptorProto, FileDescriptorProto, FileDescriptorSet

from .comments import Comment, CommentError, choice_label, first_paragraph, heading, parse_comment

_TYPES = {FieldDescriptorProto.TYPE_BOOL: "bool", FieldDescriptorProto.TYPE_DOUBLE: "double",
          FieldDescriptorProto.TYPE_ENUM: "enum", FieldDescriptorProto.TYPE_STRING: "string",
          FieldDescriptorProto.TYPE_UINT32: "uint32", FieldDescriptorProto.TYPE_UINT64: "uint64"}
# What stands for a value in --help: by the last word of the field's name, else by its type.
_VALUE_NAMES = {"seconds": "DURATION", "bytes": "SIZE", "column": "COLUMN", "sheet": "SHEET", "attribute": "KEY"}
_TYPE_VALUE_NAMES = {"double": "X", "uint32": "N", "uint64": "N", "string": "TEXT", "shard": "I/N"}


@dataclass(frozen=True)
class Option:
    name: str
    type: str  # One of _TYPES, or "shard".
    repeated: bool
    optional: bool
    section: str
    comment: Comment
    prefix: str  # Of an enum's names.
    choices: dict[str, str]  # An enum's words, such as "half_path", with their labels.

    @property
    def flag(self) -> str:
        """As FlagOfField in client/cli/flags.h, except that counting is one of the command's kinds of output."""
        if self.name == "count_only":
            return "--output count"
        return "--" + self.name.removesuffix("_seconds").replace("_", "-")

    @property
    def value_name(self) -> str:
        if self.comment.value_name or self.type in ("bool", "enum"):
            return self.comment.value_name
        if self.type == "string" and self.name.startswith(("min_", "max_")):
            return "N|SHARE"
        return _VALUE_NAMES.get(self.name.rpartition("_")[2], _TYPE_VALUE_NAMES[self.type])


@dataclass(frozen=True)
class Kind:
    name: str
    message: str
    summary: str
    result: str | None  # None if the parameters hold a message, which each client must fill in its own way.


@dataclass(frozen=True)
class Api:
    options: dict[str, list[Option]]  # By message.
    kinds: list[Kind]

    def beside(self, message: str) -> dict[str, Option]:
        """The options that a comment in `message` may name."""
        return {option.name: option for name in ("ImportOptions", "JobSpec", message) for option in self.options[name]}


class _Reader:
    def __init__(self, data: bytes) -> None:
        self.types: dict[str, Any] = {}
        self.places: dict[str, Any] = {}  # The comments of "Message" and of "Message.field", and so for enums.
        for file in FileDescriptorSet.FromString(data).file:
            if file.package != "lode.v1":
                continue
            places = {tuple(place.path): place for place in file.source_code_info.location}
            for number, types in [(FileDescriptorProto.MESSAGE_TYPE_FIELD_NUMBER, file.message_type),
                                  (FileDescriptorProto.ENUM_TYPE_FIELD_NUMBER, file.enum_type)]:
                for i, type in enumerate(types):
                    self.types[type.name] = type
                    self.places[type.name] = places[number, i]
                    # An enum's values have the same field number as a message's fields.
                    for j, member in enumerate(type.field if isinstance(type, DescriptorProto) else type.value):
                        self.places[f"{type.name}.{member.name}"] = places[
                            number, i, DescriptorProto.FIELD_FIELD_NUMBER, j]

    def comment(self, where: str) -> str:
        text: str = self.places[where].leading_comments
        other = re.fullmatch(r"As in (\w+)\.", first_paragraph(text))
        if other is None:
            return text
        source = f"{other[1]}.{where.partition('.')[2]}"
        if source not in self.places or source == where:
            raise CommentError(f"{where}: there is no {source} to take the comment from")
        return self.comment(source)

    def options(self, message: str, section: str) -> Iterator[Option]:
        for field in self.types[message].field:
            where = f"{message}.{field.name}"
            section = heading(self.places[where].leading_detached_comments) or section
            if where == "JobSpec.dataset" or _holds_message(field):
                continue
            type = "shard" if _type_name(field) == "Shard" else _TYPES.get(field.type)
            repeated = field.label == field.LABEL_REPEATED
            if type is None or (repeated and type not in ("string", "enum")):
                raise CommentError(f"{where}: an option is one of {', '.join(_TYPES.values())}, and only a string or "
                                   "an enum may be repeated")
            prefix, choices = self.choices(_type_name(field)) if type == "enum" else ("", {})
            yield Option(field.name, type, repeated, field.proto3_optional, section,
                         parse_comment(self.comment(where), where), prefix, choices)

    def choices(self, enum: str) -> tuple[str, dict[str, str]]:
        unspecified, *names = (value.name for value in self.types[enum].value)
        prefix = unspecified.removesuffix("UNSPECIFIED")
        return prefix, {name.removeprefix(prefix).lower(): choice_label(self.comment(f"{enum}.{name}"), name)
                        for name in names}

    def kind(self, field: Any) -> Kind:
        message = _type_name(field)
        results = {result.name: _type_name(result) for result in self.types["Result"].field}
        named = re.search(r"Each result is an? `(\w+)`", first_paragraph(self.comment(f"JobSpec.{field.name}")))
        if named is None or named[1] not in results:
            raise CommentError(f'JobSpec.{field.name}: its comment must say "Each result is a `field of Result`"')
        is_flat = not any(map(_holds_message, self.types[message].field))
        return Kind(field.name, message, first_paragraph(self.comment(message)), results[named[1]] if is_flat else None)


def _type_name(field: Any) -> str:
    return str(field.type_name.rpartition(".")[2])


def _holds_message(field: Any) -> bool:
    return field.type == field.TYPE_MESSAGE and _type_name(field) != "Shard"


def read_api(descriptors: bytes) -> Api:
    """Takes a FileDescriptorSet that has the comments."""
    reader = _Reader(descriptors)
    kinds = [reader.kind(field) for field in reader.types["JobSpec"].field if _type_name(field).endswith("Parameters")]
    # The title of each message's first section.
    titles = {"ImportOptions": "Reading the graph", "JobSpec": "Limits",
              **{kind.message: "Thresholds" for kind in kinds},
              **{_type_name(field): "Data" for field in reader.types["GenerateFilesRequest"].field}}
    api = Api({message: list(reader.options(message, title)) for message, title in titles.items()}, kinds)
    for kind in kinds:
        flags = Counter(option.flag for name in ("ImportOptions", "JobSpec", kind.message)
                        for option in api.options[name])
        for flag in flags - Counter(set(flags)):
            raise CommentError(f"{kind.message}: {flag} would set two fields")
    return api
