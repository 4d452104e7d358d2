"""The `wastehawk` program, also run as `python -m wastehawk`."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def run() -> None:
    # Numba and the other libraries make half a million objects that live for good. Looking them
    # over again and again, and once more at exit, takes a quarter of a short command's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from .cli.main import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
