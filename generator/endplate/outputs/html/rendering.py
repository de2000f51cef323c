"""Self-contained HTML from the templates. Everything that is filled in is escaped."""

from typing import Any

from endplate.connections.wording import APPROVAL
from endplate.store.writing import STAMP
from endplate.version import __version__


def render(template: str, **values: Any) -> bytes:
    """A template filled in, as UTF-8."""
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("endplate.outputs.html"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False, "allow_nan": False}
    return (
        environment.get_template(template)
        .render(stamp=STAMP, version=__version__, approval=APPROVAL, **values)
        .encode()
    )
