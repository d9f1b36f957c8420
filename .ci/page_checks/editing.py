"""Changing values gives the files, and the names, that `set` does."""

import json
import tempfile
from pathlib import Path

from playwright.sync_api import expect
from support import kartspec

from .visit import Visit, assert_same, command, corpus, largest, words


def set_by_command(it: Visit, file: Path, *arguments: object) -> tuple[str, bytes]:
    folder = Path(tempfile.mkdtemp(dir=it.folder))
    kartspec("set", file, *arguments, "-o", f"{folder}/")
    [made] = folder.iterdir()
    return made.name, made.read_bytes()


def fields_and_bytes_light_each_other(it: Visit) -> None:
    file = largest("rkg")
    it.open(file)
    it.tab("Fields")
    expect(it[".field-pane .headings > *"]).to_have_text(["Offset", "Size", "Field", "Value"])
    it.field("header.character").hover()
    expect(it[".byte.lit"]).to_have_text([f"{byte:02x}" for byte in file.read_bytes()[0x08:0x0A]])
    it['.byte[data-offset="64"]'].hover()
    expect(it[".field.lit"]).to_have_attribute("data-path", "header.mii.name")


def a_name_is_offered_and_the_change_is_listed(it: Visit) -> None:
    file = Path("samples/wii.rkg")
    it.tab("Fields")
    it.field("header.track").click()
    it["#names select"].select_option("rainbow_road")
    it["#set"].click()
    expect(it.field("header.track")).to_contain_text("rainbow_road")
    it.settle()
    name, changed = it.download()
    assert_same((name, changed), set_by_command(it, file, "track=rainbow_road"))
    differences = kartspec("diff", file, it.write(name, changed)).split("\n", 1)[1]
    assert_same(words(it["#changes tbody"].inner_text()), words(differences))
    it.field("header.track").hover()
    it.screenshot("edit")


def each_kind_of_value_is_set_undone_and_redone(it: Visit) -> None:
    file = next(file for file in corpus("rkg") if file.read_bytes()[-8:-4] == b"CKGD")
    it.open(file)
    it.tab("Fields")
    changes = {"header.mii.name": "Daisy ★", "header.total": "1:02.345", "header.location": "0x1234", "header.compressed": "false"}
    for path, value in changes.items():
        it.set(path, value)
    assignments = [f"{path}={value}" for path, value in changes.items()]
    expect(it["#changes"]).to_contain_text("the signature in its CTGP footer no longer holds")
    assert_same(it.download(), set_by_command(it, file, *assignments))
    it["#undo"].click()
    assert_same(it.download(), set_by_command(it, file, *assignments[:-1]))
    for _ in assignments[1:]:
        it.page.keyboard.press("Control+z")
    assert_same(it.download(), (file.name, file.read_bytes()))
    expect(it["#undo"]).to_be_disabled()
    it["#redo"].click()
    assert_same(it.download(), set_by_command(it, file, assignments[0]))


def flags_are_ticked(it: Visit) -> None:
    file = Path("samples/wii.rkg")
    path = "inputs.buttons[1].pressed"
    it.tab("Fields")
    it.pick(path)
    box = it["#names label:has(:not(:checked))"].first.locator("input").element_handle()
    box.check()
    flags = it["#value"].input_value()
    assert len(json.loads(flags)) == len(json.loads(kartspec("get", file, path))) + 1
    it["#set"].click()
    assert_same(it.download(), set_by_command(it, file, f"{path}={flags}"))


def a_bad_value_changes_nothing(it: Visit) -> None:
    file = Path("samples/wii.rkg")
    it.tab("Fields")
    for path, value in [("header.track", "rainbow_raod"), ("header.mii.name", "Far too long a name")]:
        it.set(path, value)
        refusal = command("set", file, f"{path}={value}", "-o", it.folder / "out").stderr
        expect(it["#value-problem"]).to_contain_text(refusal.split(f"{file}: ")[1].strip())
        expect(it["#value"]).to_have_value(value)
    it.pick("header.mii_crc")
    expect(it["#value"]).to_be_disabled()
    assert_same(it.download(), (file.name, file.read_bytes()))


def a_ghost_downloads_under_the_games_name(it: Visit) -> None:
    it.tab("Fields")
    for file in [*corpus("mk8-ghost-assembled")[::3], corpus("mk8dx-ghost")[0]]:
        it.open(file)
        it.set("summary.race.track", "water_park")
        name, changed = set_by_command(it, file, "summary.race.track=water_park")
        assert name != file.name
        expect(it["#download-name"]).to_contain_text(name)
        assert_same(it.download(), (name, changed))


def a_replay_and_a_save_are_edited(it: Visit) -> None:
    it.tab("Fields")
    for file, path, value in [(largest("mk8-replay"), "summary.race.race_id", "7"), (largest("rksys"), "main.licences[0].name", "Rosa")]:
        it.open(file)
        it.set(path, value)
        assert_same(it.download(), set_by_command(it, file, f"{path}={value}"))


def bytes_with_a_view_are_looked_into(it: Visit) -> None:
    file = Path("samples/deluxe.dat")
    paths = [{json.loads(line)["field"]: None for line in kartspec("explain", file, "--json", *flags).splitlines()} for flags in [[], ["--inside"]]]
    inner = next(path for path in paths[1] if path not in paths[0])
    outer = max((path for path in paths[0] if inner.startswith(path)), key=len)
    it.open(file)
    it.tab("Fields")
    it.pick(outer)
    it.page.get_by_role("button", name="Look inside").click()
    it.settle()
    it.pick(inner)
    expect(it["#detail b"]).to_have_text(inner)


CHECKS = [
    fields_and_bytes_light_each_other,
    a_name_is_offered_and_the_change_is_listed,
    each_kind_of_value_is_set_undone_and_redone,
    flags_are_ticked,
    a_bad_value_changes_nothing,
    a_ghost_downloads_under_the_games_name,
    a_replay_and_a_save_are_edited,
    bytes_with_a_view_are_looked_into,
]
