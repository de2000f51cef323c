"""Where the data that ships with the product is."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled" / "tables").is_dir() else _PACKAGE.parent.parent
"""Inside the package when it is installed; the checkout's root when it is run from source."""

TABLES = ROOT / "tables"
CONFIGS = ROOT / "configs"
DEFAULT_SHOP = CONFIGS / "aisc-lrfd.toml"
