"""Runs the commands and the Python of the README and docs/, in a scratch folder, and checks their links.

A block fenced as `sh` or `python` is run. Lines that install or build are left to the scripts that test those.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> Iterator[str]:
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text()):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{page.name}: the link {link} leads nowhere"


def failed_blocks(page: Path, folder: str) -> Iterator[str]:
    for language, text in re.findall(r"^```(sh|python)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
        code = re.sub(r"^(scripts/|pip |cmake |cpack |sudo ).*", "", text, flags=re.MULTILINE)
        command = ["bash", "-ec", code] if language == "sh" else [sys.executable, "-c", code]
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if result.returncode != 0:
            yield f"{page.name}: this fails:\n{text}{result.stdout}{result.stderr}"


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["searoom", "examples"], cwd=folder, check=True, capture_output=True)
        faults = [fault for page in PAGES for fault in (*broken_links(page), *failed_blocks(page, folder))]
    print("\n".join(faults) or f"The commands and links of {len(PAGES)} pages hold.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
