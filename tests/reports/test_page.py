"""The HTML report, in real Chromium."""

import shutil
from pathlib import Path

import pytest

import jointcheck
from joints import HOSTILE

CHROMIUM = shutil.which("chromium")
FLAGS = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update --disable-sync"
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH; .ci/run installs it")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS.split())


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report, and afterwards insists that it raised nothing and fetched nothing."""
    page, faults = browser.new_page(viewport={"width": 1500, "height": 950}), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("dialog", faults.append)
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))

    def show(report):
        report.write(tmp_path / "report.html")
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.close()
    assert not faults


def rows(page):
    return page.locator("#joints tbody tr").all_inner_texts()


def test_it_opens_on_the_worst_joint_with_its_drawing_and_working(opened, frame):
    page = opened(frame)
    text = page.inner_text("#detail")
    assert "B5 W16x36" in text and "✕ fail" in text and "68 kip" in text and "A490" in text
    counts = [page.locator(f"#detail .views .{kind}").count() for kind in ("bolt", "force")]
    assert counts == [4, 4] and page.locator("#detail .views .tear").count() > 0
    assert {"3", "1 1/4"} <= set(page.locator("#detail .views text").all_text_contents())
    page.click("#detail a:has-text('bolt shear')")
    assert "π × (0.75 in)² / 4 = 0.4418 in²" in page.inner_text("#detail")


def test_units_switch_in_tables_and_drawings(opened, frame):
    page = opened(frame)
    page.select_option("#units", "si")
    assert "302.5 kN" in page.inner_text("#detail") and " kip" not in page.inner_text("#detail")
    assert "76.2" in page.locator("#detail .views text").all_text_contents()


def test_a_click_in_the_model_opens_the_joint_and_status_has_a_shape(opened, frame):
    page = opened(frame)
    joint = next(joint for joint in frame.joints if joint.name.startswith("B6"))
    page.click(f"#model [data-joint='{joint.id}']")
    page.wait_for_selector(f"#detail h2:has-text('{joint.id}')")
    assert "weld_leg" in page.inner_text("#detail")
    shapes = {
        page.locator(f"#model .{status}").first.get_attribute("d") for status in ("pass", "fail", "incomplete")
    }
    assert len(shapes) == 3


def test_the_table_groups_filters_searches_and_sorts(opened, frame):
    page = opened(frame)
    assert len(rows(page)) == 4 and "+5 pass" in rows(page)[0]  # the frame has four different details
    page.uncheck("#grouped")
    assert len(rows(page)) == 22
    page.click("[data-sort=name]")
    assert "B1 " in rows(page)[0]
    page.select_option("#status", "incomplete")
    assert len(rows(page)) == 4 == page.locator("#model [data-joint]:visible").count()
    page.fill("#search", "b7")
    assert len(rows(page)) == 2


def test_printing_lays_out_every_calculation(opened, frame):
    page = opened(frame)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert page.locator("#package article:visible").count() == 6  # four details, two of them with two statuses
    assert page.locator("#package details:not([open])").count() == 0 and not page.is_visible("#filters")
    assert page.pdf().count(b"/Type /Page\n") > 6


def test_advisory_models_and_curves_are_shown(opened):
    page = opened(jointcheck.check(Path(__file__).parents[2] / "samples" / "lee-kim-2014" / "model.ifc"))
    assert page.locator("#detail tr.advisory").count() > 0
    assert (
        page.locator("#detail img.plot").first.evaluate("image => image.decode().then(() => image.width)") > 0
    )


def test_a_hostile_name_stays_text(opened, hostile):
    page = opened(hostile)
    assert HOSTILE in page.inner_text("#detail h2") and HOSTILE in rows(page)[0]
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)


def test_five_thousand_joints_are_laid_out_a_page_at_a_time(opened, frame):
    joints = [
        frame.joints[n % 22].model_copy(
            update={"id": f"J-{n:08}", "position_mm": (n % 70 * 900, n // 70 * 900, 0)}
        )
        for n in range(5000)
    ]
    page = opened(jointcheck.Report(**dict(frame) | {"joints": joints}))
    page.uncheck("#grouped")
    assert len(rows(page)) == 200
    page.fill("#search", "J-00004999")
    page.click("#joints tbody tr")
    page.wait_for_selector("#detail h2:has-text('J-00004999')")
    assert len(rows(page)) == 1


def test_a_report_without_joints_says_so(opened, frame):
    page = opened(jointcheck.Report(**dict(frame) | {"joints": [], "members": []}))
    assert "No joint" in page.inner_text("#detail")
