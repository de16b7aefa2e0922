/* Recognises 68000 loops that only wait: perhaps the loading of a constant, then a read, perhaps a copy and a test of
 * it, and a branch back.
 *
 *     wait: move.w  status,d0
 *           btst    #3,d0
 *           beq     wait
 *
 * Once one has gone right round, it will do the same until what it reads changes. The board then adds whole turns to
 * the clock, as only it knows how long that is. Whether a loop is recognised affects nothing but speed. */
#include "cpu/m68000/idle.h"

#include "cpu/m68000/operands.h"

enum { NO_REGISTER = 8, BRANCH_BYTES = 2 };

/* A loop's code, and what has been learnt from it so far. */
typedef struct {
    const uint8_t *code;
    unsigned parsed_bytes;
    m68000_loop_read read;
    unsigned loaded_register;   /* the data register that gets what is read, or NO_REGISTER */
    unsigned constant_register; /* the one that MOVEQ has just set, or NO_REGISTER */
    uint32_t constant;
} loop_parser;

/* A byte takes up a word. */
static uint32_t take(loop_parser *parser, operand_size size) {
    const uint8_t *next = parser->code + parser->parsed_bytes;
    parser->parsed_bytes += size == LONG ? LONG : WORD;
    return size == LONG ? load_be32(next) : load_be16(next);
}

/* ---- The instructions that such a loop may have ---- */

static bool is_tst(unsigned opcode) { return (opcode & 0xFF00) == 0x4A00 && has_size(opcode); }
static bool is_cmp(unsigned opcode) { return (opcode & 0xF100) == 0xB000 && has_size(opcode); }
static bool is_cmpi(unsigned opcode) { return (opcode & 0xFF00) == 0x0C00 && has_size(opcode); }
static bool is_andi(unsigned opcode) { return (opcode & 0xFF00) == 0x0200 && has_size(opcode); }
static bool is_btst(unsigned opcode) { return (opcode & 0xFFC0) == 0x0800; } /* with an immediate bit number */
static bool is_and_to_dn(unsigned opcode) { return (opcode & 0xF100) == 0xC000 && has_size(opcode); }
static bool is_moveq(unsigned opcode) { return (opcode & 0xF100) == 0x7000; }
static bool is_movea_long_immediate(unsigned opcode) { return (opcode & 0xF1FF) == 0x207C; }
static bool is_lea_absolute_long(unsigned opcode) { return (opcode & 0xF1FF) == 0x41F9; }
static bool only_sets_flags(unsigned opcode) {
    return is_tst(opcode) || is_cmp(opcode) || is_cmpi(opcode) || is_btst(opcode);
}

enum { LINE_MOVE_BYTE = 1, LINE_MOVE_LONG = 2, LINE_MOVE_WORD = 3 };

static bool is_move_to_dn(unsigned opcode) {
    bool is_move = line_of(opcode) >= LINE_MOVE_BYTE && line_of(opcode) <= LINE_MOVE_WORD;
    return is_move && destination_mode(opcode) == DATA_REGISTER;
}

static operand_size size_of_move(unsigned opcode) {
    switch (line_of(opcode)) {
    case LINE_MOVE_BYTE: return BYTE;
    case LINE_MOVE_WORD: return WORD;
    default: return LONG;
    }
}

/* ---- Parsing. Each returns whether the code is of the kind that it expects. ---- */

/* Only the modes that give the same address each time, and are common. */
static bool parse_address(loop_parser *parser, unsigned ea) {
    m68000_loop_read *read = &parser->read;
    if (mode_of(ea) == INDIRECT || mode_of(ea) == DISPLACED) read->base_register = lower_an(ea);
    if (mode_of(ea) == DISPLACED || ea == ABSOLUTE_WORD)
        read->offset = extend_word(take(parser, WORD));
    else if (ea == ABSOLUTE_LONG)
        read->offset = take(parser, LONG);
    else
        return mode_of(ea) == INDIRECT;
    return true;
}

/* A compiler may load the mask, or the address, on every turn. */
static void parse_any_constant(loop_parser *parser) {
    unsigned opcode = load_be16(parser->code);
    if (is_moveq(opcode)) {
        parser->constant_register = upper_register(opcode);
        parser->constant = extend_byte(opcode);
        parser->parsed_bytes = WORD;
    } else if (is_movea_long_immediate(opcode) || is_lea_absolute_long(opcode)) {
        parser->parsed_bytes = WORD + LONG;
    }
}

static bool parse_read(loop_parser *parser) {
    m68000_loop_read *read = &parser->read;
    unsigned start = parser->parsed_bytes;
    unsigned opcode = take(parser, WORD);
    operand_size size;
    uint32_t kept_bits = UINT32_MAX;
    if (is_move_to_dn(opcode)) {
        size = size_of_move(opcode);
        parser->loaded_register = upper_register(opcode);
    } else if (is_and_to_dn(opcode) && upper_register(opcode) == parser->constant_register) {
        size = size_of(opcode);
        parser->loaded_register = upper_register(opcode);
        kept_bits = parser->constant;
    } else if (only_sets_flags(opcode)) {
        size = size_of(opcode);
        parser->loaded_register = NO_REGISTER;
    } else {
        return false;
    }
    read->bytes_read = size;
    read->is_first = start == 0;
    read->tested_bits = kept_bits & mask_of(size);
    if (is_btst(opcode)) read->tested_bits = 1U << (take(parser, WORD) % bits_in(BYTE));
    if (is_cmpi(opcode)) take(parser, size);
    if (!parse_address(parser, ea_of(opcode))) return false;

    /* Each extension word is a fetch, and they all come before the read. */
    unsigned extension_words = (parser->parsed_bytes - start) / WORD - 1;
    unsigned read_cycles = size == LONG ? 2 : 1;
    read->end = (extension_words + read_cycles) * BUS_CYCLE_CLOCKS;
    return true;
}

/* A compiler may copy what was read to another data register, and test that. */
static void parse_any_copy(loop_parser *parser) {
    unsigned opcode = load_be16(parser->code + parser->parsed_bytes);
    if (parser->loaded_register == NO_REGISTER || !is_move_to_dn(opcode)) return;
    if (ea_of(opcode) != make_ea(DATA_REGISTER, parser->loaded_register)) return;
    if (size_of_move(opcode) != parser->read.bytes_read) return;
    parser->loaded_register = upper_register(opcode);
    parser->parsed_bytes += WORD;
}

static bool parse_test(loop_parser *parser) {
    if (parser->loaded_register == NO_REGISTER) return false;
    unsigned opcode = take(parser, WORD);
    if (is_cmp(opcode)) return mode_of(opcode) == DATA_REGISTER;
    if (ea_of(opcode) != make_ea(DATA_REGISTER, parser->loaded_register)) return false;
    if (is_btst(opcode)) parser->read.tested_bits &= 1U << (take(parser, WORD) % bits_in(LONG));
    if (is_andi(opcode)) parser->read.tested_bits &= take(parser, size_of(opcode));
    if (is_cmpi(opcode)) take(parser, size_of(opcode));
    return is_andi(opcode) || only_sets_flags(opcode);
}

static bool parse_body(loop_parser *parser, unsigned body_bytes) {
    parse_any_constant(parser);
    if (!parse_read(parser)) return false;
    parse_any_copy(parser);
    if (parser->parsed_bytes == body_bytes) return true;
    if (!parse_test(parser)) return false;
    return parser->parsed_bytes == body_bytes;
}

/* Leaves `read` as it is if the loop does more than wait. */
static NEVER_INLINE bool parse_loop(m68000_loop_read *read, const uint8_t *code, unsigned loop_bytes) {
    loop_parser parser = {.code = code, .constant_register = NO_REGISTER};
    if (!parse_body(&parser, loop_bytes - BRANCH_BYTES)) return false;
    *read = parser.read;
    read->loop_bytes = loop_bytes;
    memcpy(read->code, code, sizeof read->code);
    return true;
}

/* ---- Whether what it reads will stay the same ---- */

static bool reads_plain_memory(const m68000 *cpu, uint32_t address, unsigned bytes) {
    return cpu->pages.read[page_of(address)] && offset_in_page(address) + bytes <= M68000_PAGE_SIZE;
}

static bool tests_only_steady_bits(const m68000 *cpu, uint32_t address, unsigned condition) {
    const m68000_loop_read *read = &cpu->loop.last_parsed;
    if (!cpu->bus.steady_bits || read->bytes_read == LONG) return false;
    if (condition != IF_EQ && condition != IF_NE) return false;
    bool is_upper_byte = read->bytes_read == BYTE && !is_odd(address);
    uint32_t tested = is_upper_byte ? read->tested_bits << 8 : read->tested_bits;
    uint32_t steady = cpu->bus.steady_bits(cpu->bus.board, word_address(address));
    return steady != 0 && (tested & ~steady) == 0;
}

static bool only_waits(m68000 *cpu, const uint8_t *code, unsigned loop_bytes, unsigned condition) {
    if (loop_bytes <= BRANCH_BYTES) return true;
    m68000_loop_read *read = &cpu->loop.last_parsed;
    bool is_parsed = read->loop_bytes == loop_bytes && memcmp(read->code, code, sizeof read->code) == 0;
    if (!is_parsed && !parse_loop(read, code, loop_bytes)) return false;

    uint32_t address = read->offset;
    if (read->base_register != 0) address += cpu->regs.r[read->base_register];
    cpu->loop.address = address & M68000_ADDRESS_MASK;
    if (reads_plain_memory(cpu, address, read->bytes_read)) {
        cpu->loop.read_end = read->end;
        cpu->loop.read_half = m68000_half_of(address);
        return read->is_first; /* which the board's sums for refresh assume */
    }
    /* A device's other bits may change, and reading it may clear them. The last two turns are then run, which leaves
     * both it and the register as every turn would have. */
    cpu->loop.spare_turns = 2;
    return tests_only_steady_bits(cpu, address, condition);
}

void m68000_examine_loop(m68000 *cpu, unsigned loop_bytes, unsigned condition) {
    uint32_t head = ir_address(cpu);
    const uint8_t *page = cpu->map->read[page_of(head)];
    cpu->loop.examined = true;
    cpu->loop.spare_turns = 0;
    cpu->loop.read_end = 0;
    cpu->loop.address = 0;
    if (!page) return;
    /* The parser may read on past the branch before it gives up. */
    if (offset_in_page(head) + 2 * M68000_LONGEST_WAITING_LOOP_BYTES > M68000_PAGE_SIZE) return;
    if (!only_waits(cpu, page + offset_in_page(head), loop_bytes, condition)) return;
    cpu->loop.turn = (unsigned)(cpu->clock - cpu->waited - cpu->loop.closed_at);
    m68000_yield(cpu);
}
