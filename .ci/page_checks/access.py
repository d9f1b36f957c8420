"""The page serves a keyboard, a dark room and a phone, and runs nothing that a file or a spec says."""

from pathlib import Path

from playwright.sync_api import expect
from support import MARKUP, MARKUP_SPEC, kartspec

from .editing import set_by_command
from .visit import Visit, assert_same, largest

TABS = ["Summary", "Fields", "Table", "Survey", "All files"]
MOST_STOPS = 40
# What sticks out at the right, and is in nothing that scrolls or cuts it.
OVERFLOWING = """() => [...document.querySelectorAll("body *")]
    .filter(it => it.checkVisibility() && it.getBoundingClientRect().right > innerWidth + 1)
    .filter(it => !it.closest(".table *, .cm-scroller *, .field *"))
    .map(it => it.id || it.className || it.tagName)"""


def keys_alone_change_and_download_a_ghost(it: Visit) -> None:
    keyboard = it.page.keyboard

    def tab_to(selector: str) -> None:
        for _ in range(MOST_STOPS):
            keyboard.press("Tab")
            if it[f"{selector}:focus"].count():
                return
        raise AssertionError(f"Tab does not reach {selector}")

    file = largest("rkg")
    tab_to("#open")
    with it.page.expect_file_chooser() as chooser:
        keyboard.press("Space")
    chooser.value.set_files(file)
    it.settle()
    tab_to("#summary-tab")
    keyboard.press("ArrowRight")
    it.settle()
    tab_to("#bytes")
    for key in ["ArrowDown", "ArrowLeft"]:
        keyboard.press(key)
    expect(it[".field.pinned"].first).to_have_attribute("data-path", "header.track")
    keyboard.press("Shift+Tab")
    tab_to("#fields")
    for key in ["Home", "ArrowDown", "ArrowDown", "ArrowDown", "Enter"]:
        keyboard.press(key)
    it.settle()
    keyboard.type("Moo Moo Meadows\n")
    expect(it.field("header.track")).to_contain_text("moo_moo_meadows")
    expect(it["#fields"]).to_be_focused()
    # The way there leads through the editor, which must not hold on to Tab.
    tab_to(".cm-content")
    tab_to("#download")
    with it.page.expect_download() as event:
        keyboard.press("Enter")
    assert_same(event.value.path().read_bytes(), set_by_command(it, file, "track=moo_moo_meadows")[1])


def the_colours_follow_the_system(it: Visit) -> None:
    for selector in ["body", ".cm-gutters"]:
        it.page.emulate_media(color_scheme="light")
        expect(it[selector]).to_have_css("background-color", "rgb(255, 255, 255)")
        it.page.emulate_media(color_scheme="dark")
        expect(it[selector]).to_have_css("background-color", "rgb(22, 24, 29)")


def everything_fits_a_phone(it: Visit) -> None:
    it.page.set_viewport_size({"width": 360, "height": 740})
    it.reload()
    it.open(next(Path("samples").glob("gs*")))
    for name in TABS:
        it.tab(name)
        assert_same(it.page.evaluate(OVERFLOWING), [])
        it.screenshot(f"narrow-{name}", "light")
    it.tab("Fields")
    it.set("summary.race.track", "water_park")
    expect(it["#changes"]).to_contain_text("water_park")
    assert_same(it.page.evaluate(OVERFLOWING), [])
    it.screenshot("narrow-edit", "dark")
    it["#about-field button"].first.click()
    it.expect_line("id: track")
    assert_same(it.page.evaluate(OVERFLOWING), [])
    it.screenshot("narrow-spec", "dark")


def markup_stays_text(it: Visit) -> None:
    def assert_no_markup() -> None:
        expect(it["img:not(#picture img), u, i:not(.bar i), main script, a[href^='javascript']"]).to_have_count(0)

    file = it.folder / "<img src=x onerror=alert(1)>.rkg"
    kartspec("set", "samples/wii.rkg", "mii.name=<u>\u202e&lt;", "mii.creator_name=</script>", "-o", file)
    it.open(file)
    expect(it["#file option:checked"]).to_have_text(file.name)
    for name in ["Summary", "Survey", "All files"]:
        it.tab(name)
        expect(it["[role=tabpanel]:visible"]).to_contain_text("<u>\\u{202e}&lt;")
        assert_no_markup()

    it.open(Path(MARKUP_SPEC), it.write("markup.bin", b"\0<u>|`"))
    it.tab("Table")
    for text in MARKUP:
        expect(it["#tables"]).to_contain_text(text)
    assert_no_markup()
    it.tab("Fields")
    it.pick("nasty")
    expect(it["#about-field"]).to_contain_text(MARKUP[0])
    expect(it["#names"]).to_contain_text(MARKUP[-1])
    it.replace_in_spec("enum: kinds", "enum: '<u>'")
    expect(it["#diagnostics"]).to_contain_text("<u>")
    assert_no_markup()


CHECKS = [keys_alone_change_and_download_a_ghost, the_colours_follow_the_system, everything_fits_a_phone, markup_stays_text]
