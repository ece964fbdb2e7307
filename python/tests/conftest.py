import json

import pytest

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
