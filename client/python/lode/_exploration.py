"""What exploring a dataset gives."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ._api import Message, enum_words, is_repeated, keywords_of
from ._job import Job

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Question:
    """Something to ask of a dataset: its method named `kind` answers it, with these `keywords`.

    `kind` is None if the files must be imported in another way, which `text` then says.
    """

    text: str
    kind: str | None
    keywords: dict[str, Any] = field(hash=False)

    def __str__(self) -> str:
        arguments = ", ".join(f"{name}={value!r}" for name, value in self.keywords.items())
        return self.text if self.kind is None else f"{self.text}\n  dataset.{self.kind}({arguments})"


@dataclass(frozen=True, repr=False)
class Exploration:
    """The `question` that was chosen, the `reason`, and the `job` that answers it. Iterate for the findings."""

    question: Question
    reason: str
    job: Job[Any]
    other_questions: tuple[Question, ...]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.job)

    def to_pandas(self) -> "pandas.DataFrame":
        """Returns the findings as a frame, best first."""
        return self.job.to_pandas()

    def __repr__(self) -> str:
        others = ["", "This data can also answer:", *map(str, self.other_questions)] if self.other_questions else []
        return "\n".join([str(self.question), self.reason, *others])


def exploration_of(choice: Message, start: Callable[[Message], Job[Any]]) -> Exploration:
    """From a lode.v1.Exploration, whose job `start` creates."""
    return Exploration(_question(choice.question, choice.spec), choice.reason, start(choice.spec),
                       tuple(_question(other.text, other.spec) for other in choice.other_questions))


def _question(text: str, spec: Message) -> Question:
    kind = spec.WhichOneof("kind")
    if kind is None:
        return Question(text, None, {})
    common = {name: value for name, value in _keywords(spec).items() if name not in (kind, "dataset")}
    return Question(text, kind, _keywords(getattr(spec, kind)) | common)


def _keywords(message: Message) -> dict[str, Any]:
    names = {descriptor.name: keyword for keyword, descriptor in keywords_of(message.DESCRIPTOR).items()}
    keywords = {}
    for descriptor, value in message.ListFields():
        if descriptor.enum_type is not None:
            value, = (word for word, number in enum_words(descriptor.enum_type).items() if number == value)
        keywords[names[descriptor.name]] = list(value) if is_repeated(descriptor) else value
    return keywords
