"""Working on a spec: the editor, its diagnostics, and its tables."""

import re
import shutil
from pathlib import Path

from playwright.sync_api import expect
from support import kartspec

from .editing import set_by_command
from .visit import Visit, assert_same, command, largest

RKG = Path("specs/mkwii/rkg.yaml")
SHAPE = """meta: { id: shape, endian: be, imports: [parts/point, /common/country] }
seq:
  - { id: magic, contents: SHAP }
  - { id: count, type: u1 }
  - { id: corners, type: point, repeat: expr, repeat-expr: count }
  - { id: made_in, type: u1, enum: country::country }
"""
POINT = "meta: { id: point, endian: be }\r\nseq:\r\n  - { id: x, type: u2 }\r\n  - { id: y, type: u2 }\r\n"
WIKI_PAGE = """{| class="wikitable"
! Offset !! Size !! Description
|-
| 0x00 || 2 || Width.
|-
| 0x04 || 2 || Height.
|}
"""
# Each of a million bytes has another million looked through.
SLOW = """meta: { id: slow }
seq:
  - { id: start, size: 1000000 }
  - { id: rest, type: u1, repeat: eos, valid: { expr: start.max >= _ } }
"""


def a_field_shows_its_line(it: Visit) -> None:
    it.tab("Fields")
    for path, spec, line in [("header.track", "rkg", r"id: track\b"), ("header.mii.height", "wii_mii", r"id: height\b"), ("inputs.buttons[1].frames", "rkg", "id: frames, type: u1")]:
        it.pick(path)
        expect(it["#spec option:checked"]).to_have_text(f"{spec}.yaml")
        it.expect_line(line)


def the_fields_follow_and_the_spec_is_kept(it: Visit) -> None:
    file = largest("rkg")
    it.open(file)
    it.tab("Fields")
    it.replace_in_spec("id: location,", "id: whereabouts,")
    it.set("header.whereabouts", "9")
    edited = RKG.read_text(encoding="utf-8").replace("id: location,", "id: whereabouts,")
    assert_same(it.download("#download-spec"), ("rkg.yaml", edited.encode()))
    assert_same(it.download(), set_by_command(it, file, "whereabouts=9", "--spec", it.write("rkg.yaml", edited)))

    it.reload()
    assert_same(it.download("#download-spec"), ("rkg.yaml", edited.encode()))
    it.tab("Fields")
    it.pick("header.whereabouts")
    it["#remove-spec"].click()
    expect(it.field("header.location")).to_be_visible()
    it.reload()
    expect(it["#remove-spec"]).to_be_hidden()


def an_import_changes_those_that_use_it(it: Visit) -> None:
    it.tab("Fields")
    it.pick("header.mii.height")
    it.replace_in_spec("id: height,", "id: tallness,")
    expect(it.field("header.mii.tallness")).to_contain_class("pinned")


def a_mistake_is_marked_at_its_line(it: Visit) -> None:
    it.tab("Fields")
    it.replace_in_spec("mkwii_ids::track", "mkwii_ids::trak")
    said = command("check", it.write(*it.download("#download-spec"))).stderr
    found = re.search(r"error\[K\d+\]: (.*trak.*)\n.*rkg.yaml:(\d+)", said)
    assert found, said
    expect(it["#diagnostics"]).to_contain_text(f"rkg.yaml:{found[2]} {found[1]}")
    expect(it["#diagnostics"]).to_contain_text("did you mean")
    expect(it[".cm-activeLine .cm-lintRange-error"]).to_contain_text("trak")
    expect(it["#spec-state"]).to_contain_text("as they last compiled")
    expect(it.field("header.track")).to_be_visible()
    it.screenshot("mistake")

    it.reload()
    it["#show-editor"].click()
    expect(it["#stale"]).to_be_visible()
    it["#show-editor"].click()
    it["#diagnostics p:has-text('trak') button"].click()
    it.expect_line("::trak")
    it.replace_in_spec("::trak", "::track")
    expect(it["#diagnostics"]).to_be_empty()
    expect(it["#spec-state"]).to_contain_text("It compiles")


def a_spec_comes_with_its_imports(it: Visit) -> None:
    shape = it.write("mine/shape.yaml", SHAPE)
    point = it.write("mine/parts/point.yaml", POINT.encode("utf-16"))
    file = it.write("square.bin", b"SHAP\x02\0\x01\0\x02\0\x03\0\x04\x01")
    it.tab("Fields")
    it.open(shape, file)
    expect(it["#diagnostics"]).to_contain_text("cannot find the import `parts/point`")
    it.drop(point)
    it.set("corners", '[{"x": 5, "y": 6}]')
    assert_same(it.download(), set_by_command(it, file, 'corners=[{"x": 5, "y": 6}]', "--spec", shape))
    it.pick("corners[0].y")
    it.expect_line("id: y")


def a_spec_is_started_for_an_unknown_file(it: Visit) -> None:
    it.open(it.write("mystery.bin", b"\x07rest"))
    it.page.get_by_role("button", name="start a spec for it").click()
    expect(it[".field .name"]).to_have_text(["■first_byte", "■(unclaimed)"])
    it.page.keyboard.press("Control+End")
    it.page.keyboard.insert_text("  - { id: word, type: str, size: 4, encoding: ASCII }")
    expect(it.field("word")).to_contain_text('"rest"')
    it.replace_in_spec("my_format", "mystery")
    expect(it["#read-as option:checked"]).to_have_text("mystery")


def a_wiki_table_becomes_a_draft(it: Visit) -> None:
    it.open(it.write("picture.bin", b"\x01\0\0\0\0\x40"))
    it["#from-wiki"].click()
    it["#wiki-page"].fill("No table here.")
    it["#wiki-draft"].click()
    expect(it["#wiki-problem"]).to_contain_text("table")
    it["#wiki-page"].fill(WIKI_PAGE)
    it.screenshot("wiki")
    it["#wiki-draft"].click()
    expect(it[".field[data-path$=height]"]).to_contain_text("64")
    expect(it["#notices"]).to_contain_text("2 bytes are unaccounted for")
    assert_same(it.download("#download-spec"), ("draft.yaml", kartspec("from-wiki", it.write("draft.txt", WIKI_PAGE)).encode()))


def the_table_is_shown_and_copied(it: Visit) -> None:
    def copied() -> object:
        it["#copy-wikitext"].click()
        expect(it["#table-status"]).to_have_text("Copied.")
        return it.page.evaluate("navigator.clipboard.readText()")

    it.context.grant_permissions(["clipboard-read", "clipboard-write"])
    it.tab("Table")
    assert_same(copied(), kartspec("docs", "--format", "mediawiki", "--page", "rkg"))
    it.screenshot("table")
    it.replace_in_spec("The finishing time", "When it was over")
    expect(it["#tables"]).to_contain_text("When it was over")
    specs = shutil.copytree("specs", it.folder / "specs")
    it.write("specs/mkwii/rkg.yaml", it.download("#download-spec")[1])
    wikitext = kartspec("docs", specs, "--format", "mediawiki", "--page", "rkg")
    assert_same(copied(), wikitext)
    assert_same(it.download("#download-wikitext"), ("rkg.wiki", wikitext.encode()))
    it["#tables a[href^='wii_mii']"].first.click()
    expect(it["#table-spec option:checked"]).to_have_text("wii_mii.yaml")
    expect(it["#tables"]).to_contain_text("creator_name")


def a_slow_spec_stops_nothing_and_loses_nothing(it: Visit) -> None:
    file = largest("mk8-replay")
    it.tab("Fields")
    it.open(file)
    it.set("summary.race.race_id", "7")
    it["#new-spec"].click()
    it.page.keyboard.press("Control+a")
    it.page.keyboard.insert_text(SLOW)
    expect(it["#read-as option:checked"]).to_have_text("slow")
    expect(it["#working"]).to_be_visible()
    expect(it["#fields-panel"]).to_have_attribute("aria-busy", "true")
    busy = it.page.workers[-1]

    quick = SLOW.replace("type: u1, repeat: eos, valid: { expr: start.max >= _ }", "size-eos: true")
    it.page.keyboard.press("Control+a")
    with busy.expect_event("close"):
        it.page.keyboard.insert_text(quick)
    expect(it[".field .name"]).to_have_text(["■start", "■rest"])
    assert_same(it.download("#download-spec")[1], quick.encode())
    assert_same(it.download()[1], set_by_command(it, file, "race_id=7")[1])


def typing_loses_no_change_that_is_under_way(it: Visit) -> None:
    file = largest("mk8-replay")
    it.tab("Fields")
    it.open(file)
    it.pick("summary.race.race_id")
    it["#value"].fill("7")
    it["#value"].press("Enter")
    it[".cm-content"].press("End")
    it.page.keyboard.type(" # Note")
    assert_same(it.download(), set_by_command(it, file, "race_id=7"))
    it.expect_line("id: race_id.* # Note")


def the_deepest_data_fits_the_stack(it: Visit) -> None:
    spec = Path("tests/language/specs/recursion.yaml")
    file = it.write("deep.bin", b"\x01" * 1000)
    it.open(spec, file)
    assert "nests more than" in command("verify", file, "--spec", spec).stderr
    expect(it["#report"]).to_contain_text("nests more than")
    it.tab("Fields")
    expect(it["#error"]).to_contain_text("nests more than")


CHECKS = [
    a_field_shows_its_line,
    the_fields_follow_and_the_spec_is_kept,
    an_import_changes_those_that_use_it,
    a_mistake_is_marked_at_its_line,
    a_spec_comes_with_its_imports,
    a_spec_is_started_for_an_unknown_file,
    a_wiki_table_becomes_a_draft,
    the_table_is_shown_and_copied,
    a_slow_spec_stops_nothing_and_loses_nothing,
    typing_loses_no_change_that_is_under_way,
    the_deepest_data_fits_the_stack,
]
