"""Turns messages into plain records, which print well, compare, hash and pickle."""

import dataclasses
import functools
import typing
from collections.abc import Callable, Hashable
from datetime import datetime, timedelta, timezone
from operator import attrgetter
from typing import Any, TypeVar

from ._api import Descriptor, Message, enum_words, is_repeated

Record = TypeVar("Record")

_EPOCH = datetime.fromtimestamp(0, timezone.utc)


def record_of(record: type[Record], message: Message) -> Record:
    """Reads each field of the dataclass `record` from the field of that name in `message`."""
    return record(*[read(message) for read in _readers(typing.cast(Hashable, record), message.DESCRIPTOR)])


@functools.cache
def _readers(record: Any, message: Descriptor) -> list[Callable[[Message], object]]:
    hints = typing.get_type_hints(record)
    return [_reader(message.fields_by_name[field.name], hints[field.name]) for field in dataclasses.fields(record)]


def _reader(field: Descriptor, hint: Any) -> Callable[[Message], object]:
    get: Callable[[Message], Any] = attrgetter(field.name)
    if field.enum_type is not None:
        words = {number: word for word, number in enum_words(field.enum_type).items()}
        if is_repeated(field):
            return lambda message: tuple(map(words.get, get(message)))
        return lambda message: words.get(get(message))
    if field.message_type is None and type(None) in typing.get_args(hint) and field.containing_oneof is not None:
        return lambda message: get(message) if message.HasField(field.name) else None
    if field.message_type is None:
        return (lambda message: tuple(get(message))) if is_repeated(field) else get
    inner = (*typing.get_args(hint), hint)[0]  # X, of `tuple[X, ...]`, `X | None` or X itself.

    def convert(value: Message) -> object:
        return _time(value) if inner is datetime else record_of(inner, value)

    if is_repeated(field):
        return lambda message: tuple(map(convert, get(message)))
    return lambda message: convert(get(message)) if message.HasField(field.name) else None


def _time(timestamp: Message) -> datetime:
    return _EPOCH + timedelta(seconds=timestamp.seconds, microseconds=timestamp.nanos // 1000)
