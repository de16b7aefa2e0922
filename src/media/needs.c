#include "media/needs.h"

#include "cartridge/cartridge.h"
#include "media/code_walk.h"
#include "media/file_clues.h"
#include "media/rom_clues.h"
#include "media/trial.h"

/* The evidence about one program, and what has been made of it so far. */
typedef struct {
    const haneda_file *rom;
    sega_header header;
    bool is_named_early; /* .sg or .sc */
    trial_setup setup;
    trial_findings seen;
    code_findings code;
    program_needs needs;
} inquiry;

/* Returns the clue, for use as a reason. */
static const char *add_clue(inquiry *q, const char *clue) {
    size_t count = 0;
    while (q->needs.clues[count]) count++;
    if (count < HANEDA_MOST_CLUES) q->needs.clues[count] = clue;
    return clue;
}

static void run_with(inquiry *q, trial_setup setup) {
    q->setup = setup;
    q->seen = trial_run(q->rom, setup);
}

static bool fits_board(const inquiry *q, haneda_board board) {
    return q->rom->size <= cartridge_board_of(board)->largest_rom;
}

static void set_board(inquiry *q, haneda_board board, const char *reason) {
    q->needs.board = board;
    q->needs.board_decision = (haneda_decision){.by = HANEDA_BY_CONTENT, .reason = add_clue(q, reason)};
}

/* ---- The board ---- */

/* A wild pointer can hit a mapper's register too, but seldom only that. A null one hits the MSX style's. */
static unsigned weight_of_mapper(const trial_findings *seen, haneda_board board) {
    unsigned switches = seen->mappers[board].switches;
    if (board == HANEDA_BOARD_SEGA) return switches;
    if (board == HANEDA_BOARD_MSX && seen->mappers[HANEDA_BOARD_SEGA].writes) return 0;
    return switches > seen->stray_writes ? switches : 0;
}

/* AUTO if it switched no bank. The board of the trial wins a tie. */
static haneda_board busiest_mapper(const inquiry *q) {
    haneda_board best = q->setup.board;
    if (weight_of_mapper(&q->seen, best)) return best;
    for (int board = HANEDA_BOARD_SEGA; board <= HANEDA_BOARD_4PAK; board++)
        if (weight_of_mapper(&q->seen, (haneda_board)board) > weight_of_mapper(&q->seen, best))
            best = (haneda_board)board;
    return weight_of_mapper(&q->seen, best) ? best : HANEDA_BOARD_AUTO;
}

/* Keeps that board, unless the program loses its picture on it. */
static void try_board(inquiry *q, haneda_board board, const char *reason) {
    if (!fits_board(q, board)) return;
    if (board != q->setup.board) {
        trial_setup setup = q->setup;
        setup.board = board;
        trial_findings seen = trial_run(q->rom, setup);
        if (q->seen.video.showed_picture && !seen.video.showed_picture) return;
        q->setup = setup;
        q->seen = seen;
    }
    set_board(q, board, reason);
}

static void weigh_mapper(inquiry *q) {
    haneda_board mapper = busiest_mapper(q);
    if (mapper) try_board(q, mapper, "it switches banks through that mapper's registers");
}

/* A stack at the top of memory writes to the mapper's addresses too. So do programs that never look at the bank. */
static bool switches_small_rom(const inquiry *q) {
    enum { TOP_PAGE = 1 << 15 };
    const trial_findings *seen = &q->seen;
    if (q->rom->size <= 16 * KIB || seen->work_ram.stack_pages & TOP_PAGE) return false;
    bool ignores_8000 = q->rom->size <= 32 * KIB && !seen->reads_at_8000;
    unsigned unused_switches = ignores_8000 ? seen->switches_at_8000 : 0;
    return seen->mappers[HANEDA_BOARD_SEGA].switches > unused_switches;
}

/* More RAM does no harm unless the mirrors are relied on, so the 2K board is given only when it surely does. */
static haneda_board board_with_ram_at_8000(const inquiry *q) {
    enum { FIRST_2K = 0x0003, FIRST_8K = 0x00FF };
    const ram_findings *ram = &q->seen.ram_at_8000;
    if (ram->most <= RAM_2K) return HANEDA_BOARD_OTHELLO;
    if (ram->most == RAM_16K && ram->data_pages > FIRST_8K) return HANEDA_BOARD_RAM32;
    if (q->seen.work_ram.needed > RAM_2K && !q->seen.video.uses_mode_4) return HANEDA_BOARD_RAM32;
    return q->seen.has_ended && ram->data_pages <= FIRST_2K ? HANEDA_BOARD_OTHELLO : HANEDA_BOARD_CASTLE;
}

/* RAM counts as used once `enough` of its addresses have been written and read back. */
static void weigh_plain_rom(inquiry *q, unsigned enough) {
    const trial_findings *seen = &q->seen;
    if (seen->enables_battery_ram)
        try_board(q, HANEDA_BOARD_SEGA, "it turns on that mapper's RAM");
    else if (seen->ram_at_2000.read_back >= enough)
        set_board(q, HANEDA_BOARD_EXPANDER_A, "it keeps data at $2000-$3FFF");
    else if (seen->ram_at_8000.read_back >= enough)
        set_board(q, board_with_ram_at_8000(q), "it keeps data at $8000-$BFFF");
    else if (switches_small_rom(q))
        try_board(q, HANEDA_BOARD_SEGA, "it switches banks through that mapper's registers");
}

/* A Codemasters header, or any sign of a board in a small ROM, is more than a trial could overturn. */
static bool board_is_in_doubt(const inquiry *q) {
    if (q->rom->size > ROM_MOST_WITHOUT_MAPPER) return !rom_has_codemasters_header(q->rom);
    return q->needs.board == HANEDA_BOARD_ROM;
}

static void weigh_board(inquiry *q, unsigned enough_ram) {
    if (q->rom->size > ROM_MOST_WITHOUT_MAPPER)
        weigh_mapper(q);
    else
        weigh_plain_rom(q, enough_ram);
}

/* ---- The video mode ---- */

/* The TMS9918A ignores the bit. With no colours set, Sega's chips would show nothing but black, and the other registers
 * are not as mode 4 has them. */
static bool sets_mode_4_by_mistake(const inquiry *q) {
    const video_findings *video = &q->seen.video;
    if (!q->is_named_early || !video->showed_picture || video->wrote_colours) return false;
    return video->masks_patterns && !video->wrote_high_registers;
}

static void weigh_mode(inquiry *q) {
    const video_findings *video = &q->seen.video;
    program_needs *needs = &q->needs;
    if (video->uses_mode_4 && !sets_mode_4_by_mistake(q)) {
        needs->uses_mode_4 = true;
        add_clue(q, "it uses mode 4");
    } else if (!video->uses_mode_4 && q->code.sets_mode_4) {
        needs->uses_mode_4 = true;
        add_clue(q, "its code turns on mode 4, later than the trial reached");
    } else if (video->uses_older_mode || video->uses_mode_4) {
        needs->uses_older_mode = true;
        add_clue(q, "it uses only the TMS9918A's modes");
    } else if (q->code.sets_older_mode) {
        needs->uses_older_mode = true;
        add_clue(q, "its code picks one of the TMS9918A's modes, later than the trial reached");
    } else {
        add_clue(q, "it picked no video mode in the trial");
    }
}

/* ---- Mark III or Master System ---- */

/* The masks only ever repeat what it drew, into places that it left empty. With an export header that is more often an
 * oversight, unless the program first set the mask bit and then cleared it. */
static bool relies_on_early_vdp(const inquiry *q) {
    const video_findings *video = &q->seen.video;
    if (!video->early_chip_adds || video->early_chip_loses || video->leaves_registers_unset) return false;
    if (q->header == HEADER_EXPORT || video->masks_patterns) return video->cleared_a_mask;
    return true;
}

/* Until it has ended, a program may yet draw something that the early chip spoils. But one with a Japanese header was
 * made for that chip, and is trusted with its table masks and its zoom. */
static const char *why_later_vdp(const inquiry *q) {
    const video_findings *video = &q->seen.video;
    if (video->uses_tall_picture) return "it shows 224 or 240 lines, which only the later VDP can";
    bool pictures_differ = video->early_chip_loses || video->early_chip_adds;
    if (q->seen.has_ended && !pictures_differ) return NULL;
    if (video->leaves_registers_unset) return "it leaves VDP registers unset, which garbles the early VDP's picture";
    if (video->masks_patterns) return "its VDP registers 3 and 4 garble the early VDP's picture";
    if (q->header == HEADER_JAPAN && !q->seen.has_ended) return NULL;
    if (video->masks_tables) return "its VDP registers 2, 5 or 6 garble the early VDP's picture";
    return video->zooms ? "it zooms sprites, and the early VDP widens only four on a line" : NULL;
}

static void weigh_vdp(inquiry *q) {
    const char *why_later = NULL;
    if (!q->seen.video.uses_mode_4) {
        bool is_safe = q->code.clears_masks || q->header == HEADER_JAPAN;
        if (!is_safe) why_later = "its code shows no sign of setting the registers that the early VDP needs";
    } else if (relies_on_early_vdp(q) && !q->seen.video.uses_tall_picture) {
        q->needs.why_mark_iii = add_clue(q, "its picture relies on the early VDP's address masks");
    } else {
        why_later = why_later_vdp(q);
    }
    if (why_later) q->needs.why_master_system = add_clue(q, why_later);
}

/* Japanese games, and those for the earlier machines, use port $3F only to learn what they are running on. */
static void weigh_control_ports(inquiry *q) {
    const port_findings *ports = &q->seen.ports;
    program_needs *needs = &q->needs;
    if (needs->why_master_system) return;
    bool only_asks = q->header == HEADER_JAPAN || (q->is_named_early && !needs->uses_mode_4);
    if (ports->switches_memory)
        needs->why_master_system = add_clue(q, "it switches memories through port $3E");
    else if (ports->switches_itself_off)
        needs->why_mark_iii = add_clue(q, "its writes to port $3E would turn a Master System's slot off");
    else if (ports->reads_pad_outputs && !only_asks)
        needs->why_master_system = add_clue(q, "it drives the pad ports through port $3F");
}

/* With no BIOS to set it, the stack starts on the mapper's registers. */
static void weigh_stack(inquiry *q) {
    if (q->setup.board != HANEDA_BOARD_SEGA || !q->seen.pushes_before_setting_stack) return;
    q->needs.why_master_system = add_clue(q, "it uses the stack as a Master System's BIOS leaves it");
}

/* What a program in the older modes may need of Sega's chips. A .sg or .sc is believed, unless it could not run. */
static const char *why_sega_vdp(const inquiry *q) {
    const video_findings *video = &q->seen.video;
    if (q->seen.follows_beam) return "it follows the beam with the V counter";
    if (q->is_named_early) return NULL;
    if (video->uses_line_interrupt) return "it uses line interrupts";
    if (video->wrote_high_registers) return "it writes to VDP registers 8-10, which the TMS9918A takes for 0-2";
    if (video->switched_to_16k && q->header) return "it loads VRAM before it selects 16K, which the TMS9918A scrambles";
    return NULL;
}

/* ---- FM ---- */

/* Some programs look for FM only once they have found the machine to be Japanese. */
static bool uses_fm_in_japan(const inquiry *q) {
    if (q->setup.is_japanese || !q->seen.ports.reads_pad_outputs) return false;
    trial_setup setup = q->setup;
    setup.is_japanese = true;
    return trial_run(q->rom, setup).ports.uses_fm;
}

/* Bytes that only look like FM code are enough for a machine that loses nothing by having the unit. */
static void weigh_fm(inquiry *q) {
    program_needs *needs = &q->needs;
    bool has_code = q->code.uses_fm || (q->code.may_use_fm && needs->uses_mode_4);
    if (q->seen.ports.uses_fm) {
        add_clue(q, "it uses the FM unit's ports");
    } else if (q->code.may_use_fm && uses_fm_in_japan(q)) {
        add_clue(q, "it uses the FM unit's ports, on a Japanese machine only");
        needs->uses_fm_only_in_japan = true;
    } else if (has_code) {
        add_clue(q, "it has code for the FM unit");
    } else {
        return;
    }
    needs->uses_fm = true;
}

/* ---- The keyboard ---- */

/* Having looked for a keyboard and found none, it reads no pad, and gets less far than it does with one. */
static bool gives_up_without_keyboard(const inquiry *q) {
    const trial_findings *without = &q->seen;
    if (without->ports.reads_pads) return false;
    trial_setup setup = q->setup;
    setup.has_keyboard = true;
    trial_findings with = trial_run(q->rom, setup);
    if (!with.ports.scans_keyboard) return false;
    return (without->has_ended && !with.has_ended) || (with.video.showed_picture && !without->video.showed_picture);
}

static void weigh_keyboard(inquiry *q) {
    if (q->seen.ports.scans_keyboard)
        q->needs.why_keyboard = add_clue(q, "it scans the keyboard");
    else if (!q->seen.ports.probes_keyboard)
        return;
    else if (gives_up_without_keyboard(q))
        q->needs.why_keyboard = add_clue(q, "it looks for the keyboard, and stops without one");
    else
        add_clue(q, "it looks for the keyboard, and works without one");
}

/* ---- The SF-7000 ---- */

/* It fills the slot, so a program that drives it can only be in its ROM's socket. */
static void weigh_sf7000(inquiry *q) {
    if (!q->seen.ports.sets_up_sf7000 || q->needs.uses_mode_4 || !fits_board(q, HANEDA_BOARD_SF7000)) return;
    q->needs.why_sf7000 = add_clue(q, "it sets up the SF-7000's ports");
}

/* ---- Work RAM ---- */

/* A program that relies on the mirrors goes astray in the trial's 8K. So does one that tests for them, and stops in the
 * dark if they are not there. */
static void retry_with_mirrors(inquiry *q) {
    const ram_findings *ram = &q->seen.work_ram;
    if (q->seen.video.uses_mode_4) return;
    trial_setup setup = q->setup;
    if (ram->most < RAM_8K) {
        setup.work_ram = ram->most;
        run_with(q, setup);
    } else if (ram->needed > RAM_1K && q->seen.has_ended && !q->seen.video.showed_display) {
        setup.work_ram = ram->needed == RAM_2K ? RAM_1K : RAM_2K;
        trial_findings seen = trial_run(q->rom, setup);
        if (!seen.video.showed_display) return;
        q->setup = setup;
        q->seen = seen;
    }
}

/* The smallest size in which those pages of the first 8K stay apart. */
static ram_size size_to_hold(unsigned pages) {
    enum { EVEN_PAGES = 0x5555, ODD_PAGES = 0xAAAA };
    unsigned even = pages & EVEN_PAGES;
    unsigned odd = pages & ODD_PAGES;
    if (even & (even - 1) || odd & (odd - 1)) return RAM_8K;
    return even && odd ? RAM_2K : RAM_1K;
}

/* Data that have not met yet may meet later. The stack of a .sg or .sc is often in a mirror, and says nothing. */
static ram_size size_of_layout(const inquiry *q) {
    enum { FIRST_2K = 0x0003 };
    const ram_findings *ram = &q->seen.work_ram;
    if (q->seen.has_ended) return RAM_1K;
    bool was_made_for_8k = !q->is_named_early && (q->header || file_name_ends(q->rom, ".sms"));
    if (was_made_for_8k && ram->data_pages & ~FIRST_2K) return RAM_8K;
    return size_to_hold(ram->data_pages & ~ram->stack_pages);
}

static void raise_ram(inquiry *q, ram_size size, const char *reason) {
    if (size <= q->needs.work_ram) return;
    q->needs.work_ram = size;
    q->needs.why_more_ram = reason;
}

static void weigh_work_ram(inquiry *q) {
    static const char *const needs_more[] = {
        [RAM_2K] = "it needs more than 1K of RAM",
        [RAM_8K] = "it needs more than 2K of RAM",
        [RAM_16K] = "it needs more than 8K of RAM",
    };
    const ram_findings *ram = &q->seen.work_ram;
    if (q->setup.work_ram < RAM_8K) {
        raise_ram(q, q->setup.work_ram, needs_more[RAM_2K]);
        add_clue(q, q->setup.work_ram == RAM_1K ? "it relies on the mirrors of 1K of RAM"
                                                : "it relies on the mirrors of 2K of RAM");
        return;
    }
    if (q->setup.board == HANEDA_BOARD_SEGA && ram->under_mapper[RAM_1K])
        raise_ram(q, RAM_2K, "in 1K of RAM, its writes to the mapper would land on its stack or variables");
    if (q->setup.board == HANEDA_BOARD_SEGA && ram->under_mapper[RAM_2K])
        raise_ram(q, RAM_8K, "in 2K of RAM, its writes to the mapper would land on its stack or variables");
    raise_ram(q, ram->needed, needs_more[ram->needed]);
    ram_size laid_out = size_of_layout(q);
    raise_ram(q, laid_out,
              laid_out == RAM_2K ? "it spreads its data over 2K of RAM" : "it spreads its data over 8K of RAM");
    add_clue(q, q->needs.why_more_ram ? q->needs.why_more_ram : "1K of RAM was enough for it");
}

/* ---- The whole inquiry ---- */

static inquiry begin(const haneda_file *rom, haneda_board board) {
    inquiry q = {
        .rom = rom,
        .header = rom_sega_header(rom),
        .is_named_early = file_name_ends(rom, ".sg") || file_name_ends(rom, ".sc"),
    };
    if (q.header) add_clue(&q, q.header == HEADER_JAPAN ? "it has a Japanese header" : "it has an export header");
    q.needs.board = board ? board : rom_likely_board(rom, &q.needs.board_decision);
    q.setup = (trial_setup){.board = q.needs.board, .work_ram = RAM_8K, .is_japanese = q.header == HEADER_JAPAN};
    return q;
}

/* A program that has picked its mode and ended has shown all, and the rest of its code is dead. One that ended sooner
 * may be waiting for Pause. */
static void read_code(inquiry *q) {
    q->code = code_walk_from_reset(q->rom);
    bool has_mode = q->seen.video.uses_mode_4 || q->seen.video.uses_older_mode;
    if (q->seen.has_ended && has_mode) q->code = (code_findings){.may_use_fm = q->code.may_use_fm};
}

program_needs needs_of_program(const haneda_file *rom, haneda_board board) {
    inquiry q = begin(rom, board);
    if (!fits_board(&q, q.needs.board)) return q.needs;
    run_with(&q, q.setup);
    retry_with_mirrors(&q);
    if (!board && board_is_in_doubt(&q)) weigh_board(&q, 1);
    q.needs.has_ended = q.seen.has_ended;
    read_code(&q);

    weigh_mode(&q);
    if (q.needs.uses_mode_4) weigh_vdp(&q);
    weigh_control_ports(&q);
    weigh_stack(&q);
    weigh_fm(&q);
    weigh_keyboard(&q);
    weigh_sf7000(&q);
    if (q.needs.uses_mode_4) return q.needs;
    const char *why_sega = why_sega_vdp(&q);
    if (why_sega) q.needs.why_sega_chips = add_clue(&q, why_sega);
    weigh_work_ram(&q);
    return q.needs;
}

/* On a machine that was asked for by name, a few bytes may be a test of what is there, which must find nothing. */
program_needs needs_of_cartridge(const haneda_file *rom) {
    enum { MORE_THAN_A_TEST = 16 };
    inquiry q = begin(rom, HANEDA_BOARD_AUTO);
    if (!fits_board(&q, q.needs.board) || !board_is_in_doubt(&q)) return q.needs;
    run_with(&q, q.setup);
    weigh_board(&q, MORE_THAN_A_TEST);
    return q.needs;
}
