"""How a client proves who it is, and checks who the server is."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import grpc

from ._errors import InvalidArgumentError

FilePath: TypeAlias = str | os.PathLike[str]

_SWITCH = {"": False, "0": False, "false": False, "no": False, "off": False,
           "1": True, "true": True, "yes": True, "on": True}


@dataclass(frozen=True)
class Access:
    """By default, neither."""

    tls: grpc.ChannelCredentials | None = None
    headers: tuple[tuple[str, str], ...] = field(default=(), repr=False)


def read_access(token: str | None, tls: bool | None, ca_cert: FilePath | None, client_cert: FilePath | None,
                client_key: FilePath | None) -> Access:
    """What is None comes from the environment."""
    token = (os.environ.get("LODE_TOKEN", "") if token is None else token).strip()
    if not (token.isascii() and token.isprintable()):
        raise InvalidArgumentError("`token` must be printable ASCII")
    headers = (("authorization", f"Bearer {token}"),) if token else ()
    if tls is False:
        if ca_cert or client_cert or client_key:
            raise InvalidArgumentError("certificates need TLS, and `tls` is False")
        return Access(None, headers)

    roots, chain, key = _pem("ca_cert", ca_cert), _pem("client_cert", client_cert), _pem("client_key", client_key)
    if (chain is None) != (key is None):
        raise InvalidArgumentError("give both `client_cert` and `client_key`, or neither")
    secure = tls or roots or chain or _switch("LODE_TLS")
    return Access(grpc.ssl_channel_credentials(roots, key, chain) if secure else None, headers)


def _switch(variable: str) -> bool:
    word = os.environ.get(variable, "").lower()
    if word not in _SWITCH:
        raise InvalidArgumentError(f"{variable} must be 1 or 0, and not {word!r}")
    return _SWITCH[word]


def _pem(name: str, path: FilePath | None) -> bytes | None:
    path = path or os.environ.get(f"LODE_{name.upper()}")
    if not path:
        return None
    text = Path(path).read_bytes()
    if b"-----BEGIN " not in text:
        raise InvalidArgumentError(f"`{name}` must be a PEM file, and {path} is not")
    return text
