import pytest
from live_support import PROGRAM, free_port, wait_for
from nmea_peer import Peer, particulars, rmc, vdm
from selenium.webdriver.common.by import By

NAME = "<B>TANKER"


@pytest.mark.parametrize("width", [1400, 375])
def test_the_page_follows_the_voyage_and_never_shows_a_stale_order(browser, north, width):
    def text(name):
        return browser.find_element(By.ID, name).text

    port, seconds = free_port(), iter(range(10**6))
    metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        with Peer(PROGRAM, north, "--view", str(port)) as peer:
            browser.get(f"http://127.0.0.1:{port}/")
            wait_for(lambda: text("state") != "Connecting")
            assert text("steer") == "–"
            report = vdm(type=1, mmsi=257000002, status=0, lat=57.05, lon=20, speed=6, course=180, heading=180)
            peer.send([*particulars(257000002, NAME, 100, 16), *report])

            def shows_the_order():
                second = next(seconds)
                peer.ask([rmc(second, 57 + second * 2.77e-5, 20, 6, 0)])
                return text("state") == "Under way"

            wait_for(shows_the_order, pause=0.3)
            assert f"to starboard for {NAME}, Rule 14" in text("next") and "head-on" in text("ships")
            assert text("steer").endswith("°") and text("speed").endswith(" kn")
            assert browser.find_elements(By.TAG_NAME, "b") == []
            assert browser.execute_script("return document.documentElement.scrollWidth") <= width
            wait_for(lambda: "No fix" in text("alarms"))
            assert text("steer") == text("next") == "–"
            assert browser.get_log("browser") == []
        wait_for(lambda: "No contact" in text("alarms"))
    finally:
        browser.get("about:blank")
        browser.get_log("browser")
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
