"""The messages of lode.v1, made at run time from its descriptors.

Generated code would tie the package to one release of protobuf. The pool is the package's own, so that stubs which
a user generates do not clash with it.
"""

import difflib
import functools
import keyword
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from importlib import resources
from typing import Any, TypeAlias

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

from ._errors import InvalidArgumentError

Message: TypeAlias = Any
Descriptor: TypeAlias = Any

POOL = descriptor_pool.DescriptorPool()
for _file in descriptor_pb2.FileDescriptorSet.FromString((resources.files("lode") / "api.binpb").read_bytes()).file:
    POOL.AddSerializedFile(_file.SerializeToString())


@functools.cache
def class_of(descriptor: Descriptor) -> Any:
    if hasattr(message_factory, "GetMessageClass"):  # Since protobuf 4.22.
        return message_factory.GetMessageClass(descriptor)
    return message_factory.MessageFactory(POOL).GetPrototype(descriptor)


def describe(name: str) -> Descriptor:
    return POOL.FindMessageTypeByName(f"lode.v1.{name}")


def new(name: str, /, **fields: object) -> Message:
    return class_of(describe(name))(**fields)


def parse(name: str, data: bytes) -> Message:
    return class_of(describe(name)).FromString(data)


def is_repeated(field: Descriptor) -> bool:
    # Protobuf 6 put `is_repeated` in the place of `label`.
    return bool(field.is_repeated if hasattr(field, "is_repeated") else field.label == field.LABEL_REPEATED)


def enum_words(enum: Descriptor) -> dict[str, int]:
    """Maps "half_path" to EXTENSION_HALF_PATH, and so on, without the unspecified value."""
    prefix = enum.values[0].name.removesuffix("UNSPECIFIED")
    return {value.name.removeprefix(prefix).lower(): value.number for value in enum.values[1:]}


def keywords_of(message: Descriptor) -> dict[str, Descriptor]:
    """The fields by their keywords. One that Python reserves gains an underscore, as in `class_`."""
    return {field.name + "_" * keyword.iskeyword(field.name): field for field in message.fields}


def check_keywords(given: Iterable[str], known: Iterable[str]) -> None:
    choices = set(known)
    for name in sorted(set(given) - choices):
        hint = "".join(f"; did you mean `{near}`?" for near in difflib.get_close_matches(name, choices, n=1))
        raise TypeError(f"unexpected keyword argument `{name}`{hint}")


def fill(message: Message, values: Mapping[str, object]) -> Message:
    """Sets the fields of `message` from a user's keyword arguments. None leaves the server's default."""
    fields = keywords_of(message.DESCRIPTOR)
    check_keywords(values, fields)
    for name, value in values.items():
        if value is None:
            continue
        try:
            if is_repeated(field := fields[name]):
                getattr(message, field.name).extend([_scalar(field, entry) for entry in _entries(value)])
            else:
                setattr(message, field.name, _scalar(field, value))
        except (TypeError, ValueError) as error:
            raise InvalidArgumentError(f"`{name}` cannot be {value!r}: {error}") from None
    return message


def _entries(value: object) -> Iterable[object]:
    if isinstance(value, Mapping):
        return [f"{name}={_text(entry)}" for name, entry in value.items()]
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _scalar(field: Descriptor, value: object) -> object:
    if field.enum_type is None:
        return _text(value) if field.type == field.TYPE_STRING else value
    words = enum_words(field.enum_type)
    word = str(value).replace("-", "_")
    if word not in words:
        raise ValueError(f"the choices are {', '.join(words)}")
    return words[word]


def _text(value: object) -> str:
    """A threshold with a decimal point is a share, and the server reads no exponent."""
    if isinstance(value, bool) or not isinstance(value, (str, numbers.Real)):
        raise TypeError("it must be text or a number")
    return str(value) if isinstance(value, (str, numbers.Integral)) else f"{Decimal(str(value)):f}"
