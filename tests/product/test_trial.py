"""With no flags, a program gets the machine and board that its behaviour calls for, whatever its header and name."""
import json
from pathlib import Path

from harness import assemble, decibels, each, fill, haneda, hold, registers, run_file, vram

K = 1024
HEADERS = {"none": None, "export": 0x4C, "japan": 0x3C}
WHITE = 0x3F

OLDER_MODE = registers(r0=2, r1=0xC0, r7=10)
MODE_4 = registers(r0=6, r1=0x80, r2=0xFF, r3=0xFF, r4=0xFF, r5=0xFF, r6=0xFB)
DISPLAY_ON = registers(r1=0xC0)
GOES_ON = "\nforever: call wait_frame | jr forever\n"
ENDS_HERE = "\njp finish\n"


def solid_tile():
    """Tile 2 is white, in every one of the four planes."""
    return vram(0xC00F, [WHITE]) + fill(0x40, 0xFF, 32) + vram(0x3F00, [0xD0])


def names(first_row, rows):
    return "".join(vram(0x3800 + 64 * row, [2, 0] * 32) for row in range(first_row, first_row + rows))


def program(source, name="x.bin", header="none", size=32 * K, patches=None):
    patches = dict(patches or {})
    if HEADERS[header]:
        patches[0x7FF0] = b"TMR SEGA" + bytes(7) + bytes([HEADERS[header]])
    Path(name).write_bytes(assemble(source, size, patches))
    return name


def info(*words):
    return json.loads(haneda("info", *words, "--json").stdout)


def machine(*arguments, **settings):
    return info(program(*arguments, **settings))["machine"]


def is_white(result):
    """Apart from the left column, which the BIOS leaves masked."""
    return (result.sega_colours[:, 8:] == WHITE).all()


# ---- Video modes ----


@each("name", ["x.sg", "x.sms", "x.bin"])
@each("header", HEADERS)
@each("ending", [ENDS_HERE, GOES_ON], ids=["ends", "goes on"])
def test_the_older_modes_get_the_sg1000(name, header, ending):
    found = info(program(OLDER_MODE + ending, name, header))
    assert (found["machine"], found["board"], found["machine_decided_by"]) == ("sg1000", "rom", "content")


@each("header", HEADERS)
def test_a_sc_in_the_older_modes_gets_the_sc3000(header):
    assert machine(OLDER_MODE, "x.sc", header) == "sc3000"


@each("name", ["x.sg", "x.sc", "x.sms", "x.bin"])
@each("header, expected", [("none", "mark3"), ("japan", "mark3"), ("export", "sms")])
def test_mode_4_that_works_on_both_goes_by_its_header(name, header, expected):
    assert machine(MODE_4 + solid_tile() + names(0, 1) + DISPLAY_ON + GOES_ON, name, header) == expected


def delay_loop(seconds):
    return (
        f"\nld d,{seconds * 2} | outer: ld bc,0 | inner: dec bc | ld a,b | or c | jr nz,inner | dec d | jr nz,outer\n"
    )


WAITS = {
    "a delay loop": delay_loop(5),
    "polled frames": "\nld b,0 | call wait_frames | call wait_frames | call wait_frames\n",
    "interrupts": registers(r1=0xE0)
    + "ld bc,900 | more: ei | halt | dec bc | ld a,b | or c | jr nz,more | di | jr past\n"
    + "on_interrupt: in a,(VDP_CONTROL) | ret | past:\n",
    "button 1": "\nkey: in a,($DC) | and $10 | jr nz,key\n",
    "button 2, pressed and let go": "\nkey: in a,($DC) | and $20 | jr nz,key | up: in a,($DC) | and $20 | jr z,up\n",
    "the second pad": "\nkey: in a,($DD) | and $04 | jr nz,key\n",
}
# No search of the code can follow this.
COMPUTED_JUMP = "\nld hl,onward | jp (hl) | onward:\n"


@each("wait", WAITS)
@each("title", ["", OLDER_MODE + fill(0, 0x55, 64)], ids=["dark", "title"])
def test_mode_4_after_a_long_wait(wait, title):
    source = title + WAITS[wait] + COMPUTED_JUMP + MODE_4 + solid_tile() + DISPLAY_ON
    assert machine(source, "x.sg") == "mark3"


@each(
    "setting, expected",
    [
        (MODE_4, "mark3"),
        (registers(r0=4), "sms"),
        ("ld hl,table | ld bc,$06BF | otir | jp finish | table: db 4,$80,$C0,$81,$FF,$82", "sms"),
        ("ld hl,$8004 | call set_it | ld hl,$81C0 | call set_it | jp finish | set_it: ret", "sms"),
        (OLDER_MODE, "sg1000"),
    ],
)
@each("wait", [delay_loop(120), "\nnever: in a,($DC) | and $0F | jr nz,never\n"], ids=["minutes", "four ways at once"])
def test_the_code_decides_where_the_trial_cannot_wait(setting, expected, wait):
    found = info(program(wait + setting, "x.sg" if expected != "sg1000" else "x.sms"))
    assert (found["machine"], found["machine_decided_by"]) == (expected, "content")


def test_mode_4_once_pause_is_pressed():
    assert machine("halt | on_nmi:" + MODE_4, "x.sg") == "mark3"


def test_data_that_look_like_mode_4_are_not_believed():
    assert machine(OLDER_MODE + GOES_ON + MODE_4, "x.sms") == "sg1000"


def test_mode_4_with_no_colours_yet():
    assert machine(MODE_4 + fill(0, 0x55, 64) + DISPLAY_ON, "x.sg") == "mark3"


def test_a_stray_mode_4_bit_with_no_colours_stays_on_the_tms9918a():
    assert machine(registers(r0=6, r1=0xC0) + fill(0, 0x55, 64), "x.sg") == "sg1000"


@each("source", ["ld a,100 | call wait_line", registers(r0=0x12, r10=8), registers(r8=0, r9=0)])
def test_older_modes_with_what_only_segas_chips_have(source):
    assert machine(OLDER_MODE + source, "x.sms") == "mark3"
    assert machine(OLDER_MODE + source, "x.sms", "export") == "sms"


# ---- The early VDP and the later one ----


@each(
    "setup",
    [registers(r0=4, r2=0xFF), registers(r0=4, r2=0xFF, r3=0, r4=0, r5=0xFF, r6=0xFB), MODE_4 + registers(r3=0), ""],
    ids=["unset", "zeros", "one mask", "left by the BIOS"],
)
@each("header", ["none", "japan"])
def test_programs_that_the_early_vdp_would_garble(setup, header):
    assert is_white(run_file(program(setup + solid_tile() + names(0, 24) + DISPLAY_ON, header=header)))


def test_a_name_table_mask_that_would_hide_what_was_drawn():
    result = run_file(program(MODE_4 + registers(r2=0x0E) + solid_tile() + names(16, 8) + DISPLAY_ON))
    assert (result.sega_colours[128:] == WHITE).all()


@each("header", HEADERS)
@each("ending", [ENDS_HERE, GOES_ON], ids=["ends", "goes on"])
def test_a_name_table_mask_that_repeats_what_was_drawn(header, ending):
    name = program(MODE_4 + registers(r2=0xFE) + solid_tile() + names(0, 8) + DISPLAY_ON + ending, header=header)
    assert (run_file(name, finishes=False).sega_colours[128:] == WHITE).all()


def test_an_export_program_that_never_knew_of_the_mask_keeps_the_later_vdp():
    setup = registers(r0=6, r2=0x0E, r3=0xFF, r4=0xFF, r5=0xFF, r6=0xFB)
    assert machine(setup + solid_tile() + names(0, 8) + DISPLAY_ON, header="export") == "sms"


def test_unset_registers_count_while_the_program_may_yet_draw():
    assert machine(registers(r0=4, r1=0xC0) + GOES_ON) == "sms"
    assert machine(registers(r0=4, r1=0xC0) + ENDS_HERE) == "mark3"


@each("bits, lines", [(0xD0, 224), (0xC8, 240)])
@each("header", ["none", "japan"])
def test_tall_pictures(bits, lines, header):
    assert len(run_file(program(MODE_4 + registers(r1=bits), header=header)).rgb) == lines


@each("count, expected", [(0, "mark3"), (4, "sms"), (6, "sms")])
def test_zoomed_sprites(count, expected):
    sprites = vram(0x3F00, [50] * count + [0xD0]) + vram(0x3F80, [n for x in range(8) for n in (20 * x, 2)])
    assert machine(MODE_4 + solid_tile() + sprites + registers(r1=0xC1)) == expected


def test_a_banked_program_that_calls_before_it_sets_the_stack():
    no_stack = {3: b"\xC5\0\0"}  # PUSH BC, in place of the prelude's LD SP
    name = program(MODE_4 + "poke $FFFF,5 | peek $4000", size=128 * K, patches={**no_stack, 16 * K: b"\x5A"})
    assert (info(name)["machine"], run_file(name).reports) == ("sms", [0x5A])


# ---- Ports $3E and $3F ----

ASKS_REGION = "\noutp $3F,$F5 | in a,($DD) | and $C0 | report | outp $3F,$55 | in a,($DD) | and $C0 | report\n"


def test_a_program_that_drives_th_gets_an_export_machine():
    assert run_file(program(MODE_4 + ASKS_REGION)).reports == [0xC0, 0x00]
    assert machine(MODE_4 + ASKS_REGION, header="japan") == "mark3"
    assert machine(OLDER_MODE + ASKS_REGION, "x.sg") == "sg1000"


def test_a_program_that_turns_the_cartridge_off_from_ram():
    source = "ld hl,away | ld de,$C100 | ld bc,32 | ldir | call $C100 | jp finish\n"
    source += "away: outp $3E,$EB | peek 0 | outp $3E,$AB | ret"
    assert run_file(program(MODE_4 + source)).reports == [0xFF]


def test_a_program_that_would_turn_itself_off():
    assert run_file(program(MODE_4 + "outp $3E,$FF | report", header="export")).reports == [0xFF]


def test_turning_the_pads_off_around_a_test_for_fm_needs_no_master_system():
    assert machine(MODE_4 + "outp $3E,$AF | outp $F2,1 | inp $F2 | outp $3E,$AB") == "mark3"


# ---- FM ----

FM_NOTE = "\noutp $F2,1" + "".join(
    f" | outp $F0,{number} | outp $F1,{value}" for number, value in [(0x30, 0x40), (0x10, 0xAC), (0x20, 0x18)]
)


@each("video", [MODE_4, OLDER_MODE], ids=["mode 4", "older mode"])
@each("header", HEADERS)
def test_fm_is_heard(video, header):
    assert decibels(run_file(program(video + FM_NOTE, header=header)).sound) > 40


def test_a_probe_finds_fm():
    name = program(MODE_4 + "outp $F2,1 | in a,($F2) | and 7 | report | outp $F2,0 | in a,($F2) | and 7 | report")
    assert run_file(name).reports == [1, 0]


def test_fm_that_comes_later_than_the_trial():
    source = MODE_4 + DISPLAY_ON + delay_loop(120) + COMPUTED_JUMP + FM_NOTE
    assert info(program(source, header="export"))["attach"] == ["fm"]


def test_fm_that_is_used_only_in_japan():
    source = MODE_4 + "outp $3F,$F5 | in a,($DD) | and $C0 | jp nz,finish" + FM_NOTE
    assert decibels(run_file(program(source, header="export")).sound) > 40


def test_no_fm_unless_it_is_used_or_where_the_machine_is_named():
    assert info(program(MODE_4, header="export"))["attach"] == []
    name = program(MODE_4 + FM_NOTE, header="export")
    assert [info(name, "--machine", model)["attach"] for model in ("mark3", "sms")] == [[], []]


# ---- The keyboard ----

READS_A_KEY = "\noutp $DF,$92 | outp $DE,1 | in a,($DC) | and 1 | report | outp $DE,7\n"
DETECTS = "\noutp $DF,$92 | outp $DE,$55 | in a,($DE) | cp $55 | jr nz,no_keyboard\n"


@each("video", [OLDER_MODE, MODE_4], ids=["older mode", "mode 4"])
@each("name, header", [("x.sg", "none"), ("x.bin", "export")])
def test_a_program_that_scans_the_keyboard_gets_one(video, name, header):
    assert run_file(program(video + READS_A_KEY, name, header), *hold("key.2")).reports == [0]


@each("name, expected", [("x.sg", "sg1000"), ("x.bin", "sg1000"), ("x.sc", "sc3000")])
def test_a_program_that_only_looks_for_the_keyboard(name, expected):
    source = OLDER_MODE + "again:" + DETECTS + "outp $DE,1 | in a,($DC) | outp $DE,7\n"
    found = info(program(source + "no_keyboard: in a,($DC) | jr again", name, "export"))
    assert (found["machine"], found["attach"]) == (expected, [])


def test_a_program_that_stops_without_the_keyboard():
    source = OLDER_MODE + DETECTS + "again: outp $DE,1 | in a,($DC) | jr again | no_keyboard:"
    assert machine(source, "x.sg") == "sc3000"


@each("setup", ["outp $DF,$92", "outp $DF,$92 | outp $DE,7"])
def test_setting_up_the_ppi_for_the_pads_needs_no_keyboard(setup):
    assert machine(OLDER_MODE + setup + " | inp $DC", "x.sg") == "sg1000"


# ---- The SF-7000 ----


@each("mode", ["$90", "$92"])
@each("name", ["x.sg", "x.sc", "ipl.rom"])
def test_a_program_that_sets_up_the_sf7000_is_its_ipl(mode, name):
    source = f"outp $E7,{mode} | outp $E6,$0B | {OLDER_MODE} | inp $E6"
    assert run_file(program(source, name, size=8 * K)).reports == [0x0B]
    found = info(name)
    assert (found["machine"], found["board"], found["attach"]) == ("sc3000", "sf7000", ["sf7000"])


@each(
    "value, size, options",
    [("$FF", 8, []), ("$00", 8, []), ("$90", 32, []), ("$90", 8, ["--machine", "sg1000"]), ("$90", 8, ["--board=rom"])],
)
def test_what_is_not_taken_for_an_ipl(value, size, options):
    found = info(program(f"outp $E7,{value} | {OLDER_MODE}", "x.sg", size=size * K), *options)
    assert (found["machine"], found["board"], found["attach"]) == ("sg1000", "rom", [])


# ---- Work RAM ----


def keeps(*addresses):
    stores = "".join(f"\npoke {address},{number + 1}" for number, address in enumerate(addresses))
    return stores + "".join(f"\npeek {address}" for address in addresses) + "\n"


@each(
    "other, expected",
    [
        (0xC100, ("sg1000", "rom")),
        (0xC400, ("sg1000-2", "rom")),
        (0xC800, ("sg1000", "expander-b")),
        (0xD800, ("sg1000", "expander-b")),
        (0xE000, ("sg1000", "ram32")),
    ],
)
def test_the_smallest_ram_that_keeps_the_data_apart(other, expected):
    name = program(OLDER_MODE + keeps(0xC000, other), "x.sg")
    assert (info(name)["machine"], info(name)["board"]) == expected
    assert run_file(name).reports == [1, 2]


def test_a_stack_that_would_land_on_variables():
    source = OLDER_MODE + "ld sp,$DFF0 | poke $C3EE,7 | call wait_frame | peek $C3EE"
    assert run_file(program(source, "x.sg")).reports == [7]


def test_a_computer_with_8k():
    name = program(OLDER_MODE + keeps(0xC000, 0xD000), "x.sc")
    assert (info(name)["machine"], run_file(name).reports) == ("sc3000", [1, 2])


@each("mirror", [0xC400, 0xC800, 0xFC00])
@each("name, header", [("x.sg", "none"), ("x.sms", "export")])
def test_programs_that_rely_on_mirrors(mirror, name, header):
    source = f"poke {mirror},$5A | ld a,($C000) | cp $5A | jr nz,$ | report" + OLDER_MODE
    assert run_file(program(OLDER_MODE + source, name, header)).reports == [0x5A]


def test_a_program_that_stops_unless_it_finds_a_mirror():
    source = "poke $C000,1 | poke $C400,2 | ld a,($C000) | cp 2 | jr nz,$ | report" + OLDER_MODE
    assert run_file(program(source, "x.sg")).reports == [2]


@each(
    "source",
    [
        "ld hl,$C000 | ld de,$C001 | ld bc,$1FFF | ld (hl),0 | ldir",
        "ld sp,$DFF0",
        "ld sp,0",
        "poke $FFFC,0 | poke $FFFD,0 | poke $FFFE,1 | poke $FFFF,2 | ld sp,$C400",
    ],
)
def test_harmless_use_of_mirrors_stays_in_1k(source):
    found = info(program(OLDER_MODE + source + keeps(0xC000, 0xC001) + GOES_ON, "x.sg"))
    assert (found["machine"], found["board"]) == ("sg1000", "rom")


@each("stack, expected", [(0xC3E0, "sg1000"), (0xC400, "sg1000-2"), (0xC800, "mark3")])
def test_mapper_writes_that_would_land_on_the_stack(stack, expected):
    source = OLDER_MODE + f"ld sp,{stack} | call switch | peek $8000 | jp finish | switch: poke $FFFF,5 | ret"
    name = program(source, "x.sg", "export", 128 * K, {5 * 16 * K: b"\x5A"})
    assert (info(name)["machine"], run_file(name).reports) == (expected, [0x5A])


def test_mapper_writes_that_would_land_on_a_variable():
    source = OLDER_MODE + "poke $C3FF,7 | poke $FFFF,5 | peek $C3FF"
    assert run_file(program(source, "x.sg", size=128 * K)).reports == [7]


# ---- Boards ----


@each(
    "register, bank, board",
    [(0xFFFF, 5, "sega"), (0x8000, 5, "codemasters"), (0xA000, 5, "korean"), (0, 10, "msx"), (0xBFFF, 5, "4pak")],
)
@each("options", [[], ["--machine", "sms"]])
def test_the_mapper_that_is_really_written_to(register, bank, board, options):
    """The write is through a pointer, and the data look like stores to other mappers."""
    source = MODE_4 + f"ld hl,{register ^ 0x100} | ld a,h | xor 1 | ld h,a | ld (hl),{bank} | peek $8000"
    decoys = b"\x32\x00\xA0" * 3 if board != "korean" else b"\x32\xFF\xFF" * 3
    name = program(source, size=128 * K, patches={0x3000: decoys, 5 * 16 * K: b"\x5A"})
    assert (info(name, *options)["board"], run_file(name, *options).reports) == (board, [0x5A])


def test_a_null_pointer_is_no_mapper():
    source = MODE_4 + "poke $FFFF,2 | ld hl,2 | ld (hl),1"
    assert info(program(source, size=128 * K))["board"] == "sega"


def test_a_small_rom_that_switches_banks():
    assert run_file(program(MODE_4 + "poke $FFFF,1 | peek $8000", patches={16 * K: b"\x5A"})).reports == [0x5A]


def test_a_small_rom_that_never_reads_the_bank_it_picks():
    assert info(program(MODE_4 + "poke $FFFF,1"))["board"] == "rom"


def test_battery_ram_turned_on_in_any_way():
    source = MODE_4 + "ld hl,$FFFB | inc hl | ld a,4 | add a,a | ld (hl),a" + keeps(0x8000)
    assert (info(program(source))["board"], run_file("x.bin").reports) == ("sega", [1])


@each(
    "addresses, board",
    [
        ((0x8000, 0x87FF), "othello"),
        ((0x8000, 0x8800), "castle"),
        ((0x8000, 0xA000), "ram32"),
        ((0x2000, 0x3000), "expander-a"),
    ],
)
def test_cartridge_ram(addresses, board):
    name = program(OLDER_MODE + keeps(*addresses), "x.sg")
    assert (info(name)["board"], run_file(name).reports) == (board, [1, 2])


def test_a_write_that_is_never_read_back_needs_no_ram():
    assert info(program(OLDER_MODE + "poke $8000,1", "x.sg"))["board"] == "rom"


def test_a_named_machine_keeps_its_own_ram_and_a_named_board_is_kept():
    name = program(OLDER_MODE + keeps(0xC000, 0xC800), "x.sg")
    assert run_file(name, "--machine", "sg1000").reports == [2, 2]
    found = info(name, "--board", "rom")
    assert (found["machine"], found["board"]) == ("mark3", "rom")
