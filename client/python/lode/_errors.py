"""What can go wrong, as a class for each gRPC status that a caller may act on."""

import warnings
from collections.abc import Iterable

import grpc


class LodeError(Exception):
    """Any failure of a call or a job."""


class InvalidArgumentError(LodeError, ValueError):
    """A bad file or parameter."""


class NotFoundError(LodeError, LookupError):
    """No such dataset, job or vertex."""


class AlreadyExistsError(LodeError):
    """A dataset's name is taken, or a `request_id` was used for another job."""


class FailedPreconditionError(LodeError):
    """The dataset lacks what the job needs, or what is to be deleted is in use."""


class ResourceExhaustedError(LodeError):
    """Memory, disk or the queue ran out."""


class CancelledError(LodeError):
    """The job was cancelled."""


class AbortedError(LodeError):
    """A shard that hands back was interrupted, and must run again."""


class UnauthenticatedError(LodeError):
    """The token is missing or wrong."""


class PermissionDeniedError(LodeError):
    """The token is read-only."""


class UnavailableError(LodeError):
    """No server answers."""


class LodeWarning(UserWarning):
    """An import dropped or guessed something, or a job's results are none or incomplete."""


_BY_CODE: dict[int, type[LodeError]] = {code.value[0]: error for code, error in {
    grpc.StatusCode.INVALID_ARGUMENT: InvalidArgumentError,
    grpc.StatusCode.NOT_FOUND: NotFoundError,
    grpc.StatusCode.ALREADY_EXISTS: AlreadyExistsError,
    grpc.StatusCode.FAILED_PRECONDITION: FailedPreconditionError,
    grpc.StatusCode.RESOURCE_EXHAUSTED: ResourceExhaustedError,
    grpc.StatusCode.CANCELLED: CancelledError,
    grpc.StatusCode.ABORTED: AbortedError,
    grpc.StatusCode.UNAUTHENTICATED: UnauthenticatedError,
    grpc.StatusCode.PERMISSION_DENIED: PermissionDeniedError,
    grpc.StatusCode.UNAVAILABLE: UnavailableError,
}.items()}


def error_of(code: int, message: str) -> LodeError:
    return _BY_CODE.get(code, LodeError)(message)


def warn(messages: Iterable[str]) -> None:
    """Warns at the line that called this function's caller."""
    for message in messages:
        warnings.warn(message, LodeWarning, stacklevel=3)
