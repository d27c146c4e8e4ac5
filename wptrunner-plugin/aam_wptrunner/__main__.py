"""`python -m aam_wptrunner WPT_DIR ARGUMENTS...` is `./wpt ARGUMENTS...` with the plugin registered."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from .products import BROWSERS, changes_to


def _declare_entry_points(folder: Path) -> None:
    """What installing the package would write. Installing needs a network, and changes the virtualenv."""
    info = folder / "aam_wptrunner-0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: aam-wptrunner\nVersion: 0\n")
    entries = "".join(f"{name} = aam_wptrunner.products:{name}\n" for name in BROWSERS)
    (info / "entry_points.txt").write_text(f"[wptrunner.products]\n{entries}")
    sys.path.append(str(folder))


def _extend_in_place(products: Any) -> None:
    """For a wptrunner from before entry points, which builds each product with one constructor."""
    build_stock = products.Product.__init__

    def build(product: Any, *args: object, **kwargs: object) -> None:
        build_stock(product, *args, **kwargs)
        vars(product).update(changes_to(product))

    products.Product.__init__ = build


def main(checkout: str, *arguments: str) -> None:
    sys.path.insert(0, os.path.abspath(checkout))
    from tools.wpt import wpt  # This puts the checkout's wptrunner on the path.
    from wptrunner import products

    with tempfile.TemporaryDirectory(prefix="aam-") as folder:
        if hasattr(products, "get_all_products"):
            _declare_entry_points(Path(folder))
        else:
            _extend_in_place(products)
        wpt.main("wpt", list(arguments))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
