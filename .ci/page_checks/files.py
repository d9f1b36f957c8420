"""The page says of files what `info`, `verify`, `plot` and `survey` do."""

import functools
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import expect
from support import kartspec

from .visit import PAGE, Visit, assert_same, command, corpus, largest, words

FOLDERS = ["rkg", "rksys", "mk8-replay", "mk8-ghost-assembled", "mk8dx-ghost", "mk8dx-replay", "bin-synthetic"]


def shown_info(it: Visit) -> list[str]:
    return words(" ".join(it["#report .facts, #report table"].all_inner_texts()))


def assert_info(it: Visit, file: Path) -> None:
    heading, facts = kartspec("info", file).split("\n", 1)
    expect(it["#report h2"]).to_contain_text(heading.removeprefix(f"{file}: "))
    assert_same(shown_info(it), words(facts))


def assert_verdict(it: Visit, file: Path) -> None:
    verified = command("verify", "--verbose", file)
    expect(it["#verdict"]).to_contain_text("Failed" if verified.returncode else "Valid")
    wanted = [line.split(f"{file}: ", 1)[1] for line in verified.stderr.splitlines()]
    assert_same(sorted(it["#report .message .text"].all_text_contents()), sorted(wanted))


def a_first_visit_shows_a_sample(it: Visit) -> None:
    assert_info(it, Path("samples/wii.rkg"))
    expect(it["#picture img"]).to_be_visible()
    expect(it[".cm-content"]).to_contain_text("id: rkg")
    it.screenshot("first")


def each_format_is_recognised_and_summed_up(it: Visit) -> None:
    for file in map(largest, FOLDERS):
        it.open(file)
        assert_info(it, file)
        assert_verdict(it, file)
        drawn = command("plot", file, "-o", "-")
        if drawn.returncode:
            expect(it["#picture img"]).to_be_hidden()
        else:
            assert_same(it.download("#download-plot"), (f"{file.stem}.svg", drawn.stdout.encode()))
            assert it["#picture img"].evaluate("image => image.naturalWidth")
        if file.parent.name == "mk8-replay":
            it.screenshot("replay")


def a_picture_takes_another_file_and_a_lap(it: Visit) -> None:
    it["#file"].select_option(label="deluxe.dat (sample)")
    it["#plot-with"].select_option(label="deluxe-rival.dat")
    it["#plot-lap"].fill("2")
    it.settle()
    drawn = kartspec("plot", "samples/deluxe.dat", "samples/deluxe-rival.dat", "--lap", 2, "-o", "-")
    assert_same(it.download("#download-plot")[1], drawn.encode())


def damage_is_named_and_shown(it: Visit) -> None:
    for file in corpus("rkg-damaged"):
        it.drop(file)
        assert_verdict(it, file)
    it.screenshot("damaged")
    it.page.get_by_role("button", name="Show").first.click()
    expect(it[".field.pinned:has(.remark.error)"]).to_be_in_viewport()
    it.set("header.location", "1")
    expect(it["#changes"]).to_contain_text("it was damaged before this change: crc")

    it.drop(it.write("notes.txt", "Nothing of Mario Kart's."))
    expect(it["#no-fields"]).to_contain_text("not those of any known format")
    it["#read-as"].select_option("rkg")
    expect(it["#error"]).to_contain_text("header.magic")
    it.drop(it.write("empty.rkg", ""))
    expect(it["#verdict"]).to_contain_text("Failed")


def a_list_is_compared_with_the_ghosts_in_its_folder(it: Visit) -> None:
    save = it.folder / "save"
    save.mkdir()
    for file in corpus("deluxe-ghost-list") + corpus("mk8dx-ghost")[1:]:
        shutil.copy(file, save)
    it.drop(save)
    expect(it["#file option"]).to_have_count(len(list(save.iterdir())))
    it.reload()
    it["#open-folder"].set_input_files(save)
    expect(it["#file option:checked"]).to_have_text("save/ghostlist.dat")
    it.settle()
    expect(it["#verdict"]).to_contain_text("1 warning")
    assert_verdict(it, save / "ghostlist.dat")


def all_files_are_ranked_and_surveyed(it: Visit) -> None:
    folder = it.folder
    it.drop(*(it.write(f"{index:03}.rkg", file.read_bytes()) for index, file in enumerate(corpus("rkg"))))
    it.tab("All files")
    expect(it["#overview h2"]).to_have_text(command("verify", folder).stderr.splitlines()[-1])
    ranked = kartspec("info", folder, "--sort", "track").replace(f"{folder}/", "")
    assert_same(words(it["#overview table"].inner_text()), words(ranked))
    it.screenshot("all-files")

    def assert_survey(*options: str) -> None:
        it.settle()
        table, _, remarks = kartspec("survey", folder, *options).replace(f"{folder}/", "").partition("\nRemarks\n")
        assert_same(words(" ".join(it["#survey :is(h2, table, .footnote)"].all_inner_texts())), words(table))
        assert_same(words(" ".join(it["#survey li"].all_text_contents())), words(remarks))

    it.tab("Survey")
    assert_survey()
    it["#survey-unknown"].check()
    assert_survey("--unknown")
    it.screenshot("survey")
    it["#survey-fields"].fill("header.*")
    it["#survey-by"].fill("controller")
    assert_survey("--unknown", "--field", "header.*", "--by", "controller")


def a_replay_is_shown_to_its_last_byte(it: Visit) -> None:
    file = largest("mk8-replay")
    it.tab("Fields")
    it.open(file)
    it["#offset"].fill(f"{file.stat().st_size - 1:x}")
    expect(it["#detail b"]).to_have_text("picture")
    expect(it[f'.byte[data-offset="{file.stat().st_size - 1}"]']).to_have_text(f"{file.read_bytes()[-1]:02x}")
    # What keeps it quick is that only the lines in view exist.
    assert it["#view *"].count() < 3000


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def it_works_from_a_static_host(it: Visit) -> None:
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=str(PAGE.parent))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        it.context.set_offline(False)
        it.address = f"http://127.0.0.1:{server.server_port}/{PAGE.name}"
        it.page.goto(it.address)
        it.settle()
        assert_info(it, Path("samples/wii.rkg"))
        server.shutdown()


def it_carries_the_licences_of_its_libraries(it: Visit) -> None:
    notices = it.page.evaluate("document.getElementById('licences').content.textContent")
    for expected in ["serde_json", "@codemirror/view", "Permission is hereby granted"]:
        assert expected in notices, expected


CHECKS = [
    a_first_visit_shows_a_sample,
    each_format_is_recognised_and_summed_up,
    a_picture_takes_another_file_and_a_lap,
    damage_is_named_and_shown,
    a_list_is_compared_with_the_ghosts_in_its_folder,
    all_files_are_ranked_and_surveyed,
    a_replay_is_shown_to_its_last_byte,
    it_works_from_a_static_host,
    it_carries_the_licences_of_its_libraries,
]
