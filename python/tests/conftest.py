import json
import shutil

import pytest
from selenium import webdriver

import searoom


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    return {path.stem: path for path in searoom.write_examples(tmp_path_factory.mktemp("examples"))}


@pytest.fixture
def past_a_rock(tmp_path):
    """A scenario whose one held leg runs over a rock, from 145 to 167 m along it."""
    ring = [(19.9998, 57.0013), (20.0002, 57.0013), (20.0002, 57.0015), (19.9998, 57.0015), (19.9998, 57.0013)]
    (tmp_path / "rock.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    own = {"initial": {"sog": 3}, "waypoints": [{"position": {"lat": lat, "lon": 20}} for lat in (57, 57.003)]}
    block = {"vessel": "usv", "chart": "rock.geojson", "cross_track_m": 2}
    (tmp_path / "rock.json").write_text(json.dumps({"ownShip": own, "searoom": block}))
    return tmp_path / "rock.json"


@pytest.fixture(scope="session")
def browser():
    driver = shutil.which("chromedriver")
    if driver is None:
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    # Chromium's own sandbox cannot start as root, which is how containers run tests. It reaches only loopback.
    for flag in (
        "--headless",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        yield chromium


def write_passage(file, vessel, knots, end_lat):
    own = {"waypoints": [{"position": {"lat": lat, "lon": 20}, "leg": {"sog": knots}} for lat in (57, end_lat)]}
    file.write_text(json.dumps({"ownShip": own, "searoom": {"vessel": vessel}}))
    return file


@pytest.fixture
def north(tmp_path):
    """The supply vessel, 11 km northwards from 57 N, 20 E."""
    return write_passage(tmp_path / "north.json", "supply", 6, 57.1)


@pytest.fixture
def south(tmp_path):
    """The boat, 557 m southwards from there."""
    return write_passage(tmp_path / "south.json", "usv", 3, 56.995)
