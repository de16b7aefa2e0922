"""No shortcut may change a pixel, a sample or a state."""
import random
import subprocess
from pathlib import Path

import mega_drive
import pc
from harness import BUILD, HANEDA, each
from pictures import random_mega_drive_picture


def results(program, *options, frames=30):
    outputs = "--screenshot", "a.png", "--record-audio", "a.wav", "--state-hash"
    done = subprocess.run(
        [program, *options, "--headless", f"--frames={frames}", *outputs], capture_output=True, check=True
    )
    return done.stdout, Path("a.png").read_bytes(), Path("a.wav").read_bytes()


def assert_plain_loops_agree(*options, **settings):
    assert results(HANEDA, *options, **settings) == results(BUILD / "tests/haneda-plain", *options, **settings)


@each("program", ["busy.sms", "busy.md"])
def test_vectors_agree_with_plain_loops_on_the_worst_cases(program):
    assert_plain_loops_agree(BUILD / "bench" / program)


@each("seed", range(16))
def test_vectors_agree_with_plain_loops_on_random_pictures(seed):
    Path("a.md").write_bytes(random_mega_drive_picture(seed))
    assert_plain_loops_agree("a.md", frames=50)


@each("seed", range(4))
def test_streaming_a_transfer_equals_taking_each_slot(seed):
    """Some wrap round in memory or in VRAM, or cross the sprite table. The H and V counters note when each ends."""
    pick = random.Random(seed).choice
    source = mega_drive.registers(r1=0x14, r12=pick([0, 0x81]))
    for _ in range(40):
        words = pick([3, 8, 9, 13, 100, 700])
        start = pick([0x4000, 0x5000, 0x8000 - 50, 0x10000 - 50]) + pick(range(40))
        source += mega_drive.registers(r15=pick([2, 2, 2, 4]), r19=words & 255, r20=words >> 8)
        source += mega_drive.registers(r21=start & 255, r22=start >> 8 & 255, r23=start >> 16)
        address = pick([0, 0x3F0, 0xEFC0, 0xFF80]) + pick(range(64))
        source += f"command VRAM+0x20,{address} | add.w HV,d5 | move.w d5,(a5)"
    noise = {0x8000: random.Random(seed).randbytes(0x18000)}
    Path("a.md").write_bytes(mega_drive.cartridge(source, size=0x20000, patches=noise))
    assert_plain_loops_agree("a.md", frames=4)


@each("seed", range(6))
def test_draining_the_fifo_by_words_equals_taking_each_slot(seed):
    """Bursts of writes at uneven gaps, all through the frame. The status and the counters note what each has met."""
    pick = random.Random(seed).choice
    source = mega_drive.registers(r1=pick([0x04, 0x44]), r12=pick([0, 0x81]), r15=2) + " | 0: "
    for _ in range(60):
        source += f"command {pick(['VRAM', 'VRAM', 'CRAM', 'VSRAM'])},{pick(range(80))} | "
        for _ in range(pick(range(1, 9))):
            source += pick(["move.w d5,(a5) | ", "move.l d5,(a5) | "]) + "nop | " * pick([0, 0, 1, 2, 5])
        source += "add.w (a4),d5 | rol.l #5,d5 | add.w HV,d5 | "
    Path("a.md").write_bytes(mega_drive.cartridge(source + "jmp 0b"))
    assert_plain_loops_agree("a.md", frames=4)


@each("seed", range(8))
def test_leaving_the_planes_whole_equals_splitting_them_at_each_write(seed):
    """Under the beam, scroll values change with and without scrolling by column, and tiles get new and old words."""
    pick = random.Random(seed).choice
    source = mega_drive.registers(r1=0x04, r2=0x30, r4=7, r12=pick([0, 0x81, 0x89]), r15=2)
    noise = "mulu #40503,d6 | addq.w #7,d6 | move.w d6,(a5)"
    source += f"command CRAM,0 | moveq #63,d0 | 1: {noise} | dbra d0,1b | "
    source += f"command VRAM,0 | moveq #15,d0 | 1: {noise} | dbra d0,1b | register 1,$44 | 0: "
    for _ in range(80):
        change = pick(
            [
                f"register 11,{pick([0, 0, 4])}",
                f"command VSRAM,{2 * pick(range(40))} | {noise}",
                f"command VSRAM,{pick([0, 2])} | {noise}",
                f"command VRAM,{pick(range(8))} | move.w #{pick([0x1234, 0x3412])},(a5)",
            ]
        )
        source += change + " | nop" * pick(range(12)) + " | "
    Path("a.md").write_bytes(mega_drive.cartridge(source + "jmp 0b"))
    assert_plain_loops_agree("a.md", frames=4)


@each("pan", [0xC0, 0x80])
@each("options", [[], ["--attach", "ym2612"]])
@each("release, ssg", [(15, 0), (13, 0), (9, 0), (13, 8)])
def test_holding_the_dac_equals_running_its_channel(pan, options, release, ssg):
    """The voice behind it is keyed, and fades, as the samples play."""
    voice = {0x2B: 0x80, 0x1B6: pan, 0x15E: 0x1F, 0x18E: release, 0x19E: ssg, 0x1A6: 0x22, 0x1A2: 0x69}
    play = "move.w #400,d0 | 1: move.b #$2A,FM | move.b d6,FM+1 | mulu #40503,d6 | addq.w #7,d6 | dbra d0,1b"
    steps = [voice, {0x28: 0xF6}, {0x28: 0x06}, {0x2B: 0}, {0x2B: 0x80, 0x1B6: 0x40}]
    Path("a.md").write_bytes(mega_drive.cartridge("take_z80" + "".join(mega_drive.fm(step) + play for step in steps)))
    assert_plain_loops_agree("a.md", *options, frames=6)


@each(
    "loop",
    [
        "tst.w SCRATCH | beq.s 1b",
        "cmp.w (a0),d2 | beq.s 1b",
        "move.l (a0),d0 | cmp.l d2,d0 | beq.s 1b",
        "move.w (a4),d0 | btst #3,d0 | beq.s 1b",
        "move.w (a4),d0 | btst #2,d0 | beq.s 1b",
        "move.w (a4),d0 | andi.w #$80,d0 | beq.s 1b",
        "move.w (a4),d1 | move.w d1,d0 | btst #3,d0 | beq.s 1b",
        "move.w (a0),d1 | move.w d1,d0 | beq.s 1b",
        "btst #3,1(a4) | beq.s 1b",
        "cmpi.b #200,HV | bne.s 1b",
        "cmpi.b #20,HV+1 | bne.s 1b",
        "move.w SCRATCH,d0 | andi.l #$FFFF,d0 | beq.s 1b",
        "cmpi.l #0,0x200 | bne.s 1b",
        "move.w (a4),d0 | andi.w #8,d0 | beq.w 1b",
        "moveq #8,d0 | and.w (a4),d0 | beq.s 1b",
        "moveq #4,d0 | and.w (a4),d0 | beq.s 1b",
        "moveq #1,d0 | and.w (a0),d0 | beq.s 1b",
        "moveq #-56,d0 | cmp.b HV,d0 | bne.s 1b",
        "movea.l #0xC00004,a1 | move.w (a1),d0 | btst #3,d0 | beq.s 1b",
        "lea 0xC00004,a1 | btst #3,1(a1) | beq.s 1b",
        "movea.l #SCRATCH,a1 | tst.w (a1) | beq.s 1b",
        "bra.s 1b",
        "bra.w 1b",
    ],
)
@each("options", [[], ["--attach", "fast-68000"]])
def test_skipping_a_waiting_loop_equals_running_it(loop, options):
    """Under a probe, which --sdsc attaches, every turn is run. The handler notes where interrupts found the beam."""
    source = f"""
        register 10,50 | register 0,$14 | register 1,$74 | lea SCRATCH,a0 | move #$2000,sr
        0: clr.w SCRATCH | 1: {loop} | add.w HV,d3 | add.w d0,d4 | bra.s 0b
        on_frame: addq.w #1,SCRATCH | on_line: add.w HV,d5 | add.w d0,d5 | rte"""
    Path("a.md").write_bytes(mega_drive.cartridge(source))
    assert results(HANEDA, "a.md", *options, frames=8) == results(HANEDA, "a.md", *options, "--sdsc", frames=8)


@each("loop", ["moveq #0,d0 | and.w (a5),d0", "move.w (a5),d0 | andi.w #0,d0"])
def test_a_loop_that_reads_the_data_port_is_run_although_it_tests_no_bit(loop):
    """Each read moves the VDP's address on."""
    source = f"register 15,2 | move.l #0,(a4) | 1: {loop} | beq.s 1b"
    Path("a.md").write_bytes(mega_drive.cartridge(source))
    assert results(HANEDA, "a.md", frames=3) == results(HANEDA, "a.md", "--sdsc", frames=3)


@each("loop", ["tst.w SCRATCH | beq.s 1b", "move.l 0x200,d0 | cmp.l d2,d0 | bne.s 1b"])
def test_skipping_a_waiting_loop_in_ram_equals_running_it(loop):
    source = f"""
        register 1,$74 | move #$2000,sr | {mega_drive.from_ram(f"1: {loop} | clr.w SCRATCH | bra.s 1b")}
        on_frame: addq.w #1,SCRATCH | add.w HV,d5 | rte"""
    Path("a.md").write_bytes(mega_drive.cartridge(source))
    assert results(HANEDA, "a.md", frames=8) == results(HANEDA, "a.md", "--sdsc", frames=8)


def z80_bank(address):
    return "".join(f"ld a,{address >> bit & 1} | ld ($6000),a | " for bit in range(15, 24))


PAUSE = "inc c | ld b,c | pause: djnz pause"
MEDDLING = {
    "reads the cartridge": "again: ld a,($8000) | ld a,r | and 15 | ld b,a | inc b | pause: djnz pause | jr again",
    "hogs the bus": f"again: ld sp,$8000 | {'pop hl | ' * 40} {PAUSE} | jr again",
    "ends the wait": f"{z80_bank(0xFF8000)} again: {PAUSE} | ld a,c | and 16 | ld ($8001),a | jr again",
    "reads the status": f"again: {PAUSE} | ld a,($7F05) | add a,d | ld d,a | jr again",
    "reads the open bus": f"{z80_bank(0x400000)} again: {PAUSE} | ld a,($8000) | add a,d | ld d,a | jr again",
}


@each("loop", ["tst.w 0xFF8000 | beq.s 1b", "move.w (a4),d0 | btst #3,d0 | beq.s 1b", "stop #$2000"])
@each("meddling", MEDDLING)
def test_sleeping_through_lines_equals_running_them(loop, meddling):
    source = f"""
        {mega_drive.z80_program(MEDDLING[meddling])} register 1,$74 | move #$2000,sr
        0: clr.w 0xFF8000 | 1: {loop} | add.w HV,d3 | add.w d0,d4 | bra.s 0b
        on_frame: add.w HV,d5 | add.w d0,d5 | rte"""
    Path("a.md").write_bytes(mega_drive.cartridge(source))
    assert results(HANEDA, "a.md", frames=8) == results(HANEDA, "a.md", "--sdsc", frames=8)


@each(
    "loop",
    [
        "nop",
        "mul cx | xor dx,dx",
        "call near [routine] | mov [0x601],bx",
        "mov di,0x600 | mov cx,40 | rep stosw",
        "times 300 mov al,[si+1]",
    ],
)
def test_skipping_a_286_loop_equals_running_it(loop):
    """A profile has every turn run. The timer's period is no multiple of refresh's, and its handler notes the time."""
    source = f"""
        interrupts 0xFE,0xFF | vector 8,tick | put 0x43,0x34 | put 0x40,0x35,0x1B | xor ax,ax | sti
        again: {loop} | jmp again
        routine: dw .return | .return: ret
        tick: push ax | in al,0x40 | add bl,al | in al,0x40 | mov al,0x20 | out 0x20,al | pop ax | iret"""
    Path("bios.rom").write_bytes(pc.as_bios(source))
    options = "--machine", "teradrive", "--firmware", "teradrive-bios=bios.rom"
    profile = "--gdb-cpu", "i286", "--profile", "profile.txt"
    assert results(HANEDA, *options, frames=8) == results(HANEDA, *options, *profile, frames=8)
