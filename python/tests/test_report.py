import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

import searoom

NAME = "</script><img src=x onerror=alert(1)>@data@"


@pytest.fixture(scope="module")
def batch(examples, tmp_path_factory):
    folder = tmp_path_factory.mktemp("batch")
    scenario = json.loads(examples["give-way"].read_text())
    scenario["title"] = scenario["targetShips"][0]["static"]["name"] = NAME
    scenario["searoom"]["chart"] = str(examples["give-way"].with_name("archipelago.geojson"))
    (folder / "a #1.json").write_text(json.dumps(scenario))
    (folder / "broken.json").write_text("{")
    subprocess.run([Path(sys.executable).with_name("searoom"), "batch", folder, "--out", folder / "out"], check=False)
    return folder / "out"


@pytest.fixture
def page(browser, batch, tmp_path):
    browser.set_window_size(1400, 1000)
    browser.get(Path(shutil.copy(batch / "a #1/report.html", tmp_path)).as_uri())
    yield browser
    assert browser.get_log("browser") == []


def text(page, name):
    return page.find_element(By.ID, name).text


def drawn(page):
    return page.execute_async_script("requestAnimationFrame(() => arguments[0](seaMap.canvas.toDataURL()))")


def test_the_report_stands_alone_and_a_name_stays_text(page):
    assert page.title == NAME and NAME in text(page, "timeline") and NAME in text(page, "log")
    assert page.find_elements(By.TAG_NAME, "img") == []
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert "Arrived" in text(page, "verdict") and "does not cross close ahead" in text(page, "score")
    assert len(page.find_elements(By.CSS_SELECTOR, "#plots canvas")) == 3


def test_a_spell_shows_its_reason_its_regions_and_the_plan_of_that_time(page):
    start = drawn(page)
    page.find_element(By.CSS_SELECTOR, ".lane button").click()
    assert drawn(page) != start
    assert "Rule 15" in text(page, "reason") and "give way" in text(page, "now")
    # The ring of Rule 8(d), the bar ahead of Rule 15, and the berth along her side of Rule 16.
    assert page.execute_script("return valueAt(voyage.ships[0].regions, replay.time).outlines.length") == 3
    assert page.execute_script("return indexAt(voyage.own.plans, replay.time)") > 0


def test_breaches_show_while_they_stand_and_those_that_came_to_pass_are_listed(browser, batch, tmp_path):
    head, rest = (batch / "a #1/report.html").read_text().split('id="data">', 1)
    data, tail = rest.split("</script>", 1)
    spell = {"subject": f"Rule 16 towards {NAME}", "to": 106, "readings": [[20, 100, "200 m"], [50, 100, "40 m"]]}
    voyage = json.loads(data) | {"breaches": {"spells": [spell], "cameToPass": [[100, "Rule 16, by 40 m."]]}}
    data = json.dumps(voyage).replace("<", "\\u003c")
    (tmp_path / "report.html").write_text(f'{head}id="data">{data}</script>{tail}')
    browser.get((tmp_path / "report.html").as_uri())

    def shown_at(time):
        browser.execute_script("seek(arguments[0])", time)
        drawn(browser)
        return text(browser, "breaking")

    assert shown_at(10) == shown_at(106) == ""
    assert shown_at(30) == f"The plan breaks Rule 16 towards {NAME} in 1:10, by 200 m"
    assert "Rule 16, by 40 m." in text(browser, "breaches")
    browser.find_element(By.CSS_SELECTOR, "#breaches button").click()
    drawn(browser)
    assert text(browser, "breaking").endswith("now, by 40 m")
    assert browser.get_log("browser") == []


def test_a_held_route_shows_its_error_and_the_line_that_was_missed(browser, past_a_rock, tmp_path):
    searoom.run(past_a_rock, tmp_path)
    browser.get((tmp_path / "report.html").as_uri())
    assert "Missed leg 1" in text(browser, "log") and "missed line" in text(browser, "legend")
    assert "Cross-track error" in text(browser, "plots")
    shown = drawn(browser)
    browser.execute_script("voyage.crossTrack.missed = []; seek(0)")
    assert drawn(browser) != shown
    assert browser.get_log("browser") == []


def test_pointing_at_the_chart_tells_what_is_there(browser, examples, tmp_path):
    searoom.run(examples["scheme-to-harbour"], tmp_path)
    browser.set_window_size(1400, 1000)
    browser.get((tmp_path / "report.html").as_uri())
    assert all(name in text(browser, "legend") for name in ("traffic lane", "fairway", "buoy"))
    assert "Crossed the westbound lane" in text(browser, "log")
    drawn(browser)
    x, y = browser.execute_script("return seaMap.pixel([2100, 2500]).map((at, i) => at - seaMap.size[i] / 2)")
    ActionChains(browser).move_to_element_with_offset(browser.find_element(By.ID, "map"), x, y).perform()
    assert text(browser, "tip") == "Eastbound lane"
    assert browser.get_log("browser") == []


def test_play_pan_and_zoom(page):
    page.find_element(By.ID, "play").click()
    WebDriverWait(page, 60).until(lambda _: text(page, "clock") != "0:00")
    page.find_element(By.ID, "play").click()
    whole = drawn(page)
    page.find_element(By.ID, "zoom-in").click()
    near = drawn(page)
    ActionChains(page).drag_and_drop_by_offset(page.find_element(By.ID, "map"), 80, 40).perform()
    assert len({whole, near, drawn(page)}) == 3
    page.find_element(By.ID, "fit").click()
    assert drawn(page) == whole


def test_a_phone_needs_no_sideways_scrolling(page):
    metrics = {"width": 375, "height": 740, "deviceScaleFactor": 2, "mobile": True}
    page.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    page.refresh()
    assert page.execute_script("return document.documentElement.scrollWidth") == 375
    page.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_the_index_has_a_verdict_and_a_thumbnail_for_each_voyage(browser, batch):
    browser.get((batch / "index.html").as_uri())
    assert [badge.text for badge in browser.find_elements(By.CLASS_NAME, "badge")] == ["Failed", "Passed"]
    [thumbnail] = browser.find_elements(By.TAG_NAME, "img")
    WebDriverWait(browser, 60).until(lambda _: thumbnail.get_property("naturalWidth") > 0)
    thumbnail.click()
    assert browser.title == NAME


def test_half_an_hour_beside_a_fine_coastline_stays_under_3_mb(examples, tmp_path):
    scenario = json.loads(examples["open-sea"].read_text())
    start = scenario["ownShip"]["waypoints"][0]["position"]
    coast = [(start["lon"] - 0.1 + k * 1e-6, start["lat"] - 0.03 + k % 2 * 1e-5) for k in range(200_000)]
    (tmp_path / "coast.geojson").write_text(json.dumps({"type": "LineString", "coordinates": coast}))
    scenario["searoom"] = scenario.get("searoom", {}) | {"chart": "coast.geojson", "waters": "open"}
    (tmp_path / "a.json").write_text(json.dumps(scenario))
    assert searoom.run(tmp_path / "a.json", tmp_path).summary["duration_s"] > 1800
    assert (tmp_path / "report.html").stat().st_size < 3e6
