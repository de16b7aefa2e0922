/* When the chip reads what a line is made from. timing.h has the ticks.
 *
 *                 blanking before N - 1 | picture N - 1      | blanking before N  | picture N
 *     sprites     search for line N     | a sprite a column  | their pixels       |
 *     planes                            |                    | scroll values      | two tiles a column
 *
 * The reading is put off until something is about to change, so a line in which nothing does is read in one piece.
 * Sprites set flags, and are worked out whether or not the picture is drawn. Source: Kabuto's and Mask of Destiny's
 * notes on the slots. Guess: planes are read even while the display is off. */
#include "video/md_vdp/internal.h"

static unsigned next_line_number(const md_vdp *v) { return v->line < v->height ? v->line + 1U : 0; }

/* How many columns have come to their slot number `slot` by `tick` of the line. */
static unsigned columns_reached(const md_vdp *v, unsigned slot, unsigned tick) {
    unsigned first_tick = present_timing(v)->v_interrupt_tick + (unsigned)slots_to_ticks(v, slot);
    if (tick < first_tick) return 0;
    if (tick == MD_LINE_TICKS) return line_columns(v);
    unsigned columns = 1 + (tick - first_tick) / (unsigned)slots_to_ticks(v, COLUMN_SLOTS);
    return MIN(columns, line_columns(v));
}

/* ---- The blanking ---- */

static void pass_blanking(md_vdp *v, unsigned until) {
    unsigned h_scroll_tick = present_timing(v)->h_scroll_tick;
    if (v->fetched_until < h_scroll_tick && until >= h_scroll_tick) md_vdp_read_h_scroll(v);
    if (!shows_layers(v)) v->blanked_ticks = (uint16_t)(v->blanked_ticks + until - v->fetched_until);
    v->fetched_until = (uint16_t)until;
}

static void begin_pending_line(md_vdp *v) {
    /* The first line settles the picture's size. */
    if (v->line == 0) {
        v->picture_width = (uint16_t)line_width(v);
        v->picture_height = (uint16_t)(v->height << interlace_shift(v));
    }
    md_pending_line *line = &v->pending;
    line->first_pixel_tick = v->line_start + present_timing(v)->first_pixel_tick;
    line->v_scroll[PLANE_A] = v->vsram[PLANE_A];
    line->v_scroll[PLANE_B] = v->vsram[PLANE_B];
    line->row = v->line;
    line->width = (uint16_t)line_width(v);
    line->shown = 0;
    line->columns = 0;
    line->waiting = v->drawing;
    line->is_mode_4 = in_mode_4(v);
}

void md_vdp_end_blanking(md_vdp *v) {
    pass_blanking(v, BLANKING_END_TICK);
    if (v->line < v->height) {
        md_vdp_show(v, NEVER);
        begin_pending_line(v);
        md_vdp_draw_sprites(v, v->blanked_ticks);
        if (v->pending.is_mode_4) md_vdp_draw_mode_4(v);
        if (shows_layers(v)) v->scroll_latch = v->vsram[0];
    }
    md_vdp_search_sprites(v, next_line_number(v), v->blanked_ticks);
}

/* ---- The picture ---- */

/* Guess: a sprite whose slot passes with the display off is read in the next. */
static void pass_sprite_slots(md_vdp *v, unsigned until) {
    if (!shows_layers(v) || v->sprite_queues[0].found.count + v->sprite_queues[1].found.count == 0) return;
    unsigned before = columns_reached(v, SPRITE_SLOT_IN_COLUMN, v->fetched_until);
    unsigned after = columns_reached(v, SPRITE_SLOT_IN_COLUMN, until);
    md_vdp_fetch_sprites(v, next_line_number(v), after - before);
}

/* Showing a line draws its planes to the end. The columns that the chip has not come to will be drawn again. */
static void pass_plane_slots(md_vdp *v, unsigned until) {
    if (!v->pending.waiting || !shows_layers(v)) return;
    unsigned columns = columns_reached(v, PLANES_SLOT_IN_COLUMN, until);
    if (columns > v->pending.columns) md_vdp_draw_planes(v, columns);
    v->pending.columns = (uint8_t)columns;
}

ALWAYS_INLINE void fetch_until(md_vdp *v, uint64_t tick, bool with_planes) {
    if (!in_picture(v)) return;
    unsigned until = (unsigned)(tick - v->line_start);
    if (v->stage == AWAITS_BLANKING_END) {
        pass_blanking(v, until);
        return;
    }
    pass_sprite_slots(v, until);
    if (with_planes) pass_plane_slots(v, until);
    v->fetched_until = (uint16_t)until;
}

void md_vdp_fetch_until(md_vdp *v, uint64_t tick) { fetch_until(v, tick, true); }

void md_vdp_fetch_before_write(md_vdp *v, uint64_t tick, bool may_change_planes) {
    fetch_until(v, tick, may_change_planes || !TAKES_SHORTCUTS);
}

void md_vdp_end_line(md_vdp *v) {
    md_pending_line *line = &v->pending;
    pass_sprite_slots(v, MD_LINE_TICKS);
    v->fetched_until = 0;
    v->blanked_ticks = 0;
    if (!line->waiting || line->columns == line_columns(v)) return;
    if (shows_layers(v))
        md_vdp_draw_planes(v, line_columns(v));
    else
        line->width = (uint16_t)(line->columns * COLUMN_PIXELS);
}
