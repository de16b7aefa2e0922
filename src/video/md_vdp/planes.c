/* The two scrolling planes and the window: which names are under each column of the line. */
#include "video/md_vdp/internal.h"

enum { COLUMN_TILES = COLUMN_PIXELS / TILE_SIZE, COLUMN_NAME_BYTES = COLUMN_TILES * NAME_BYTES };
/* The 21 columns of a line that is finely scrolled, and what a run may read after them. */
enum { MOST_LINE_TILES = 21 * COLUMN_TILES + RUN_GROUP_TILES };

/* ---- Tiles ---- */

/* Where a layer's tiles are, and how high. */
typedef struct {
    const uint8_t *vram;
    uint32_t base;
    uint32_t address_mask;
    unsigned height_shift;
} tile_source;

static tile_source tile_source_of(const md_vdp *v, plane_id plane) {
    unsigned upper = plane == PLANE_A ? PLANE_A_TILES_UPPER : PLANE_B_TILES_UPPER;
    return (tile_source){
        .vram = v->vram,
        .base = (v->registers[REG_PLANE_TILES] & upper) == upper ? VRAM_UPPER_HALF : 0,
        .address_mask = vram_mask(v),
        .height_shift = interlace_shift(v),
    };
}

/* Whether a tile_run can draw them. Otherwise it takes draw_tile. */
static bool suits_runs(tile_source tiles) { return tiles.height_shift == 0 && tiles.base == 0; }

ALWAYS_INLINE void draw_tile(tile_source tiles, uint8_t *to, const uint8_t *name_bytes, unsigned y) {
    unsigned last_row = (TILE_SIZE << tiles.height_shift) - 1U;
    unsigned name = load_be16(name_bytes);
    unsigned row = (name & NAME_FLIP_Y ? ~y : y) & last_row;
    uint32_t tile = tiles.base + ((name & NAME_TILE) * TILE_BYTES << tiles.height_shift);
    uint32_t address = (tile + row * TILE_ROW_BYTES) & tiles.address_mask;
    row_store(to, unpack_row(load_le32(tiles.vram + address), name));
}

static uint8_t *column_start(uint8_t *layer, int column) { return layer + (ptrdiff_t)COLUMN_PIXELS * column; }

/* ---- Scrolling ---- */

/* How far right the plane is moved on this line. The table has a word for each plane, for each line. */
static unsigned horizontal_scroll(const md_vdp *v, plane_id plane) {
    enum { WORD_BYTES = 2, LINE_BYTES = 2 * WORD_BYTES };
    static const uint8_t line_masks[4] = {
        0x00, /* the whole screen as one */
        0x07, /* the first eight lines' entries, over and over */
        0xF8, /* each row of tiles */
        0xFF, /* each line */
    };
    uint32_t table = (uint32_t)v->registers[REG_H_SCROLL] << H_SCROLL_SHIFT;
    unsigned line = v->line & line_masks[v->registers[REG_MODE_3] & M3_H_SCROLL_MODE];
    uint32_t address = table + line * LINE_BYTES + plane * WORD_BYTES;
    return load_be16(v->vram + (address & vram_mask(v)));
}

void md_vdp_read_h_scroll(md_vdp *v) {
    v->pending.h_scroll[PLANE_A] = (uint16_t)horizontal_scroll(v, PLANE_A);
    v->pending.h_scroll[PLANE_B] = (uint16_t)horizontal_scroll(v, PLANE_B);
}

/* How far up the plane is moved in this column. VSRAM has a word for each plane, for each column. */
static unsigned vertical_scroll(const md_vdp *v, plane_id plane, int column) {
    if (!scrolls_by_column(v)) return v->pending.v_scroll[plane];
    if (column >= 0) return v->vsram[2 * (unsigned)column + plane];
    /* The column that fine scrolling brings in on the left has no entry of its own. */
    return v->h40 ? v->vsram[MD_VSRAM_WORDS - 2] & v->vsram[MD_VSRAM_WORDS - 1] : 0;
}

/* Scrolling by column is set for both planes at once, and often only one makes use of it. */
ALWAYS_INLINE bool scrolls_as_one(const md_vdp *v, plane_id plane) {
    if (!scrolls_by_column(v)) return true;
    if (!TAKES_SHORTCUTS) return false;
    unsigned scroll = v->pending.v_scroll[plane];
    bool has_partial_column = v->pending.h_scroll[plane] % COLUMN_PIXELS != 0;
    if (has_partial_column && vertical_scroll(v, plane, -1) != scroll) return false;
    uint16_t differences = 0;
    for (size_t column = 0; column < line_columns(v); column++)
        differences |= (uint16_t)(v->vsram[MD_PLANES * column + plane] ^ scroll);
    return differences == 0;
}

/* ---- Planes ---- */

/* From column `first` up to `end`. */
typedef struct {
    int first, end;
} column_span;

static bool is_empty(column_span span) { return span.first >= span.end; }

static column_span overlap_of(column_span a, column_span b) {
    return (column_span){.first = MAX(a.first, b.first), .end = MIN(a.end, b.end)};
}

/* What the registers make of a plane on this line. */
typedef struct {
    tile_source tiles;
    uint32_t names;
    unsigned column_mask, row_mask; /* its width in columns and its height in tiles, each less one */
    unsigned row_bytes;
    unsigned scroll_x;
} plane_layout;

ALWAYS_INLINE plane_layout layout_of(const md_vdp *v, plane_id plane) {
    static const struct {
        uint16_t columns, row_bytes;
    } widths[4] = {
        {.columns = 16, .row_bytes = 64},
        {.columns = 32, .row_bytes = 128},
        {.columns = 16, .row_bytes = 0}, /* not a real width: it shows the first row only */
        {.columns = 64, .row_bytes = 256},
    };
    enum { LEAST_ROWS = 32 };
    unsigned width = field_of(v->registers[REG_PLANE_SIZE], PLANE_SIZE_WIDTH);
    unsigned height = field_of(v->registers[REG_PLANE_SIZE], PLANE_SIZE_HEIGHT);
    return (plane_layout){
        .tiles = tile_source_of(v, plane),
        .names = name_table(v, plane),
        .column_mask = widths[width].columns - 1U,
        .row_mask = height * LEAST_ROWS | (LEAST_ROWS - 1),
        .row_bytes = widths[width].row_bytes,
        .scroll_x = v->pending.h_scroll[plane],
    };
}

/* The address of the names in a column of the plane, on its line `plane_y`. */
ALWAYS_INLINE uint32_t names_address(const plane_layout *plane, unsigned column, unsigned plane_y) {
    unsigned row = (plane_y / TILE_SIZE >> plane->tiles.height_shift) & plane->row_mask;
    unsigned offset = row * plane->row_bytes + (column & plane->column_mask) * COLUMN_NAME_BYTES;
    return plane->names + offset % NAME_TABLE_MOST_BYTES;
}

/* The usual case: one row of names, from the left edge up to column `end`. */
static void draw_plane_row(const md_vdp *v, plane_id id, unsigned y, uint8_t *layer, int end) {
    const plane_layout plane = layout_of(v, id);
    unsigned plane_y = y + v->pending.v_scroll[id];
    unsigned plane_x = -plane.scroll_x; /* at the left edge */
    size_t pixels = (size_t)end * COLUMN_PIXELS + plane.scroll_x % COLUMN_PIXELS;
    size_t pixels_off_left = plane_x % RUN_GROUP_PIXELS;
    tile_run run = {
        .names = v->vram + names_address(&plane, 0, plane_y),
        .first = (plane_x - pixels_off_left) / TILE_SIZE,
        .index_mask = ((size_t)plane.column_mask + 1) * COLUMN_TILES - 1,
        .count = (pixels_off_left + pixels + TILE_SIZE - 1) / TILE_SIZE,
        .y = plane_y,
    };
    md_vdp_draw_tile_run(v->vram, &run, layer - pixels_off_left);
}

/* Otherwise each column has a row of its own. */
typedef struct {
    uint8_t names[MOST_LINE_TILES * NAME_BYTES];
    uint32_t lines[MOST_LINE_TILES]; /* of the plane */
} tile_list;

/* `plane_y` is the plane's line that is under this column of the picture. */
ALWAYS_INLINE void list_column(tile_list *restrict list, size_t index, const plane_layout *plane, int column,
                               unsigned plane_y) {
    uint32_t address = names_address(plane, (unsigned)column - plane->scroll_x / COLUMN_PIXELS, plane_y);
    memcpy(list->names + index * NAME_BYTES, plane->tiles.vram + address, COLUMN_NAME_BYTES);
    list->lines[index] = plane_y;
    list->lines[index + 1] = plane_y;
}

/* Where the plane begins, at column `edge`, fine scrolling brings in part of one more. */
static void draw_plane_columns(const md_vdp *v, plane_id id, unsigned y, uint8_t *layer, column_span span, int edge) {
    const plane_layout plane = layout_of(v, id);
    tile_list list;
    size_t count = 0;
    unsigned fine_scroll = plane.scroll_x % COLUMN_PIXELS;
    uint8_t *to = column_start(layer, span.first) + fine_scroll;
    if (fine_scroll && span.first == edge) {
        /* Just after the window, the partial column has not been fetched, and repeats the next. */
        int column = edge > 0 ? edge : -1;
        list_column(&list, count, &plane, column, y + vertical_scroll(v, id, column));
        count += COLUMN_TILES;
        to -= COLUMN_PIXELS;
    }
    for (int column = span.first; column < span.end; column++) {
        list_column(&list, count, &plane, column, y + vertical_scroll(v, id, column));
        count += COLUMN_TILES;
    }
    if (UNLIKELY(!suits_runs(plane.tiles))) {
        for (size_t i = 0; i < count; i++)
            draw_tile(plane.tiles, to + TILE_SIZE * i, list.names + NAME_BYTES * i, list.lines[i]);
        return;
    }
    memset(list.names + count * NAME_BYTES, 0, (size_t)RUN_GROUP_TILES * NAME_BYTES);
    memset(list.lines + count, 0, RUN_GROUP_TILES * sizeof *list.lines);
    tile_run run = {.names = list.names, .index_mask = SIZE_MAX, .count = count, .lines = list.lines};
    md_vdp_draw_tile_run(v->vram, &run, to);
}

ALWAYS_INLINE void draw_plane(const md_vdp *v, plane_id id, unsigned y, uint8_t *layer, column_span span, int edge) {
    if (span.first == 0 && suits_runs(tile_source_of(v, id)) && scrolls_as_one(v, id))
        draw_plane_row(v, id, y, layer, span.end);
    else
        draw_plane_columns(v, id, y, layer, span, edge);
}

/* ---- The window, which takes plane A's place and does not scroll ---- */

static column_span window_span(const md_vdp *v) {
    uint8_t across = v->registers[REG_WINDOW_X];
    uint8_t down = v->registers[REG_WINDOW_Y];
    int columns = (int)line_columns(v);

    bool below_edge = v->line / TILE_SIZE >= (down & WINDOW_EDGE);
    bool covers_line = down & WINDOW_AFTER_EDGE ? below_edge : !below_edge;
    if (covers_line) return (column_span){.first = 0, .end = columns};

    int edge = MIN(across & WINDOW_EDGE, columns);
    if (across & WINDOW_AFTER_EDGE) return (column_span){.first = edge, .end = columns};
    return (column_span){.first = 0, .end = edge};
}

static size_t window_row_names(const md_vdp *v) {
    enum { H32_ROW_NAMES = 32, H40_ROW_NAMES = 64 };
    return v->h40 ? H40_ROW_NAMES : H32_ROW_NAMES;
}

/* The address of its names on this line. */
static uint32_t window_row(const md_vdp *v) {
    uint32_t table = table_address(v, REG_WINDOW, v->h40 ? WINDOW_ADDRESS_H40 : WINDOW_ADDRESS_H32, WINDOW_SHIFT);
    return table + v->line / TILE_SIZE * (uint32_t)window_row_names(v) * NAME_BYTES;
}

static void draw_window(const md_vdp *v, unsigned y, uint8_t *layer, column_span span) {
    tile_source tiles = tile_source_of(v, PLANE_A);
    uint32_t row = window_row(v);

    /* A run may overshoot, so it must not have plane A to its right. */
    if (span.end == (int)line_columns(v) && suits_runs(tiles)) {
        tile_run run = {
            .names = v->vram + row,
            .first = (size_t)span.first * COLUMN_TILES,
            .index_mask = window_row_names(v) - 1,
            .count = (size_t)(span.end - span.first) * COLUMN_TILES,
            .y = y,
        };
        md_vdp_draw_tile_run(v->vram, &run, column_start(layer, span.first));
        return;
    }
    for (size_t i = (size_t)span.first * COLUMN_TILES; i < (size_t)span.end * COLUMN_TILES; i++)
        draw_tile(tiles, layer + TILE_SIZE * i, v->vram + row + NAME_BYTES * i, y);
}

/* The plane's partial column lies under the window's last. */
static void draw_plane_after_window(const md_vdp *v, unsigned y, uint8_t *layer, column_span span, int edge) {
    uint8_t window_pixels[COLUMN_PIXELS];
    memcpy(window_pixels, column_start(layer, edge - 1), COLUMN_PIXELS);
    draw_plane(v, PLANE_A, y, layer, span, edge);
    memcpy(column_start(layer, edge - 1), window_pixels, COLUMN_PIXELS);
}

static void draw_plane_a_and_window(const md_vdp *v, unsigned y, uint8_t *layer, column_span span) {
    column_span window = window_span(v);
    if (is_empty(window)) {
        draw_plane(v, PLANE_A, y, layer, span, 0);
        return;
    }
    column_span before = overlap_of(span, (column_span){.first = 0, .end = window.first});
    column_span within = overlap_of(span, window);
    column_span after = overlap_of(span, (column_span){.first = window.end, .end = span.end});
    /* If the window is taken away here, fine scrolling leaves a gap. Guess: it is clear. */
    memset(column_start(layer, span.end), 0, COLUMN_PIXELS);
    if (!is_empty(before)) draw_plane(v, PLANE_A, y, layer, before, 0);
    if (!is_empty(within)) draw_window(v, y, layer, within);
    if (!is_empty(after)) draw_plane_after_window(v, y, layer, after, window.end);
}

ALWAYS_INLINE void draw_layer(md_vdp *v, plane_id id, unsigned field, column_span span) {
    uint8_t *layer = v->planes[pending_row(v, field)].layers[id] + MD_LAYER_MARGIN;
    unsigned y = field_line(v, v->line, field);
    if (id == PLANE_A)
        draw_plane_a_and_window(v, y, layer, span);
    else
        draw_plane(v, PLANE_B, y, layer, span, 0);
}

/* ---- A whole line, which may be as it was in the picture before. See kept_lines.h. ---- */

/* Those of a row of `count` names. */
static md_vram_blocks blocks_of_tiles(const uint8_t *names, size_t count) {
    md_vram_blocks blocks = 0;
    for (size_t i = 0; i < count; i++)
        blocks |= md_block_at((load_be16(names + NAME_BYTES * i) & NAME_TILE) * TILE_BYTES);
    return blocks;
}

/* Works out the blocks of the names, and then those of the tiles unless it is no use: the names have `changed`. */
static void find_blocks(const md_vdp *v, plane_id id, md_kept_plane *kept, md_vram_blocks changed) {
    const plane_layout plane = layout_of(v, id);
    uint32_t row = names_address(&plane, 0, v->line + kept->v_scroll);
    bool has_window = id == PLANE_A && !is_empty(window_span(v));
    kept->names = md_block_at(row);
    if (has_window) kept->names |= md_block_at(window_row(v));
    if (kept->names & changed) return;
    kept->tiles = blocks_of_tiles(v->vram + row, ((size_t)plane.column_mask + 1) * COLUMN_TILES);
    if (has_window) kept->tiles |= blocks_of_tiles(v->vram + window_row(v), window_row_names(v));
}

/* Brings the note up to date, and returns whether the plane has to be drawn. */
ALWAYS_INLINE bool note_plane(const md_vdp *v, plane_id id, md_kept_plane *kept, bool has_same_registers) {
    uint16_t h_scroll = v->pending.h_scroll[id];
    uint16_t v_scroll = v->pending.v_scroll[id];
    bool as_one = scrolls_as_one(v, id);
    bool has_same_scroll = as_one && kept->scrolled_as_one && kept->h_scroll == h_scroll && kept->v_scroll == v_scroll;
    if (!has_same_registers || !has_same_scroll) {
        *kept = (md_kept_plane){.h_scroll = h_scroll, .v_scroll = v_scroll, .scrolled_as_one = as_one};
        return true;
    }
    md_vram_blocks changed = v->changed_in_frame | v->changed_in_last_frame;
    if (kept->tiles == 0) find_blocks(v, id, kept, changed);
    if (kept->names & changed) kept->tiles = 0;
    return (kept->names | kept->tiles) & changed;
}

static void draw_whole_line(md_vdp *v, md_kept_line *kept, column_span span) {
    bool has_same_registers = kept->planes_good_for == v->pictures_finished && kept->h40 == v->h40 &&
                              memcmp(kept->registers, v->registers, sizeof kept->registers) == 0;
    bool draws_a = note_plane(v, PLANE_A, &kept->planes[PLANE_A], has_same_registers);
    bool draws_b = note_plane(v, PLANE_B, &kept->planes[PLANE_B], has_same_registers);
    memcpy(kept->registers, v->registers, sizeof kept->registers);
    kept->h40 = v->h40;
    kept->planes_good_for = v->pictures_finished + 1;
    if (draws_a) draw_layer(v, PLANE_A, 0, span);
    if (draws_b) draw_layer(v, PLANE_B, 0, span);
    if (draws_a || draws_b) kept->pixels_good_for = NO_PICTURE;
}

/* Only the usual modes are kept. */
static bool can_keep_planes(const md_vdp *v) {
    return TAKES_SHORTCUTS && picture_fields(v) == 1 && !interlace_shift(v) && !in_128k_mode(v);
}

void md_vdp_draw_planes(md_vdp *v, unsigned end) {
    md_pending_line *line = &v->pending;
    md_kept_line *kept = &v->kept_lines[line->row];
    column_span span = {.first = line->columns, .end = (int)end};
    line->columns = (uint8_t)end;
    if (span.first == 0 && end == line_columns(v) && can_keep_planes(v)) {
        draw_whole_line(v, kept, span);
        return;
    }
    kept->planes_good_for = NO_PICTURE;
    kept->pixels_good_for = NO_PICTURE;
    for (unsigned field = 0; field < picture_fields(v); field++) {
        draw_layer(v, PLANE_A, field, span);
        draw_layer(v, PLANE_B, field, span);
    }
}
