"""How a message names a parameter: as Python, in backticks. The command respells it as a flag."""


def argument(name: str, value: object) -> str:
    """`name=value`, for a value that is not known when the message is written."""
    return f"`{name}={value!r}`"
