"""The page, in headless Chromium."""

import os
import shutil
from urllib.parse import unquote, urlencode
from xml.etree import ElementTree

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait


class Page:
    def __init__(self, driver, url):
        self.driver = driver
        self.url = url
        self.until = WebDriverWait(driver, 30, 0.02).until

    def open(self, **state):
        self.driver.get(f"{self.url}?{urlencode(state)}")

    def all(self, selector):
        return self.until(lambda _: self.driver.find_elements(By.CSS_SELECTOR, selector))

    def one(self, selector):
        return self.all(selector)[0]

    def wait_for_text(self, selector, text):
        script = "return document.querySelector(arguments[0])?.textContent ?? ''"
        self.until(lambda _: text in self.driver.execute_script(script, selector))

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)


@pytest.fixture(scope="module")
def driver():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as started:
        yield started


@pytest.fixture
def page(driver, server):
    driver.set_window_size(1200, 800)
    yield Page(driver, server.url)
    # The browser also logs each request that the server rightly refuses.
    assert [entry for entry in driver.get_log("browser") if entry["source"] != "network"] == []


def test_a_search_by_keyboard_alone(page):
    page.open()
    page.press("[verb: ea")
    page.wait_for_text("#query-choices", "eat")
    page.press(Keys.TAB, ", arg: $who $what]", Keys.ENTER)
    assert len(page.all(".concordance summary")) == 50
    assert "q=%5Bverb%3A+eat" in page.driver.current_url
    assert [mark.text for mark in page.one("summary .kwic").find_elements(By.TAG_NAME, "mark")][::2] == [
        "girl", "apple"]
    page.one(".concordance summary").send_keys(Keys.ENTER)
    assert "nsubj" in page.one("svg.arcs").text
    page.one("#search-status a").send_keys(Keys.ENTER)
    page.wait_for_text("#search-status", "51–100 of")
    page.driver.back()
    page.wait_for_text("#search-status", "1–50 of")


def test_an_error_is_shown_in_place(page):
    page.open(q="[noun: girl] selcet $x")
    page.wait_for_text("#query-error", "column 14")
    assert page.one("#query").get_property("selectionStart") == 13


def test_a_bar_leads_to_its_sentences(page):
    page.open(q="[verb: eat, arg: _ $what] count by $what")
    bars = page.all("#results .chart a")
    assert [bar.text.split() for bar in bars] == [["apple", "200"], ["bone", "100"]]
    bars[1].click()
    assert all("bone" in row.text for row in page.all(".concordance summary"))


def test_a_search_can_be_stopped(page, endless_query):
    page.open(q=endless_query)
    page.one("#stop:enabled").click()
    page.wait_for_text("#search-status", "Stopped.")


def test_corpus_text_is_never_markup(page):
    word = "<script>document.title='taken'</script>"
    page.open(q="[core: $w, sent: 1501] count by $w")
    page.wait_for_text("#results", word)
    page.open(q="[core: $w, sent: 1501]")
    page.one(".concordance summary").click()
    picture = page.one("a[download$='.svg']").get_attribute("href").partition(",")[2]
    assert word in ElementTree.fromstring(unquote(picture)).itertext()
    page.one(".proplet a").click()
    page.wait_for_text(".owner", word)
    page.wait_for_text("#line .sentence", "onerror")
    assert page.driver.find_elements(By.CSS_SELECTOR, "main script, main img") == []
    assert page.driver.title != "taken"


@pytest.mark.parametrize("verb, leftward", [("אכלה", True), ("吃", False)])
def test_words_stand_in_their_reading_direction(page, verb, leftward):
    page.open(q=f"[verb: {verb}, arg: _ $a $b]")
    page.one(".concordance summary").click()
    for selector in (".kwic mark", "svg text[font-size='15']"):
        places = [word.rect["x"] for word in page.all(selector)]
        assert len(places) == 3
        assert places == sorted(places, reverse=leftward)


def test_a_link_moves_along_the_word_bank(page):
    page.open(view="bank", word="girl")
    page.wait_for_text(".profile", "eat")
    page.driver.find_element(By.LINK_TEXT, "eat").click()
    page.wait_for_text(".owner", "eat")
    assert "arg: girl apple" in page.one(".members .marked").text


def test_a_derivation_and_a_question(page):
    page.open(view="language")
    page.one("#sentence").clear()
    page.one("#sentence").send_keys("Julia sleeps.", Keys.ENTER)
    page.wait_for_text(".step h2", "Julia")
    page.one(".stepper input").send_keys(Keys.END)
    page.wait_for_text(".step", "verb: sleep")
    page.one("#question").send_keys("Who ate a bone?", Keys.ENTER)
    assert "dog" in page.one(".answer").text
    assert "bone" in page.one("blockquote").text


def test_a_narrow_window_needs_no_scrolling_sideways(page):
    page.driver.set_window_size(380, 700)
    views = {".kwic": {"q": "[noun: $n, mdr: $a]"}, ".chart": {"q": "[noun: $n] count by $n"},
             ".arcs": {"view": "bank", "word": "eat", "at": "1.3"}, "#sentence": {"view": "language"}}
    for selector, state in views.items():
        page.open(**state)
        page.one(selector)
        assert page.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")


def test_a_link_alone_changes_nothing(page, start_server, tmp_path):
    with start_server(tmp_path / "new", "--write") as writing:
        page.url = writing.url
        page.open(q="insert [noun: aardvark]")
        confirm = page.one("#query-error button")
        assert writing.call("bank")["proplets"] == 0
        confirm.click()
        page.wait_for_text("#about", "1 proplet")
