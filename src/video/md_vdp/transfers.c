/* What lies between the ports and memory: the FIFO, reading ahead, and DMA. Each waits for a free access slot. With
 * 64K, VRAM is a byte wide, so a word of it takes two slots. */
#include "video/md_vdp/internal.h"

/* Guess, fitted to the wait states that Nemesis measured: how long a word takes to pass through an empty FIFO. */
enum { FIFO_LATENCY_SLOTS = 2 };
/* Guess, fitted to measured transfer sizes: how long DMA takes to win the bus. */
enum { ARBITRATION_SLOTS = 4 };

/* ---- Memory ---- */

static uint32_t other_byte_of_word(uint32_t address) { return address ^ 1; }

/* For CRAM and VSRAM, which both have room for 64. */
static unsigned word_index(uint32_t address) { return address / 2 % MD_COLOURS; }

/* The chip's own copy follows writes to the sprite table. Moving the table does not refresh it. */
ALWAYS_INLINE void update_sprite_cache(md_vdp *v, uint32_t address, uint8_t value) {
    uint32_t offset = address - sprite_table(v);
    unsigned sprites = h40_selected(v) ? MD_SPRITES : H32_SPRITES;
    if (offset >= sprites * SPRITE_BYTES) return;
    unsigned number = offset / SPRITE_BYTES;
    unsigned byte = offset % SPRITE_BYTES;
    if (byte >= SPRITE_CACHED_BYTES) return;
    uint8_t *cached = &v->sprite_cache[number * SPRITE_CACHED_BYTES + byte];
    if (*cached != value) v->sprite_lists_stale = true;
    *cached = value;
}

/* The block, if this is a change. A branch here would be mispredicted. */
ALWAYS_INLINE md_vram_blocks change_vram(md_vdp *v, uint32_t address, uint8_t value) {
    bool changes = v->vram[address] != value;
    v->vram[address] = value;
    return md_block_at(address) * changes;
}

ALWAYS_INLINE void store_vram_byte(md_vdp *v, uint32_t address, uint8_t value) {
    address &= vram_mask(v);
    v->changed_in_frame |= change_vram(v, address, value);
    update_sprite_cache(v, address, value);
}

ALWAYS_INLINE void store_vram_word(md_vdp *v, uint32_t address, uint16_t word) {
    uint8_t high = (uint8_t)(word >> 8);
    uint8_t low = (uint8_t)word;
    if (in_128k_mode(v)) {
        /* A second set of chips takes the high byte. Guess: without them it reads as the low one. */
        address &= ~1U;
        if (!v->wiring.has_128k) high = low;
    }
    store_vram_byte(v, address, high);
    store_vram_byte(v, other_byte_of_word(address), low);
}

ALWAYS_INLINE void store_colour(md_vdp *v, unsigned index, uint16_t colour, uint64_t tick) {
    if (v->pending.waiting) md_vdp_show_dot(v, tick, colour);
    if (v->cram[index] == colour) return;
    v->cram[index] = colour;
    md_vdp_colour_changed(v, index);
}

static bool may_change_vram(const md_vdp *v, const md_fifo_entry *entry) {
    if (in_128k_mode(v) || entry->address % 2 != 0) return true;
    return load_be16(v->vram + (entry->address & vram_mask(v))) != entry->data;
}

/* On a line that is `drawn`, the chip first reads what it needs of VRAM and VSRAM by then. */
ALWAYS_INLINE void store_word(md_vdp *v, const md_fifo_entry *entry, uint64_t tick, bool drawn) {
    unsigned index = word_index(entry->address);
    switch (entry->code & CODE_TARGET) {
    case WRITE_VRAM:
        if (drawn) md_vdp_fetch_before_write(v, tick, may_change_vram(v, entry));
        store_vram_word(v, entry->address, entry->data);
        break;
    case WRITE_CRAM: store_colour(v, index, entry->data & CRAM_BITS, tick); break;
    case WRITE_VSRAM:
        /* Unless they scroll by column, the planes have had their values since the line began. */
        if (drawn) md_vdp_fetch_before_write(v, tick, scrolls_by_column(v));
        if (index < MD_VSRAM_WORDS) v->vsram[index] = entry->data & VSRAM_BITS;
        break;
    default: break;
    }
}

static void step_address(md_vdp *v) { v->address = (v->address + v->registers[REG_INCREMENT]) % MD_VRAM_SIZE; }

static bool is_slow_vram_access(const md_vdp *v, unsigned code, unsigned target) {
    return (code & CODE_TARGET) == target && !in_128k_mode(v);
}

/* ---- The FIFO ---- */

/* It is a ring, so 0 gives the place of the next write, which still holds the oldest. */
static md_fifo_entry *fifo_entry(md_vdp *v, unsigned writes_ago) {
    return &v->fifo[(v->fifo_next - writes_ago) % MD_FIFO_DEPTH];
}

ALWAYS_INLINE void add_to_fifo(md_vdp *v, uint16_t data, uint64_t tick) {
    *fifo_entry(v, 0) = (md_fifo_entry){
        .ready = tick + slots_to_ticks(v, FIFO_LATENCY_SLOTS),
        .address = v->address,
        .data = data,
        .code = v->code,
    };
    v->fifo_next = (uint8_t)((v->fifo_next + 1) % MD_FIFO_DEPTH);
    v->fifo_count++;
    step_address(v);
}

void md_vdp_add_to_fifo(md_vdp *v, uint16_t data) { add_to_fifo(v, data, v->now); }

/* Mode 4 counts bytes: it adds one more than the increment, in 14 bits. */
static uint32_t next_mode_4_address(const md_vdp *v, uint32_t address) {
    enum { MODE_4_ADDRESSES = 0x4000 };
    return (address + v->registers[REG_INCREMENT] + 1) % MODE_4_ADDRESSES;
}

/* The entry is put as mode 5 would have it. */
void md_vdp_add_to_fifo_in_mode_4(md_vdp *v, uint16_t data) {
    enum { MODE_4_COLOURS = 32 };
    uint32_t address = v->address;
    if ((v->code & CODE_TARGET) == WRITE_CRAM) {
        v->address = 2 * (address % MODE_4_COLOURS);
        data = md_vdp_mode_4_cram_word(data);
    } else {
        v->address = md_vdp_mode_4_cell(address);
    }
    add_to_fifo(v, data, v->now);
    v->address = next_mode_4_address(v, address);
}

static unsigned dma_kind(const md_vdp *v) {
    uint8_t setting = v->registers[REG_DMA_KIND];
    if (!(setting & DMA_INTERNAL)) return MD_DMA_FROM_BUS;
    return setting & DMA_COPIES ? MD_DMA_COPY : MD_DMA_FILL;
}

ALWAYS_INLINE void drain_fifo(md_vdp *v, uint64_t tick, bool drawn) {
    const md_fifo_entry *oldest = fifo_entry(v, v->fifo_count);
    if (oldest->ready > tick) return;
    if (is_slow_vram_access(v, oldest->code, WRITE_VRAM) && !v->half_done) {
        v->half_done = true;
        return;
    }
    store_word(v, oldest, tick, drawn);
    v->half_done = false;
    v->fifo_count--;
    /* A fill begins once the word that gives its data has been written. */
    bool asks_for_dma = (oldest->code & CODE_DMA) && (v->code & CODE_DMA);
    if (asks_for_dma && dma_kind(v) == MD_DMA_FILL) v->dma = MD_DMA_FILL;
}

/* ---- Reading ---- */

/* The FIFO's old contents show through in the bits that a narrow memory does not have. */
static uint16_t with_stale_bits(md_vdp *v, unsigned value, unsigned driven_bits) {
    return (uint16_t)((fifo_entry(v, 0)->data & ~driven_bits) | value);
}

static uint16_t fetch_word(md_vdp *v) {
    unsigned index = word_index(v->address);
    uint32_t address = in_mode_5(v) ? v->address & vram_mask(v) : md_vdp_mode_4_cell(v->address);
    switch (v->code & CODE_TARGET) {
    case READ_VRAM: return load_be16(v->vram + (address & ~1U));
    case READ_VRAM_BYTE: return with_stale_bits(v, v->vram[other_byte_of_word(address)], UINT8_MAX);
    case READ_CRAM: return with_stale_bits(v, v->cram[index], CRAM_BITS);
    default: return with_stale_bits(v, index < MD_VSRAM_WORDS ? v->vsram[index] : v->scroll_latch, VSRAM_BITS);
    }
}

static void read_ahead(md_vdp *v) {
    if (is_slow_vram_access(v, v->code, READ_VRAM)) {
        v->half_done = !v->half_done;
        if (v->half_done) return;
    }
    v->read_buffer = fetch_word(v);
    v->read_ready = true;
    if (in_mode_5(v))
        step_address(v);
    else
        v->address = next_mode_4_address(v, v->address);
}

/* ---- DMA ---- */

static uint16_t dma_length(const md_vdp *v) { return load_le16(v->registers + REG_DMA_LENGTH); }
static uint16_t dma_source(const md_vdp *v) { return load_le16(v->registers + REG_DMA_SOURCE); }
static void set_dma_length(md_vdp *v, uint16_t length) { store_le(v->registers + REG_DMA_LENGTH, 2, length); }
static void set_dma_source(md_vdp *v, uint16_t source) { store_le(v->registers + REG_DMA_SOURCE, 2, source); }
static uint32_t dma_bank(const md_vdp *v) { return field_of(v->registers[REG_DMA_KIND], DMA_BANK) << DMA_BANK_SHIFT; }

/* `source` counts words, so it wraps within its bank of 128K. */
static uint16_t read_bus(const md_vdp *v, uint32_t bank, uint16_t source) {
    return v->wiring.read(v->wiring.board, bank | (uint32_t)source << 1);
}

/* Every kind counts the length down and the source up. */
static void count_dma(md_vdp *v, uint64_t tick) {
    set_dma_source(v, (uint16_t)(dma_source(v) + 1));
    set_dma_length(v, (uint16_t)(dma_length(v) - 1));
    if (dma_length(v) != 0) return;
    if (v->dma == MD_DMA_FROM_BUS) v->bus_released = tick;
    v->dma = MD_DMA_NONE;
    v->code &= (uint8_t)~CODE_DMA;
}

/* VRAM gets the high byte of the last word written. The others get the ring's next word. */
static void step_fill(md_vdp *v, uint64_t tick, bool drawn) {
    if ((v->code & CODE_TARGET) == WRITE_VRAM) {
        if (drawn) md_vdp_fetch_until(v, tick);
        store_vram_byte(v, other_byte_of_word(v->address), (uint8_t)(fifo_entry(v, 1)->data >> 8));
    } else {
        md_fifo_entry write = {.address = v->address, .data = fifo_entry(v, 0)->data, .code = v->code};
        store_word(v, &write, tick, drawn);
    }
    step_address(v);
    count_dma(v, tick);
}

/* One slot reads a byte, and the next writes it. */
static void step_copy(md_vdp *v, uint64_t tick, bool drawn) {
    if (!v->half_done) {
        v->copied_byte = v->vram[other_byte_of_word(dma_source(v))];
        v->half_done = true;
        return;
    }
    v->half_done = false;
    if (drawn) md_vdp_fetch_until(v, tick);
    store_vram_byte(v, other_byte_of_word(v->address), v->copied_byte);
    step_address(v);
    count_dma(v, tick);
}

/* If a transfer from the bus is under way. */
ALWAYS_INLINE void top_up_fifo(md_vdp *v, uint64_t tick, unsigned most_words) {
    for (unsigned left = most_words; left > 0; left--) {
        if (v->dma != MD_DMA_FROM_BUS || v->fifo_count >= MD_FIFO_DEPTH) return;
        add_to_fifo(v, read_bus(v, dma_bank(v), dma_source(v)), tick);
        count_dma(v, tick);
    }
}

void md_vdp_begin_dma(md_vdp *v) {
    if (dma_kind(v) == MD_DMA_FILL) return; /* which waits for its data */
    if (dma_kind(v) == MD_DMA_FROM_BUS) md_vdp_run(v, v->now + slots_to_ticks(v, ARBITRATION_SLOTS));
    v->dma = (uint8_t)dma_kind(v);
    if (line_is_drawn(v)) top_up_fifo(v, v->now, MD_FIFO_DEPTH);
}

/* ---- Shortcuts ---- */

/* A transfer to VRAM soon settles: the FIFO is full, and every second slot lets one word out and another in. */
static bool is_streaming(const md_vdp *v) {
    if (!md_vdp_holds_bus(v) || v->fifo_count != MD_FIFO_DEPTH || v->half_done) return false;
    return is_slow_vram_access(v, v->code, WRITE_VRAM) && dma_kind(v) == MD_DMA_FROM_BUS;
}

/* Takes `count` such pairs of slots, or fewer if a word is not ready. Returns how many. */
static unsigned stream_words(md_vdp *v, const md_slot_plan *plan, unsigned first_slot, unsigned count) {
    for (unsigned done = 0; done < count; done++) {
        unsigned slot = first_slot + 2 * done;
        const md_fifo_entry *oldest = fifo_entry(v, 0);
        if (oldest->code != v->code || oldest->ready > v->line_start + plan->ticks[slot]) return done;
        store_vram_word(v, oldest->address, oldest->data);
        v->fifo_count--;
        /* The next word comes in the second slot, or one later after a refresh. */
        unsigned fetch_slot = slot + 1 + plan->follows_refresh[slot + 1];
        top_up_fifo(v, v->line_start + plan->ticks[fetch_slot], 1);
    }
    return count;
}

/* Words that lie in a row, both in memory and in VRAM. They cover no more than two of its blocks. */
static void copy_to_vram(md_vdp *v, uint32_t address, const uint8_t *from, uint32_t bytes) {
    if (memcmp(v->vram + address, from, bytes) != 0) {
        v->changed_in_frame |= md_block_at(address) | md_block_at(address + bytes - 1);
        memcpy(v->vram + address, from, bytes);
    }
    uint32_t sprites = sprite_table(v);
    uint32_t end = MIN(address + bytes, sprites + MD_SPRITES * SPRITE_BYTES);
    for (uint32_t at = MAX(address, sprites); at < end; at++) update_sprite_cache(v, at, v->vram[at]);
}

/* With the FIFO full of the stream's own words, which are all ready in time, this moves it on by `count` words at once.
 * The entries keep their old times, so a FIFO's worth must be streamed afterwards. Returns whether it could. */
static bool leap_words(md_vdp *v, unsigned count) {
    enum { WORD_BYTES = 2, WRAP_BYTES = 0x10000 };
    uint32_t to = fifo_entry(v, 0)->address % WRAP_BYTES;
    uint32_t from = dma_bank(v) | (uint32_t)(uint16_t)(dma_source(v) - MD_FIFO_DEPTH) * WORD_BYTES;
    uint32_t bytes = count * WORD_BYTES;
    if (v->registers[REG_INCREMENT] != WORD_BYTES || to % WORD_BYTES != 0 || !v->wiring.memory) return false;
    if (to + bytes > WRAP_BYTES || from % WRAP_BYTES + bytes + MD_FIFO_DEPTH * WORD_BYTES > WRAP_BYTES) return false;
    const uint8_t *words = v->wiring.memory(v->wiring.board, from);
    if (!words) return false;

    copy_to_vram(v, to, words, bytes);
    v->fifo_next = (uint8_t)((v->fifo_next + count) % MD_FIFO_DEPTH);
    v->address = (v->address + bytes) % MD_VRAM_SIZE;
    for (unsigned ago = 1; ago <= MD_FIFO_DEPTH; ago++) {
        md_fifo_entry *entry = fifo_entry(v, ago);
        entry->address = (v->address - ago * WORD_BYTES) % MD_VRAM_SIZE;
        entry->data = load_be16(words + bytes + (size_t)(MD_FIFO_DEPTH - ago) * WORD_BYTES);
    }
    set_dma_source(v, (uint16_t)(dma_source(v) + count));
    set_dma_length(v, (uint16_t)(dma_length(v) - count));
    return true;
}

/* Streams from `slot`, short of the transfer's last word and of tick `end` in the line. Returns the next slot. */
static unsigned stream_to_vram(md_vdp *v, const md_slot_plan *plan, unsigned slot, unsigned end) {
    unsigned end_slot = plan->first_after[end - 1];
    if (slot >= end_slot) return slot;
    unsigned words_but_last = (uint16_t)(dma_length(v) - 1);
    unsigned count = MIN((end_slot - slot - 1) / 2, words_but_last);

    unsigned done = stream_words(v, plan, slot, MIN(count, MD_FIFO_DEPTH));
    if (done < MD_FIFO_DEPTH) return slot + 2 * done;
    if (count > 2 * MD_FIFO_DEPTH && leap_words(v, count - 2 * MD_FIFO_DEPTH)) done = count - MD_FIFO_DEPTH;
    done += stream_words(v, plan, slot + 2 * done, count - done);
    return slot + 2 * done;
}

/* With no DMA, nothing happens in the slots before the FIFO's oldest word is ready. Returns the first that may matter.
 */
static unsigned slot_for_fifo(md_vdp *v, const md_slot_plan *plan, unsigned slot) {
    uint64_t ready = fifo_entry(v, v->fifo_count)->ready;
    uint64_t ticks_into_line = MAX(ready, v->line_start + 1) - v->line_start;
    unsigned first_ready = plan->first_after[MIN(ticks_into_line, MD_LINE_TICKS) - 1];
    return MAX(slot, first_ready);
}

/* Whether the processor's own writes are all that can want a slot. */
static bool only_writes(const md_vdp *v) { return v->dma == MD_DMA_NONE && !(v->code & CODE_DMA) && !is_read(v->code); }

/* With only those, this takes a word at a time and not a slot, up to tick `end`, which is within the line. */
static void drain_words(md_vdp *v, unsigned end) {
    const md_slot_plan *plan = slot_plan(v);
    bool drawn = line_is_drawn(v);
    unsigned slot = plan->first_after[v->now - v->line_start];
    unsigned end_slot = plan->first_after[end];
    while (v->fifo_count > 0 && slot < end_slot) {
        const md_fifo_entry *oldest = fifo_entry(v, v->fifo_count);
        slot = slot_for_fifo(v, plan, slot);
        if (slot >= end_slot) return;
        bool needs_two_slots = is_slow_vram_access(v, oldest->code, WRITE_VRAM) && !v->half_done;
        if (needs_two_slots) slot++;
        v->half_done = slot == end_slot;
        if (v->half_done) return;
        store_word(v, oldest, v->line_start + plan->ticks[slot], drawn);
        v->fifo_count--;
        slot++;
    }
}

/* ---- Slots ---- */

/* The FIFO comes first. */
ALWAYS_INLINE void use_slot(md_vdp *v, uint64_t tick, bool drawn) {
    if (v->fifo_count > 0) {
        drain_fifo(v, tick, drawn);
        return;
    }
    switch (v->dma) {
    case MD_DMA_FILL: step_fill(v, tick, drawn); break;
    case MD_DMA_COPY: step_copy(v, tick, drawn); break;
    case MD_DMA_NONE: read_ahead(v); break;
    default: break; /* a transfer from the bus goes through the FIFO */
    }
}

/* The 68000's bus gives a word in each slot's time, and loses two to every refresh. On a line that is drawn, the free
 * slots are so far apart that it always fills the FIFO. */
ALWAYS_INLINE unsigned words_from_bus(const md_slot_plan *plan, unsigned slot, bool drawn, bool at_line_end) {
    if (drawn) return MD_FIFO_DEPTH;
    if (at_line_end) return 1;
    return plan->follows_refresh[slot] ? 0 : 1;
}

static NEVER_INLINE uint64_t use_each_slot(md_vdp *v, uint64_t until) {
    const md_slot_plan *plan = slot_plan(v);
    bool drawn = line_is_drawn(v);
    /* A slot at the very start of a line is taken with the line before. */
    bool has_slot_at_line_end = until == v->line_start + MD_LINE_TICKS && plan->ticks[0] == 0;
    for (unsigned slot = plan->first_after[v->now - v->line_start]; wants_slots(v); slot++) {
        if (TAKES_SHORTCUTS && !drawn && is_streaming(v))
            slot = stream_to_vram(v, plan, slot, (unsigned)(until - v->line_start));
        if (TAKES_SHORTCUTS && v->dma == MD_DMA_NONE && v->fifo_count > 0) slot = slot_for_fifo(v, plan, slot);
        uint64_t tick = v->line_start + plan->ticks[slot];
        bool at_line_end = plan->ticks[slot] == MD_LINE_TICKS;
        if (tick > until) break;
        if (at_line_end && !has_slot_at_line_end) break;

        bool held_bus = md_vdp_holds_bus(v);
        use_slot(v, tick, drawn);
        top_up_fifo(v, tick, words_from_bus(plan, slot, drawn, at_line_end));
        if (at_line_end || held_bus != md_vdp_holds_bus(v)) return tick;
    }
    return until;
}

uint64_t md_vdp_use_slots(md_vdp *v, uint64_t until) {
    unsigned end = (unsigned)(until - v->line_start);
    if (!TAKES_SHORTCUTS || end == MD_LINE_TICKS || !only_writes(v)) return use_each_slot(v, until);
    drain_words(v, end);
    return until;
}
