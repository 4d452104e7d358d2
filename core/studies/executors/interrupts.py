"""Starting worker processes so that Ctrl+C reaches only the program that started them."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

if sys.platform == "win32":
    import _winapi

    @contextmanager
    def workers_spared_interrupts() -> Iterator[None]:
        """Start workers in process groups of their own, which Ctrl+C does not reach.

        If Ctrl+C killed a worker before it had read its workload, Python would wait for it forever.
        `multiprocessing` has no option for a process group, so its call to Windows is wrapped.
        """
        create = _winapi.CreateProcess

        def create_apart(*arguments: Any) -> Any:
            *before, flags, environment, folder, startup = arguments
            flags |= _winapi.CREATE_NEW_PROCESS_GROUP
            return create(*before, flags, environment, folder, startup)  # type: ignore[call-arg]

        _winapi.CreateProcess = create_apart
        try:
            with _interrupts_put_off():
                yield
        finally:
            _winapi.CreateProcess = create

    @contextmanager
    def _interrupts_put_off() -> Iterator[None]:
        """Put off Ctrl+C until the workers have started, so that the pool knows of them all."""
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        interrupts: list[int] = []
        before = signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, before)
            if interrupts:
                signal.raise_signal(signal.SIGINT)

else:

    @contextmanager
    def workers_spared_interrupts() -> Iterator[None]:
        """Put off Ctrl+C. Workers started meanwhile inherit that, and so print no traceback."""
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
