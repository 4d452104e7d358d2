"""`python -m wastehawk` is the `wastehawk` command."""

from .cli.main import main

if __name__ == "__main__":
    main()
