/* Decodes the 68000's space, for the 68000 itself, the Z80's window and the Teradrive's 286. address_map.h has the map.
 * A function here that returns a bool says whether the cycle got its /DTACK. */
#include "machine/mega_drive/address_map.h"

#include "base/bytes.h"
#include "machine/mega_drive/refresh.h"

enum { UNDRIVEN_WORD = 0xFFFF };

/* ---- Memory ---- */

/* The cartridge is in one of the first two 4M, and nothing in the other has pages but a cheat cartridge's RAM. */
void md_map_memory(md_board *b) {
    m68000_pages *pages = &b->cpu.pages;
    uint32_t other_start = MD_CARTRIDGE_SPACE - b->cartridge_start;
    for (uint32_t offset = 0; offset < MD_CARTRIDGE_SPACE; offset += M68000_PAGE_SIZE) {
        pages->read[(b->cartridge_start + offset) >> M68000_PAGE_SHIFT] = md_cartridge_page(&b->slot, offset);
        pages->read[(other_start + offset) >> M68000_PAGE_SHIFT] = NULL;
    }
    if (b->cartridge_start == 0) pages->read[MD_CHEAT_RAM_START >> M68000_PAGE_SHIFT] = md_cheat_ram(&b->slot.cheat);
    if (b->controllers.has_j_cart) {
        pages->read[(b->cartridge_start + J_CART_ADDRESS) >> M68000_PAGE_SHIFT] = NULL;
        pages->read[(b->cartridge_start + J_CART_MIRROR) >> M68000_PAGE_SHIFT] = NULL;
    }
    for (size_t page = MD_RAM_START >> M68000_PAGE_SHIFT; page < M68000_PAGES; page++) {
        pages->read[page] = b->ram;
        pages->write[page] = b->ram;
    }
}

static bool is_memory(uint32_t address) { return address < EXPANSION_END || address >= MD_RAM_START; }

static bool is_cartridge(const md_board *b, uint32_t address) {
    return address >= b->cartridge_start && address < b->cartridge_start + MD_CARTRIDGE_SPACE;
}

static bool is_j_cart(const md_board *b, uint32_t address) {
    return b->controllers.has_j_cart && j_cart_decodes(address - b->cartridge_start);
}

static bool is_bridged(const md_board *b, uint32_t address) {
    if (!b->bridge.context) return false;
    return address < b->cartridge_start || (address >= LICENCE_LOCK_START && address < VDP_PORTS_START);
}

uint16_t md_peek(const md_board *b, uint32_t address) {
    const uint8_t *page = b->cpu.pages.read[address >> M68000_PAGE_SHIFT];
    if (page) return load_be16(page + address % M68000_PAGE_SIZE);
    if (is_cartridge(b, address)) return md_cartridge_read(&b->slot, address - b->cartridge_start);
    if (is_bridged(b, address)) return b->bridge.peek(b->bridge.context, address);
    return UNDRIVEN_WORD;
}

static void write_memory(md_board *b, uint32_t address, unsigned strobes, uint16_t value) {
    if (address >= MD_RAM_START) {
        uint8_t *word = b->ram + address % MD_RAM_SIZE;
        if (strobes & M68000_UPPER) word[0] = (uint8_t)(value >> 8);
        if (strobes & M68000_LOWER) word[1] = (uint8_t)value;
    } else if (is_cartridge(b, address)) {
        bool pages_have_changed = md_cartridge_write(&b->slot, address - b->cartridge_start, strobes, value);
        if (pages_have_changed) md_map_memory(b);
    } else {
        md_cheat_write_ram(&b->slot.cheat, address, value);
    }
}

/* Undriven lines keep the last word that was prefetched. */
static uint16_t open_bus(const md_board *b) { return b->cpu.regs.irc; }

/* Nothing drives the bus for an empty expansion port. A Teradrive's firmware counts on all ones there. */
static bool is_undriven(const md_board *b, uint32_t address) {
    if (address < MD_CARTRIDGE_SPACE || address >= EXPANSION_END || b->bridge.context) return false;
    return !b->cpu.pages.read[address >> M68000_PAGE_SHIFT];
}

/* ---- The VDP, whose eight ports are four bytes apart ---- */

enum { VDP_DATA, VDP_CONTROL, VDP_COUNTERS, VDP_COUNTERS_MIRROR, VDP_PSG, VDP_PSG_MIRROR, VDP_DEBUG_SELECT, VDP_DEBUG };

static bool is_vdp(uint32_t address) {
    enum { DECODED_LINES = 0xE700E0 }; /* A23-A21, A18-A16 and A7-A5 */
    return (address & DECODED_LINES) == VDP_PORTS_START;
}

static unsigned vdp_port(uint32_t address) { return address / 4 % 8; }

bool md_is_beam_counter(uint32_t address) { return is_vdp(address) && vdp_port(address) == VDP_COUNTERS; }

void md_update_interrupt(md_board *b, uint64_t tick) {
    unsigned level = md_vdp_interrupt_level(&b->video);
    if (level != b->cpu.interrupt_level) m68000_set_interrupt(&b->cpu, level, md_cpu_clock_at(b, tick));
}

static bool read_vdp(md_board *b, uint64_t *tick, uint32_t address, uint16_t *value) {
    enum { STATUS_BITS = 0x03FF };
    md_vdp *video = &b->video;
    md_vdp_run(video, *tick);
    switch (vdp_port(address)) {
    case VDP_DATA: {
        bool answered = md_vdp_read_data(video, value);
        *tick = video->now;
        return answered;
    }
    case VDP_CONTROL: *value = (open_bus(b) & ~STATUS_BITS) | md_vdp_read_status(video); break;
    case VDP_COUNTERS:
    case VDP_COUNTERS_MIRROR: *value = md_vdp_counters(video, *tick); break;
    case VDP_PSG:
    case VDP_PSG_MIRROR: return false;
    default: break;
    }
    return true;
}

static NEVER_INLINE void write_vdp_control(md_board *b, uint16_t value) {
    /* A register takes about two slots to reach the interrupt pins, so the next instruction runs first. */
    enum { ENABLE_LATENCY_TICKS = 5 * MD_68000_DIVIDER };
    md_vdp_write_control(&b->video, value);
    md_update_interrupt(b, b->video.now + ENABLE_LATENCY_TICKS);
    if (!md_vdp_holds_bus(&b->video)) return;

    /* The write has started DMA. */
    b->dma_began = b->video.now;
    md_run_sound_cpu(b, b->dma_began);
    m68000_yield(&b->cpu);
}

ALWAYS_INLINE bool write_vdp(md_board *b, uint64_t *tick, uint32_t address, unsigned strobes, uint16_t value) {
    md_vdp_run(&b->video, *tick);
    switch (vdp_port(address)) {
    case VDP_DATA: md_vdp_write_data(&b->video, value); break;
    case VDP_CONTROL: write_vdp_control(b, value); break;
    case VDP_COUNTERS:
    case VDP_COUNTERS_MIRROR: return false;
    case VDP_PSG:
    case VDP_PSG_MIRROR:
        md_run_sound_cpu(b, *tick);
        if (strobes & M68000_LOWER) md_write_psg(b, *tick, (uint8_t)value);
        break;
    case VDP_DEBUG_SELECT: md_vdp_select_debug_register(&b->video, value); break;
    default: md_vdp_write_debug_register(&b->video, value); break;
    }
    *tick = b->video.now;
    return true;
}

/* ---- The Z80's side, which is a byte wide and a clock slower. Without its bus, a cycle does nothing. ---- */

static bool has_sound_bus(const md_board *b) { return b->bus_requested && !b->sound_cpu_in_reset; }

static void begin_sound_cycle(md_board *b, uint64_t *tick) {
    md_run_sound_cpu(b, *tick);
    *tick += MD_68000_DIVIDER;
}

/* The Z80's way to the VDP is over the 68000's bus, which is then waiting for it. */
static bool deadlocks(uint16_t sound_address) { return sound_address >= SOUND_VDP_START; }

static bool read_sound_side(md_board *b, uint64_t *tick, uint32_t address, unsigned strobes, uint16_t *value) {
    uint16_t sound_address = sound_side_address(md_byte_address(address, strobes));
    begin_sound_cycle(b, tick);
    if (!has_sound_bus(b)) return true;
    if (deadlocks(sound_address)) return false;
    *value = md_on_both_halves(md_sound_read(b, *tick, sound_address));
    return true;
}

/* Of a word, only the upper byte arrives. */
static bool write_sound_side(md_board *b, uint64_t *tick, uint32_t address, unsigned strobes, uint16_t value) {
    uint16_t sound_address = sound_side_address(md_byte_address(address, strobes));
    begin_sound_cycle(b, tick);
    if (!has_sound_bus(b)) return true;
    if (deadlocks(sound_address)) return false;
    md_sound_write(b, *tick, sound_address, (uint8_t)(value >> 8));
    return true;
}

/* ---- The control registers ---- */

/* The Z80's bus request and reset each have only this bit. */
enum { D8 = 0x0100 };

/* The I/O chip's registers are a word apart, at the start of its page. */
static unsigned io_register(uint32_t address) { return (address & 0xFF) / 2; }

/* A plain Mega Drive has no lock, but answers there. */
static bool is_licence_lock(uint32_t address) { return address >= LICENCE_LOCK_START && address < LICENCE_LOCK_END; }

static bool read_control(md_board *b, uint64_t tick, uint32_t address, uint16_t *value) {
    switch (CONTROL_PAGE(address)) {
    case IO_CHIP_PAGE:
        if (io_register(address) < MD_IO_REGISTERS)
            *value = md_on_both_halves(md_io_read(b, tick, io_register(address)));
        return true;
    case BUS_REQUEST_PAGE: *value = (uint16_t)(has_sound_bus(b) ? *value & ~D8 : *value | D8); return true;
    case MEMORY_MODE_PAGE:
    case SOUND_RESET_PAGE:
    case OPEN_BUS_PAGE:
    case EXPANSION_PAGE:
    case CARTRIDGE_PAGE: return true;
    default: return is_licence_lock(address);
    }
}

static bool write_control(md_board *b, uint64_t tick, uint32_t address, unsigned strobes, uint16_t value) {
    switch (CONTROL_PAGE(address)) {
    case IO_CHIP_PAGE:
        if (io_register(address) < MD_IO_REGISTERS) md_io_write(b, tick, io_register(address), (uint8_t)value);
        return true;
    case BUS_REQUEST_PAGE:
        md_run_sound_cpu(b, tick);
        if (strobes & M68000_UPPER) b->bus_requested = value & D8;
        return true;
    case SOUND_RESET_PAGE:
        md_run_sound_cpu(b, tick);
        if (strobes & M68000_UPPER) md_set_sound_reset(b, tick, !(value & D8));
        return true;
    case CARTRIDGE_PAGE:
        if (strobes & M68000_LOWER) md_cartridge_write_register(&b->slot, address, (uint8_t)value);
        md_map_memory(b);
        return true;
    case MEMORY_MODE_PAGE:
    case OPEN_BUS_PAGE:
    case EXPANSION_PAGE: return true;
    default: return is_licence_lock(address);
    }
}

/* ---- Any cycle ---- */

bool md_read(md_board *b, uint64_t *tick, uint32_t address, unsigned strobes, uint16_t *value) {
    /* A device replaces only the bits that it drives. */
    *value = open_bus(b);
    if (is_vdp(address)) return read_vdp(b, tick, address, value);
    if (is_bridged(b, address)) return b->bridge.read(b->bridge.context, tick, address, strobes, value);
    if (is_memory(address)) {
        if (!is_undriven(b, address)) *value = md_peek(b, address);
        if (is_j_cart(b, address)) *value = j_cart_read(md_controllers_on_cartridge(&b->controllers), *tick, *value);
        return true;
    }
    if (is_sound_side(address)) return read_sound_side(b, tick, address, strobes, value);
    return read_control(b, *tick, address, value);
}

bool md_write(md_board *b, uint64_t *tick, uint32_t address, unsigned strobes, uint16_t value) {
    if (is_vdp(address)) return write_vdp(b, tick, address, strobes, value);
    if (is_bridged(b, address)) return b->bridge.write(b->bridge.context, tick, address, strobes, value);
    if (is_memory(address)) {
        write_memory(b, address, strobes, value);
        if (is_j_cart(b, address)) j_cart_write(md_controllers_on_cartridge(&b->controllers), *tick, value);
        return true;
    }
    if (is_sound_side(address)) return write_sound_side(b, tick, address, strobes, value);
    return write_control(b, *tick, address, strobes, value);
}

/* ---- The 68000 as master ---- */

static uint64_t strobe_tick(const md_board *b) {
    enum { CLOCKS_TO_STROBE = 2 }; /* from the start of a cycle until a device sees it */
    return ticks_convert(b->cpu.clock + CLOCKS_TO_STROBE, b->to_ticks);
}

static void wait_for_device(md_board *b, uint64_t ticks) {
    m68000_wait(&b->cpu, md_cpu_clock_at(b, ticks));
    bool refreshed_meanwhile = b->cpu.clock >= b->next_refresh + MD_CARTRIDGE_REFRESH_CLOCKS;
    if (refreshed_meanwhile) b->next_refresh += MD_REFRESH_PERIOD;
}

static void freeze_68000(md_board *b, const char *access, uint32_t address) {
    enum { PREFETCHED_BYTES = 4 };
    m68000_freeze(&b->cpu);
    unsigned pc = (unsigned)(b->cpu.regs.pc - PREFETCHED_BYTES) % MAIN_SPACE_END;
    machine_notify(b->machine, "the 68000 is frozen: its %s $%06X gets no DTACK (near PC $%06X)", access,
                   (unsigned)address, pc);
}

static uint16_t on_read(void *board, uint32_t address, unsigned strobes) {
    md_board *b = board;
    uint64_t began = strobe_tick(b);
    uint64_t tick = began;
    uint16_t value;
    bool answered = md_read(b, &tick, address, strobes, &value);
    if (tick > began) wait_for_device(b, tick - began);
    if (!answered) freeze_68000(b, "read of", md_byte_address(address, strobes));
    return value;
}

static void on_write(void *board, uint32_t address, unsigned strobes, uint16_t value) {
    /* The bus arbiter waits for a new /AS before each cycle, so it never sees the write of TAS. */
    if (strobes & M68000_LOCKED) return;
    md_board *b = board;
    uint64_t began = strobe_tick(b);
    uint64_t tick = began;
    /* Most are for the VDP, and are spared a call. */
    bool answered =
        is_vdp(address) ? write_vdp(b, &tick, address, strobes, value) : md_write(b, &tick, address, strobes, value);
    if (tick > began) wait_for_device(b, tick - began);
    if (!answered) freeze_68000(b, "write to", md_byte_address(address, strobes));
}

static void on_acknowledge(void *board, unsigned level) {
    (void)level; /* the VDP is not told it */
    md_board *b = board;
    md_vdp_run(&b->video, md_cpu_tick(b));
    md_vdp_acknowledge(&b->video);
    md_update_interrupt(b, b->video.now);
}

/* The 68000 never runs past the VDP's next event, and these change only at one. */
static uint16_t steady_bits(void *board, uint32_t address) {
    enum { STATUS_V_BLANK = 0x0008, STATUS_ODD_FIELD = 0x0010, STATUS_V_INTERRUPT = 0x0080, V_COUNTER = 0xFF00 };
    (void)board;
    if (!is_vdp(address)) return 0;
    switch (vdp_port(address)) {
    case VDP_CONTROL: return STATUS_V_BLANK | STATUS_ODD_FIELD | STATUS_V_INTERRUPT;
    case VDP_COUNTERS: return V_COUNTER;
    default: return 0;
    }
}

const m68000_bus md_main_bus = {
    .read = on_read,
    .write = on_write,
    .acknowledge = on_acknowledge,
    .steady_bits = steady_bits,
};
