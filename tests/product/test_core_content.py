"""What the libretro core takes: arcade sets, tapes, and a cartridge with its tapes. And its keyboard and deck."""
from pathlib import Path

from basic.programs import ROM
from front_ends import RETURN, Core
from harness import assemble, each, haneda
from product.test_identification import pack
from product.test_listings import basic_file, write

K = 1024
MARK = 0xF000
F10 = 291
L2, R2, R3 = 1 << 12, 1 << 13, 1 << 15
COUNTS_HIGH_TAPE_INPUT = """
    outp $DF, $92 | outp $DE, 7
    again: ld b,0 | djnz $ | in a,($DD) | rla | jr nc,again | ld hl,$C100 | inc (hl) | jr again"""


def chips_named(names):
    program = "ld a,($4000) | ld hl,$8000 | add a,(hl) | ld ($C100),a"
    return dict(zip(names, [assemble(program, 16 * K), b"\2" * 16 * K, b"\3" * 8 * K]))


def tape(name, **programs):
    """Each program leaves its number at MARK."""
    return write(name, "".join(basic_file(title, f"10 POKE &H{MARK:X},{n}") for title, n in programs.items()))


def unpacked(archive, members, name):
    """As the front end hands over one file of an archive."""
    write(name, members[name])
    return f"{pack(archive, members)}#{name}"


def runs_until(core, condition, most_frames=1500):
    for _ in range(0, most_frames, 20):
        core.run(20)
        if condition():
            return True
    return False


# ---- Archives ----


@each(
    "names, machine",
    [
        (["cb6105.bin", "cb6106.bin", "cb6107.bin"], "auto"),
        (["epr-7356.ic1", "epr-7357.ic2", "epr-7358.ic3"], "auto"),
        (["1.rom", "2.rom", "3.rom"], "arcade"),
    ],
)
def test_one_chip_brings_its_whole_set(names, machine):
    with Core(unpacked("set.zip", chips_named(names), names[1]), machine=machine) as core:
        core.run(10)
        assert core.peek(0xC100) == [5]


def test_a_set_of_any_names_as_a_subsystem():
    with Core(pack("set.zip", chips_named("123")), subsystem="arcade") as core:
        core.run(10)
        assert core.peek(0xC100) == [5]


@each("picked, mark", [("README.md", 1), ("b.sg", 2)])
def test_notes_are_passed_over_but_a_program_that_is_picked_is_not(picked, mark):
    members = {"README.md": b"# A game\n\nIt is for the SG-1000.\n", "a.sg": assemble("ld a,1 | ld ($C100),a")}
    if picked == "b.sg":
        members[picked] = assemble("ld a,2 | ld ($C100),a")
    with Core(unpacked("games.zip", members, picked)) as core:
        core.run(10)
        assert core.peek(0xC100) == [mark]


# ---- Tapes ----


@each("content, subsystem", [("basic.sc a.bit", "tape"), ("both.m3u", "")])
def test_a_cartridge_loads_its_tape_in_a_hurry(content, subsystem):
    write("both.m3u", f"{write('basic.sc', ROM.read_bytes())}\n{tape('a.bit', A=5)}\n")
    with Core(content, subsystem=subsystem, board="basic3b") as core:
        assert runs_until(core, lambda: core.ask("is-hurrying"))
        assert runs_until(core, lambda: core.peek(MARK) == [5])
        assert runs_until(core, lambda: not core.ask("is-hurrying"))


def test_the_option_chooses_among_the_programs_of_whichever_tape_is_in():
    write("tapes.m3u", f"{tape('a.bit', ONE=1, TWO=2)}\n{tape('b.bit', THREE=3, FOUR=4)}|Side B\n")
    with Core("tapes.m3u", tape_program="2 FOUR") as core:
        core.run(40)
        assert core.peek(MARK) == [1]
        core.set(tape_program="2 TWO")
        core.run(40)
        assert core.peek(MARK) == [2]
        core.do("change-disk", 1)
        core.do("write-disk-label", "label")
        core.run(1)
        core.set(tape_program="2 FOUR")
        core.run(40)
        assert (core.peek(MARK), Path("label").read_text(), core.ask("disk-index")) == ([4], "Side B", 1)
    with Core("a.bit", tape_program="2 TWO") as core:
        core.run(40)
        assert core.peek(MARK) == [2]


def test_a_tape_of_several_programs_points_to_the_option_once():
    with Core(tape("a.bit", ONE=1, TWO=2)) as core:
        core.run(2)
    advice = [message for message in core.messages if "Core Options" in message]
    assert len(advice) == 1 and "2 TWO" in advice[0] and "#NAME" not in advice[0]


def test_the_decks_buttons_and_key():
    """The program looks at the tape too seldom to start it."""

    def hears_tape():
        core.run(8)
        before = core.peek(0xC100)
        core.run(8)
        return core.peek(0xC100) != before

    def press(button):
        core.do("hold-buttons", button)
        core.run(1)
        core.do("hold-buttons", 0)

    with Core(write("a.sc", assemble(COUNTS_HIGH_TAPE_INPUT)), machine="sc3000") as core:
        core.do("add-disk", write("tone.bit", "1" * 1200))
        assert not hears_tape()
        press(R2)
        assert hears_tape()
        press(R3)
        assert not hears_tape()
        core.type(chr(F10))
        assert hears_tape()
        core.run(60)
        press(R2)
        assert not hears_tape()
        press(L2)
        press(R2)
        assert hears_tape()


@each("ahead, instances", [(0, 1), (1, 1), (1, 2)])
def test_what_basic_saves_is_recorded_once(ahead, instances):
    with Core(write("a.bas", "10 REM KEPT"), ahead=ahead, instances=instances) as core:
        core.run(30)
        core.type(f"save{chr(RETURN)}")
        assert runs_until(core, Path("saves/a-tape.wav").exists)
    [recording] = Path("saves").glob("*.wav")
    extracted = haneda("tape", "extract", recording, "-o", "out").stdout.strip()
    assert b"KEPT" in Path(extracted).read_bytes() and not core.messages


# ---- RetroArch's own keys ----


@each("machine, has_keyboard", [("sc3000", True), ("sg1000", False)])
def test_typing_h_does_not_reset_a_computer(machine, has_keyboard):
    with Core(write("a.sg", assemble("ld hl,$C100 | ld (hl),0 | again: jr again")), machine=machine) as core:
        core.run(5)
        core.do("poke", f"{0xC100} 9")
        core.do("press", ord("h"))
        core.do("reset")
        core.run(5)
        assert core.peek(0xC100) == [9 if has_keyboard else 0]
        assert any("Scroll Lock" in message for message in core.messages) == has_keyboard
        core.do("release", ord("h"))
        core.do("reset")
        core.run(5)
        assert core.peek(0xC100) == [0]
