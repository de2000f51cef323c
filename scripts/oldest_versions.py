"""Print each dependency pinned to its lower bound, for pip's -r: python scripts/oldest_versions.py"""

import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["dask"]:
        print(requirement.replace(">=", "=="))
