/* The Mega Drive's VDP, the 315-5313. Mode 5 is its own; mode_4.c has the older one.
 * Sources: Sega's manual, and the measurements of Nemesis, Charles MacDonald and Kabuto.
 * Not modelled: what the debug registers do beyond mixing layers.
 *
 * Time is in ticks of the master clock. The chip runs only when it is touched. Its ports work slot by slot. A line is
 * drawn in one piece unless something changes during it: see fetch.c.
 * registers.h has the register map, and timing.h the timing of a line. */
#ifndef HANEDA_VIDEO_MD_VDP_H
#define HANEDA_VIDEO_MD_VDP_H

#include "base/state.h"
#include "base/ticks.h"
#include "video/border.h"
#include "video/canvas.h"
#include "video/md_vdp/kept_lines.h"
#include "video/md_vdp/md_palette.h"

enum {
    MD_LINE_TICKS = 3420,
    MD_MOST_WIDTH = 320,
    MD_MOST_HEIGHT = 480,
    MD_VRAM_SIZE = 0x20000,
    MD_VSRAM_WORDS = 40,
    MD_SPRITES = 80,
    MD_MOST_LINE_SPRITES = 20,
    MD_REGISTERS = 24,
    MD_FIFO_DEPTH = 4,
    MD_MOST_SLOTS = 210,
    MD_PLANES = 2,
    MD_FIELDS = 2,
};

enum { MD_DMA_NONE, MD_DMA_FROM_BUS, MD_DMA_FILL, MD_DMA_COPY };

/* A write on its way to memory, with the address and code that it was made under. */
typedef struct {
    uint64_t ready; /* the tick at which it has passed through */
    uint32_t address;
    uint16_t data;
    uint8_t code;
} md_fifo_entry;

/* The access slots of a line: the moments at which the ports can reach memory. */
typedef struct {
    uint16_t ticks[MD_MOST_SLOTS + 1]; /* ends with MD_LINE_TICKS */
    bool follows_refresh[MD_MOST_SLOTS];
    uint8_t first_after[MD_LINE_TICKS]; /* for each tick, an index into those */
} md_slot_plan;

/* The sprites on a line, in the order of their links. It keeps one more than a line can show, to tell of overflow. */
typedef struct {
    uint8_t count;
    uint8_t sprites[MD_MOST_LINE_SPRITES + 1];
} md_sprite_list;

/* One line of a sprite, as it is read from the table during the line before. */
typedef struct {
    uint16_t name, x;
    uint8_t size; /* as in the table */
    uint8_t line; /* from its top */
} md_fetched_sprite;

/* The sprites for the next line: those that the search has found, and the first few of them that have been read. */
typedef struct {
    md_sprite_list found;
    uint8_t fetched_count;
    md_fetched_sprite fetched[MD_MOST_LINE_SPRITES];
} md_sprite_queue;

/* A byte for each pixel of a line, after a margin into which tiles and sprites may overhang. */
enum { MD_LAYER_MARGIN = 64, MD_LAYER_SIZE = MD_LAYER_MARGIN + MD_MOST_WIDTH + MD_LAYER_MARGIN };

typedef struct {
    _Alignas(64) uint8_t layers[MD_PLANES][MD_LAYER_SIZE];
} md_line_planes;

typedef struct {
    _Alignas(64) uint8_t layer[MD_LAYER_SIZE];
    md_pixel_span span; /* outside which it is clear */
} md_line_sprites;

/* The line that the beam is drawing. Its last pixels come after the next line has begun. */
typedef struct {
    md_line_sprites sprites[MD_FIELDS];
    uint8_t mode_4_entries[MD_MOST_WIDTH];
    bool is_mode_4; /* and so has those, and no layers */
    uint64_t first_pixel_tick;
    uint16_t h_scroll[MD_PLANES], v_scroll[MD_PLANES]; /* read once for the line */
    uint16_t row;
    uint16_t width;  /* of the layers; the rest is backdrop */
    uint16_t shown;  /* pixels so far */
    uint8_t columns; /* of the planes that have been drawn */
    bool waiting;    /* some pixels are still to be shown */
} md_pending_line;

typedef struct {
    void *board;
    /* A word of the 68000's space, for DMA. */
    uint16_t (*read)(void *board, uint32_t address);
    /* Optional: where that word is, and those after it up to the next multiple of 64K; or null if it is not so simple.
     */
    const uint8_t *(*memory)(void *board, uint32_t address);
    bool pal, has_128k;
} md_vdp_wiring;

typedef struct {
    /* Configuration */
    md_vdp_wiring wiring;
    bool drawing;
    md_slot_plan slots[2][2];             /* by H40, then by whether the line is being drawn */
    uint8_t h_counters[2][MD_LINE_TICKS]; /* by H40, then by tick */

    /* State: memories. Power-on clears everything from here to the caches. */
    uint8_t vram[MD_VRAM_SIZE];           /* in the order that the present 64K/128K setting addresses it */
    uint8_t sprite_cache[MD_SPRITES * 4]; /* the chip's own copy of each sprite's Y, size and link */
    uint8_t registers[MD_REGISTERS];
    uint16_t cram[MD_COLOURS];
    uint16_t vsram[MD_VSRAM_WORDS];

    uint16_t debug_mixing;  /* debug register 0 */
    uint8_t debug_register; /* the one that is selected */

    /* State: ports */
    uint32_t address;
    uint8_t code;            /* CD5-CD0 of the last command */
    bool awaits_second_word; /* of a command */
    uint8_t dma; /* the MD_DMA_ that is under way. Apart from `fifo_count`, or one load of both would stall */
    uint8_t copied_byte;
    md_fifo_entry fifo[MD_FIFO_DEPTH];
    uint8_t fifo_next; /* where the next write goes */
    uint8_t fifo_count;
    bool half_done; /* of something that takes two slots */
    uint16_t read_buffer;
    bool read_ready;

    /* State: the beam */
    uint64_t now, line_start, bus_released;
    uint16_t frame_lines;
    uint16_t line;   /* 0 is the top of the picture */
    uint16_t height; /* of this frame's picture */
    uint16_t latched_counters;
    uint16_t scroll_latch; /* what a read beyond the end of VSRAM gets */
    uint8_t stage;         /* what comes next in this line */
    uint8_t line_counter;
    bool h40; /* 320 pixels rather than 256; latched as each line begins */
    bool odd_field;
    bool vertical_interrupt, horizontal_interrupt;
    bool sprite_overflow, sprite_collision;
    bool out_of_dots; /* the last line's sprites took all the time that there was */

    /* State: reading ahead for the sprites */
    md_sprite_queue sprite_queues[MD_FIELDS]; /* the second is used only when lines are doubled */
    uint16_t fetched_until;                   /* a tick of this line */
    uint16_t blanked_ticks;                   /* for which the display has been off before this line's picture */

    /* Caches */
    bool colours_stale, sprite_lists_stale;
    md_palette palette;
    md_sprite_list sprite_lists[MD_MOST_HEIGHT];
    uint8_t links_to_sprite[MD_SPRITES]; /* how many the search follows to reach each */
    uint32_t palette_version;
    md_vram_blocks changed_in_frame, changed_in_last_frame;
    md_kept_line kept_lines[MD_MOST_HEIGHT / MD_FIELDS];
    md_line_planes planes[MD_MOST_HEIGHT]; /* for each row of the picture */

    /* Output */
    uint32_t pictures_finished;
    uint16_t picture_width, picture_height;
    md_pending_line pending;
    border_line borders[TELEVISION_MOST_LINES];
    _Alignas(64) uint32_t pixels[MD_MOST_HEIGHT * MD_MOST_WIDTH];
} md_vdp;

void md_vdp_init(md_vdp *v, const md_vdp_wiring *wiring);
/* Time starts just after a picture's last line, so that every frame is a whole one. */
void md_vdp_power_on(md_vdp *v);
void md_vdp_run(md_vdp *v, uint64_t tick);
void md_vdp_state(md_vdp *v, state_stream *s);

/* An access happens at the time to which the chip has been run. One that has to wait runs it further, so afterwards
 * `now` is when the access ended. */
void md_vdp_write_control(md_vdp *v, uint16_t value);
void md_vdp_write_data(md_vdp *v, uint16_t value);
void md_vdp_select_debug_register(md_vdp *v, uint16_t value);
void md_vdp_write_debug_register(md_vdp *v, uint16_t value);
/* Returns false if the read would never end, as no kind of read has been set up. */
bool md_vdp_read_data(md_vdp *v, uint16_t *value);
/* The low ten bits; it does not drive the rest. */
uint16_t md_vdp_read_status(md_vdp *v);
/* The V counter above the H counter. `tick` may be up to a frame before `now`. */
uint16_t md_vdp_counters(const md_vdp *v, uint64_t tick);

/* Whether DMA has taken the 68000's bus. When that ends, `bus_released` says when. */
static inline bool md_vdp_holds_bus(const md_vdp *v) { return v->dma == MD_DMA_FROM_BUS; }
/* Runs until it lets go of the bus, or to `tick`. */
void md_vdp_run_transfer(md_vdp *v, uint64_t tick);
unsigned md_vdp_interrupt_level(const md_vdp *v);
/* The 68000 has taken an interrupt. */
void md_vdp_acknowledge(md_vdp *v);
/* The next moment at which the interrupt level can change by itself. */
uint64_t md_vdp_next_event(const md_vdp *v);
/* Whether that is the end of a whole line, and changes neither the level nor the status's flags for the frame. */
bool md_vdp_line_is_uneventful(const md_vdp *v);
/* Whether it is pulling the Z80's /INT low, which it does for most of a line. */
bool md_vdp_interrupts_z80(const md_vdp *v);

picture_border md_vdp_picture_border(const md_vdp *v);
haneda_view_grid md_vdp_view_grid(const md_vdp *v, haneda_view view);
void md_vdp_draw_view(const md_vdp *v, haneda_view view, canvas *c);
void md_vdp_describe_cell(const md_vdp *v, haneda_view view, haneda_cell *cell);

#endif
