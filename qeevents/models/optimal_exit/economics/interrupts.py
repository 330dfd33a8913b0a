"""Making Ctrl-C work while casadi or IPOPT is running."""

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr
from io import StringIO
from types import FrameType


@contextmanager
def interruptible() -> Iterator[None]:
    """Raise again whatever the handler of SIGINT raised inside this block.

    casadi runs Python's handler, but drops its exception: the solver then reports a failure, or
    a call raises something else. Either would look like a fault in the model.
    """
    usual = signal.getsignal(signal.SIGINT)
    if not callable(usual) or threading.current_thread() is not threading.main_thread():
        yield  # no Python signal handler runs here
        return
    raised: list[BaseException] = []
    afterwards = ExitStack()

    def remembering(number: int, frame: FrameType | None) -> None:
        try:
            usual(number, frame)
        except BaseException as stop:
            raised.append(stop)
            afterwards.enter_context(redirect_stderr(StringIO()))  # casadi would log a warning
            raise

    signal.signal(signal.SIGINT, remembering)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
        afterwards.close()
        if raised:
            raise raised[0] from None
