"""Design Guide 13 and 39 examples as check files. Each `# expect` line is a figure that its source prints."""

import re

import endplate
from tests.support.shops import CASES, by_name
from tests.validation.comparison import Comparison


def quoted():
    found = []
    for path in sorted((CASES / "checks").glob("dg*.toml")):
        connections = {connection.mark: by_name(connection) for connection in endplate.check(path)}
        for line in re.findall(r"^# expect \| (.*)", path.read_text(encoding="utf-8"), re.MULTILINE):
            mark, name, side, value = line.split(" | ")
            ours = getattr(connections[mark][name], side)
            found.append(Comparison(f"{path.stem}, {mark}", f"{name}: {side}", float(value), ours))
    return found
