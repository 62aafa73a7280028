import base64
import platform
import re
import sys
from dataclasses import replace

import pytest
from selenium.webdriver.common.by import By

from certify import __version__
from certify._paper.claims.evaluation import evaluate, evaluate_all
from certify._paper.report.page import page
from certify._studies.steps import Status

in_browser = pytest.mark.needs("chromium", "chromedriver")


@pytest.fixture
def opened(browser, whole_run):
    browser.set_window_size(1000, 900)
    browser.get((whole_run[0] / "report.html").as_uri())
    return browser


def test_it_needs_nothing_from_outside(whole_run):
    targets = re.findall(
        r'(?:src|href)="([^"]*)"', (whole_run[0] / "report.html").read_text("utf-8")
    )
    assert targets
    assert all(target.startswith(("#", "data:")) for target in targets)


@in_browser
def test_what_a_referee_sees(opened):
    sections = [
        section.get_attribute("id") for section in opened.find_elements(By.TAG_NAME, "section")
    ]
    assert sections == ["verdict", "claims", "trust", "findings", "evidence", "figures", "path"]
    verdict = opened.find_element(By.ID, "verdict")
    assert re.search("verified.*Theorem 1.1.*Theorem 1.2.*our transcription", verdict.text, re.S)
    assert verdict.location["y"] + verdict.size["height"] < 800
    headings = [th.text for th in opened.find_elements(By.CSS_SELECTOR, "#claims th")]
    assert headings == ["Supporting results", "Figures", "Our extensions, not in the paper"]
    assert (
        opened.execute_script("return [...document.images].map(i => i.naturalWidth > 0)")
        == [True] * 3
    )
    opened.execute_script("document.querySelectorAll('details').forEach(d => d.open = true)")
    heights = (
        "return [...document.querySelectorAll('math')].map(m => m.getBoundingClientRect().height)"
    )
    assert min(opened.execute_script(heights)) > 4
    links = opened.execute_script("return [...document.links].map(a => a.hash.slice(1))")
    assert all(opened.find_elements(By.ID, id) for id in set(links))
    assert opened.get_log("browser") == []


@in_browser
def test_stepping_along_the_path(opened):
    current, forward = (opened.find_element(By.ID, id) for id in ("current", "next"))
    assert "1/450 (improves) -1/50 -77/450 -9/10" in current.text
    for t in range(1, 16):
        forward.click()
        assert current.text.startswith(f"Vertex {t} = ")
        assert current.text.count("improves") == (t < 15)
    assert not forward.is_enabled()
    opened.find_element(By.ID, "previous").click()
    assert current.text.startswith("Vertex 14 = ")
    opened.find_element(By.CSS_SELECTOR, '[data-go="4"]').click()
    assert "(1, 0, 4/15, -44/225)" in current.text


@in_browser
def test_on_a_narrow_screen_and_on_paper(opened):
    opened.set_window_size(500, 800)
    assert opened.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    assert base64.b64decode(opened.print_page()).startswith(b"%PDF")
    opened.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    shown = [opened.find_element(By.ID, id).is_displayed() for id in ("stepper", "whole-path")]
    opened.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert shown == [False, True]


def test_mathematics_is_typeset_in_sentences_too(whole_run):
    html = (whole_run[0] / "report.html").read_text("utf-8").partition("<body>")[2]
    prose = re.sub(r"<(pre|script|code)>.*?</\1>|<[^>]*>", " ", html, flags=re.S)
    assert re.findall(r"\S*(?:[$\\^_]|\bphi\b|&gt;=)\S*", prose) == []
    assert 'class="latex"' not in html
    assert "<msup><mn>2</mn><mi>d</mi></msup>" in html.partition('id="claims"')[0]


def test_the_page_follows_from_the_results_alone(whole_run, bench):
    def undrawn(html):
        return re.sub(rb'<img src="data:image/svg\+xml;base64,[^"]*"', b"", html)

    elsewhere = undrawn((whole_run[0] / "report.html").read_bytes())
    assert undrawn(page(evaluate_all(bench), bench)) == elsewhere
    for stray in (str(whole_run[0].parent), sys.prefix, __version__, platform.python_version()):
        assert stray.encode() not in elsewhere


def test_a_failure_comes_first_and_text_stays_text(bench):
    results = evaluate(bench, [])
    outcome = results.outcomes[1]
    step = replace(outcome.steps[0], status=Status.REFUTED, detail="<script>x</script>")
    outcomes = (
        results.outcomes[0],
        replace(outcome, status=Status.REFUTED, steps=(step,)),
        *results.outcomes[2:],
    )
    html = page(replace(results, outcomes=outcomes), bench).decode()
    assert "&lt;script&gt;x" in html.partition("Theorem 1.1")[0].partition("Verdict: rejected")[2]
    assert "<script>x" not in html
