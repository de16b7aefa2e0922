/* What the parts of the Mega Drive's VDP share. */
#ifndef HANEDA_VIDEO_MD_VDP_INTERNAL_H
#define HANEDA_VIDEO_MD_VDP_INTERNAL_H

#include "base/bit_field.h"
#include "base/shortcuts.h"
#include "video/md_vdp/md_vdp.h"
#include "video/md_vdp/registers.h"
#include "video/md_vdp/timing.h"
#include "video/pixel_rows.h"

/* ---- Modes ---- */

static inline bool display_on(const md_vdp *v) { return v->registers[REG_MODE_2] & M2_DISPLAY; }
static inline bool in_mode_5(const md_vdp *v) { return v->registers[REG_MODE_2] & M2_MODE_5; }
static inline bool in_mode_4(const md_vdp *v) { return !in_mode_5(v) && (v->registers[REG_MODE_1] & M1_MODE_4); }
static inline bool shows_layers(const md_vdp *v) { return display_on(v) && in_mode_5(v); }
static inline bool in_128k_mode(const md_vdp *v) { return v->registers[REG_MODE_2] & M2_128K; }
static inline bool scrolls_by_column(const md_vdp *v) { return v->registers[REG_MODE_3] & M3_COLUMN_SCROLL; }
/* The register as it is now. The beam's own `h40` follows it at the next line. */
static inline bool h40_selected(const md_vdp *v) { return v->registers[REG_MODE_4] & M4_H40; }

/* 1 in the second interlace mode, where there are twice the lines and tiles are twice as high. Otherwise 0. */
static inline unsigned interlace_shift(const md_vdp *v) { return (v->registers[REG_MODE_4] & M4_DOUBLE) == M4_DOUBLE; }

/* ---- The present line ---- */

/* What it waits for next. One of the picture waits for its blanking to end, and the first after it to interrupt. */
enum { AWAITS_V_INTERRUPT, AWAITS_BLANKING_END, AWAITS_NEXT_LINE };

static inline const line_timing *present_timing(const md_vdp *v) { return timing_of(v->h40); }
static inline unsigned line_width(const md_vdp *v) { return present_timing(v)->width; }
static inline unsigned line_columns(const md_vdp *v) { return line_width(v) / COLUMN_PIXELS; }

/* The last line of the frame counts, as it fetches the first one's sprites. */
static inline bool in_picture(const md_vdp *v) { return v->line < v->height || v->line == v->frame_lines - 1; }
/* If so, the ports get few slots. */
static inline bool line_is_drawn(const md_vdp *v) { return display_on(v) && in_picture(v); }
static inline const md_slot_plan *slot_plan(const md_vdp *v) { return &v->slots[v->h40][line_is_drawn(v)]; }

/* How long `slots` slots last. */
static inline uint64_t slots_to_ticks(const md_vdp *v, unsigned slots) {
    return (uint64_t)slots * SLOT_PIXELS * present_timing(v)->pixel_ticks;
}

/* ---- Tables in VRAM ---- */

typedef enum { PLANE_A, PLANE_B } plane_id;

static inline uint32_t vram_mask(const md_vdp *v) { return in_128k_mode(v) ? MD_VRAM_SIZE - 1 : MD_VRAM_SIZE / 2 - 1; }

static inline uint32_t table_address(const md_vdp *v, unsigned number, unsigned address_bits, unsigned shift) {
    return ((v->registers[number] & address_bits) << shift) & vram_mask(v);
}

static inline uint32_t name_table(const md_vdp *v, plane_id plane) {
    if (plane == PLANE_A) return table_address(v, REG_PLANE_A, PLANE_A_ADDRESS, PLANE_A_SHIFT);
    return table_address(v, REG_PLANE_B, PLANE_B_ADDRESS, PLANE_B_SHIFT);
}

static inline uint32_t sprite_table(const md_vdp *v) {
    return table_address(v, REG_SPRITES, h40_selected(v) ? SPRITES_ADDRESS_H40 : SPRITES_ADDRESS_H32, SPRITES_SHIFT);
}

static inline const uint8_t *sprite_entry(const md_vdp *v, size_t number) {
    return v->vram + ((sprite_table(v) + SPRITE_BYTES * number) & vram_mask(v));
}

/* These two take an entry's byte at SPRITE_SIZE. */
static inline unsigned sprite_tiles_wide(uint8_t size) { return field_of(size, SPRITE_SIZE_WIDTH) + 1; }
static inline unsigned sprite_tiles_high(uint8_t size) { return field_of(size, SPRITE_SIZE_HEIGHT) + 1; }

static inline unsigned backdrop_entry(const md_vdp *v) { return v->registers[REG_BACKDROP] % MD_COLOURS; }

/* ---- Layers ---- */

/* A layer is drawn as a byte a pixel: the tile's colour, of which 0 is clear, under its name's palette and priority. */
enum { PIXEL_COLOUR = 0x0F, PIXEL_PALETTE = 0x30, PIXEL_PRIORITY = 0x40, PIXEL_ENTRY = PIXEL_PALETTE | PIXEL_COLOUR };
enum { NAME_TO_PIXEL_SHIFT = 9 };

/* An interlaced picture has both fields, drawn from the same frame. */
static inline unsigned picture_fields(const md_vdp *v) { return v->picture_height > V30_HEIGHT ? MD_FIELDS : 1; }

/* The row of the picture that a field of the waiting line goes in. */
static inline size_t pending_row(const md_vdp *v, size_t field) {
    return (size_t)v->pending.row * picture_fields(v) + field;
}

/* Doubled lines are counted through both fields. */
static inline unsigned field_line(const md_vdp *v, unsigned line, unsigned field) {
    return interlace_shift(v) ? MD_FIELDS * line + field : line;
}

ALWAYS_INLINE unsigned palette_and_priority(unsigned name) {
    return (name >> NAME_TO_PIXEL_SHIFT) & (PIXEL_PALETTE | PIXEL_PRIORITY);
}

/* Eight pixels from the four bytes of a tile's row, with the name's flip, palette and priority. */
ALWAYS_INLINE uint64_t unpack_row(uint32_t packed, unsigned name) {
    uint64_t each_byte_twice = row_widen(packed);
    uint64_t even_pixels = (each_byte_twice >> 4) & 0x000F000F000F000F;
    uint64_t odd_pixels = each_byte_twice & 0x0F000F000F000F00;
    uint64_t row = even_pixels | odd_pixels;
    if (name & NAME_FLIP_X) row = reverse_bytes(row);
    return row | row_of(palette_and_priority(name));
}

/* ---- The ports ---- */

static inline bool is_read(unsigned code) {
    enum { READS = 1 << READ_VRAM | 1 << READ_VSRAM | 1 << READ_CRAM | 1 << READ_VRAM_BYTE };
    return (READS >> (code & CODE_TARGET)) & 1;
}

/* Whether a write, DMA or a read is waiting for memory. */
static inline bool wants_slots(const md_vdp *v) {
    if (v->fifo_count > 0 || v->dma != MD_DMA_NONE) return true;
    return is_read(v->code) && !v->read_ready && !v->awaits_second_word;
}

/* ---- transfers.c ---- */

/* The FIFO must have room. */
void md_vdp_add_to_fifo(md_vdp *v, uint16_t data);
void md_vdp_add_to_fifo_in_mode_4(md_vdp *v, uint16_t data);
/* A command has asked for it. */
void md_vdp_begin_dma(md_vdp *v);
/* Does what waits for memory, in the slots up to tick `until` of the present line. Returns how far it came, which is
 * less if it has let go of the bus. */
uint64_t md_vdp_use_slots(md_vdp *v, uint64_t until);

/* ---- fetch.c ---- */

/* Call it before changing anything that a line is made from. It does the reading that comes before `tick`. */
void md_vdp_fetch_until(md_vdp *v, uint64_t tick);
/* The same, but a write that cannot change the planes leaves them to be drawn in one piece. */
void md_vdp_fetch_before_write(md_vdp *v, uint64_t tick, bool may_change_planes);
/* These two are for the lines that are in_picture. */
void md_vdp_end_blanking(md_vdp *v);
void md_vdp_end_line(md_vdp *v);

/* ---- draw.c ---- */

/* Colours the line that is waiting, as far as the beam has come by `tick`. */
void md_vdp_show(md_vdp *v, uint64_t tick);
/* The same, and then one pixel of a word that is being written to CRAM. */
void md_vdp_show_dot(md_vdp *v, uint64_t tick, unsigned word);
/* As a line above or below the picture ends. */
void md_vdp_show_border_line(md_vdp *v);
void md_vdp_colour_changed(md_vdp *v, unsigned index);

/* ---- planes.c ---- */

void md_vdp_read_h_scroll(md_vdp *v);
/* Goes on with the waiting line's planes, up to column `end`. */
void md_vdp_draw_planes(md_vdp *v, unsigned end);

/* ---- sprites.c ---- */

/* Each takes so many ticks of the blanking as lost to it, while the display was off. */
void md_vdp_search_sprites(md_vdp *v, unsigned line, unsigned lost_ticks);
void md_vdp_draw_sprites(md_vdp *v, unsigned lost_ticks);
/* Reads up to `count` more of those that were found for `line`. */
void md_vdp_fetch_sprites(md_vdp *v, unsigned line, unsigned count);
void md_vdp_sprites_state(md_vdp *v, state_stream *s);

/* ---- mode_4.c ---- */

uint32_t md_vdp_mode_4_cell(uint32_t address);
uint16_t md_vdp_mode_4_cram_word(uint16_t data);
/* 0x00RRGGBB for a word of CRAM. */
uint32_t md_vdp_mode_4_colour(unsigned word);
void md_vdp_draw_mode_4(md_vdp *v);
void md_vdp_show_mode_4(const md_vdp *v, uint32_t *pixels, size_t start, size_t end);

/* ---- tile_runs.c ---- */

/* A run is read and drawn in groups of this many tiles, so it may go on to the end of its last. */
enum { RUN_GROUP_TILES = 8, RUN_GROUP_PIXELS = RUN_GROUP_TILES * TILE_SIZE };

/* Tiles to draw from left to right, which are eight lines high and in the first 64K. */
typedef struct {
    const uint8_t *names; /* a row of them, which may wrap between groups */
    size_t first;         /* an index into it */
    size_t index_mask;    /* its length, less one */
    size_t count;
    unsigned y;            /* the low three bits are the line of each tile to show */
    const uint32_t *lines; /* or, unless this is null, each tile has its own here */
} tile_run;

void md_vdp_draw_tile_run(const uint8_t *vram, const tile_run *run, uint8_t *to);

#endif
