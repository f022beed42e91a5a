"""The progress bar."""

import contextlib
import sys
from collections.abc import Callable, Iterator

_QUIET_SECONDS = 0.5
_NO_BAR = "{desc}: {elapsed}{postfix}"


@contextlib.contextmanager
def progress_bar(title: str, wanted: bool | None) -> Iterator[Callable[[float | None, str], None]]:
    """Gives a function of the share done, if known, and a remark. By default only watched, slow work shows."""
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not (is_watched if wanted is None else wanted):
        yield lambda share, remark: None
        return

    from tqdm.auto import tqdm

    with tqdm(desc=title, total=1, miniters=0, leave=bool(wanted), delay=0 if wanted else _QUIET_SECONDS,
              bar_format=_NO_BAR) as bar:
        def show(share: float | None, remark: str) -> None:
            bar.bar_format = _NO_BAR if share is None else "{l_bar}{bar}| {elapsed}{postfix}"
            bar.set_postfix_str(remark, refresh=False)
            bar.update((share or 0) - bar.n)

        yield show
