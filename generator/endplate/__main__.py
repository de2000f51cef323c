"""`python -m endplate`."""

from endplate.cli.main import main

if __name__ == "__main__":
    main()
