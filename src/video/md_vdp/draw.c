/* Puts a line's layers together, and gives it its colours, as the beam passes. */
#include "video/md_vdp/internal.h"

/* No layer can show entry 0 of the palette, so it stands for the backdrop. */
enum { BACKDROP = 0 };

/* In shadow and highlight mode, these two entries of a sprite are not drawn, but light or shade what is under them. */
enum { HIGHLIGHT_OPERATOR = 0x3E, SHADOW_OPERATOR = 0x3F };
/* And in the other palettes, a sprite's pixel of this colour is never in shadow. */
enum { NEVER_SHADOWED_COLOUR = 14 };

/* ---- Colours ---- */

static unsigned shown_bits(const md_vdp *v, unsigned word) {
    enum { LOWEST_BIT_OF_EACH_GUN = 0x0222 };
    return v->registers[REG_MODE_1] & M1_FULL_COLOUR ? word : word & LOWEST_BIT_OF_EACH_GUN;
}

static void set_colour(md_vdp *v, unsigned entry, unsigned word) {
    md_palette_set(&v->palette, entry, shown_bits(v, word));
}

void md_vdp_colour_changed(md_vdp *v, unsigned index) {
    v->palette_version++;
    if (index != BACKDROP) set_colour(v, index, v->cram[index]);
    if (index == backdrop_entry(v)) set_colour(v, BACKDROP, v->cram[index]);
}

static void refresh_colours(md_vdp *v) {
    for (unsigned index = 0; index < MD_COLOURS; index++) md_vdp_colour_changed(v, index);
    v->colours_stale = false;
}

/* ---- One pixel from three layers. A condition is a mask of all ones or all zeros, and there are no branches, so that
 * compilers turn the loops into vectors. ---- */

ALWAYS_INLINE uint8_t mask_if(bool holds) { return holds ? 0xFF : 0; }

ALWAYS_INLINE uint8_t select_by_mask(uint8_t mask, uint8_t if_set, uint8_t if_clear) {
    return (if_set & mask) | (if_clear & ~mask);
}

ALWAYS_INLINE uint8_t has_colour(uint8_t pixel, uint8_t colour) {
    return mask_if((uint8_t)(pixel & PIXEL_COLOUR) == colour);
}
ALWAYS_INLINE uint8_t is_clear(uint8_t pixel) { return has_colour(pixel, 0); }
/* Priority is a pixel's highest bit, and vectors compare signed bytes in one step. */
ALWAYS_INLINE uint8_t has_priority(uint8_t pixel) { return mask_if((int8_t)pixel >= PIXEL_PRIORITY); }
/* The nearer pixel wins unless it is clear, or only the farther one has priority. */
ALWAYS_INLINE uint8_t is_hidden(uint8_t near, uint8_t far) { return is_clear(near) | has_priority(far & ~near); }

/* Where both are clear, this is BACKDROP. */
ALWAYS_INLINE uint8_t planes_pixel(uint8_t a, uint8_t b) {
    uint8_t b_or_backdrop = b & ~is_clear(b);
    return select_by_mask(is_hidden(a, b_or_backdrop), b_or_backdrop, a);
}

ALWAYS_INLINE uint8_t planes_and_sprite_pixel(uint8_t a, uint8_t b, uint8_t sprite) {
    uint8_t planes = planes_pixel(a, b);
    return select_by_mask(is_hidden(sprite, planes), planes, sprite);
}

/* An entry of the palette, with its shade. All is in shadow where neither plane has priority. */
ALWAYS_INLINE uint8_t shadow_highlight_pixel(uint8_t a, uint8_t b, uint8_t sprite) {
    uint8_t planes = planes_pixel(a, b);
    uint8_t planes_entry = planes & PIXEL_ENTRY;
    uint8_t planes_lit = has_priority(a | b);
    uint8_t planes_alone = planes_entry | (~planes_lit & MD_SHADOWED);
    uint8_t planes_brightened = planes_entry | (planes_lit & MD_HIGHLIGHTED); /* by one shade */
    uint8_t planes_darkened = planes_alone | MD_SHADOWED;

    uint8_t entry = sprite & PIXEL_ENTRY;
    uint8_t sprite_lit = planes_lit | has_priority(sprite) | has_colour(entry, NEVER_SHADOWED_COLOUR);
    uint8_t with_sprite = entry | (~sprite_lit & MD_SHADOWED);
    with_sprite = select_by_mask(mask_if(entry == SHADOW_OPERATOR), planes_darkened, with_sprite);
    with_sprite = select_by_mask(mask_if(entry == HIGHLIGHT_OPERATOR), planes_brightened, with_sprite);

    return select_by_mask(is_hidden(sprite, planes), planes_alone, with_sprite);
}

/* ---- A line ---- */

static const uint8_t no_sprites[MD_MOST_WIDTH];

/* A loop of fixed length makes the best vectors, so layers are merged in blocks, or as a whole line. */
enum { BLOCK_PIXELS = 64 };

/* Each from the first pixel. */
typedef struct {
    const uint8_t *plane_a, *plane_b, *sprites;
} line_layers;

static line_layers layers_of(const md_vdp *v, size_t field) {
    const md_line_planes *planes = &v->planes[pending_row(v, field)];
    const md_line_sprites *sprites = &v->pending.sprites[field];
    return (line_layers){
        .plane_a = planes->layers[PLANE_A] + MD_LAYER_MARGIN,
        .plane_b = planes->layers[PLANE_B] + MD_LAYER_MARGIN,
        .sprites = sprites->span.end > 0 ? sprites->layer + MD_LAYER_MARGIN : no_sprites,
    };
}

ALWAYS_INLINE void merge_pixels(uint8_t *restrict out, const line_layers *layers, size_t first, size_t count,
                                bool shaded) {
    const uint8_t *a = layers->plane_a + first;
    const uint8_t *b = layers->plane_b + first;
    const uint8_t *sprites = layers->sprites + first;
    if (TAKES_SHORTCUTS && shaded && layers->sprites == no_sprites) {
        for (size_t x = 0; x < count; x++) out[x] = shadow_highlight_pixel(a[x], b[x], 0);
    } else if (shaded) {
        for (size_t x = 0; x < count; x++) out[x] = shadow_highlight_pixel(a[x], b[x], sprites[x]);
    } else if (layers->sprites != no_sprites) {
        for (size_t x = 0; x < count; x++) out[x] = planes_and_sprite_pixel(a[x], b[x], sprites[x]) & PIXEL_ENTRY;
    } else {
        for (size_t x = 0; x < count; x++) out[x] = planes_pixel(a[x], b[x]) & PIXEL_ENTRY;
    }
}

ALWAYS_INLINE void merge_layers_loop(uint8_t *restrict out, const line_layers *layers, size_t start, size_t end,
                                     bool shaded) {
    if (end - start == MD_MOST_WIDTH) {
        merge_pixels(out, layers, 0, MD_MOST_WIDTH, shaded);
        return;
    }
    for (size_t first = start - start % BLOCK_PIXELS; first < end; first += BLOCK_PIXELS)
        merge_pixels(out + first, layers, first, BLOCK_PIXELS, shaded);
}

VECTORISED(merge_layers, (uint8_t *restrict out, const line_layers *layers, size_t start, size_t end, bool shaded),
           merge_layers_loop, (out, layers, start, end, shaded))

static const uint8_t *forced_layer(const line_layers *layers, unsigned which) {
    switch (which) {
    case FORCES_PLANE_A: return layers->plane_a;
    case FORCES_PLANE_B: return layers->plane_b;
    default: return layers->sprites;
    }
}

/* A forced layer fights with the usual output for the same lines, and zeros win.
 * Guess: the backdrop does not drive them, and an entry of 0 still shows it. */
static void apply_debug_mixing(unsigned setting, const line_layers *layers, uint8_t *entries, size_t start,
                               size_t end) {
    if (setting & DEBUG_HIDES_LAYERS) memset(entries + start, BACKDROP, end - start);
    unsigned which = field_of(setting, DEBUG_FORCED_LAYER);
    if (which == FORCES_NOTHING) return;
    const uint8_t *forced = forced_layer(layers, which);
    for (size_t x = start; x < end; x++) {
        unsigned shade = entries[x] & ~PIXEL_ENTRY;
        unsigned usual = entries[x] & PIXEL_ENTRY;
        if (usual == BACKDROP) usual = PIXEL_ENTRY;
        entries[x] = (uint8_t)(shade | (usual & forced[x]));
    }
}

static uint32_t *row_pixels(md_vdp *v, size_t field) { return v->pixels + pending_row(v, field) * MD_MOST_WIDTH; }

static void show_layers(md_vdp *v, size_t field, size_t start, size_t end) {
    _Alignas(32) uint8_t entries[MD_MOST_WIDTH];
    const line_layers layers = layers_of(v, field);
    bool shaded = v->registers[REG_MODE_4] & M4_SHADOW;
    merge_layers(entries, &layers, start, end, shaded);
    if (v->registers[REG_MODE_1] & M1_MASK_COLUMN) row_store(entries, row_of(BACKDROP));
    if (UNLIKELY(v->debug_mixing)) apply_debug_mixing(v->debug_mixing, &layers, entries, start, end);
    md_palette_apply(&v->palette, entries + start, row_pixels(v, field) + start, end - start, shaded);
}

/* ---- A whole line, of which the picture before may have left much as it should be ---- */

static bool is_same_colouring(md_colouring a, md_colouring b) {
    return a.palette_version == b.palette_version && a.width == b.width && a.mode_1 == b.mode_1 && a.mode_4 == b.mode_4;
}

static void show_whole_line(md_vdp *v) {
    md_kept_line *kept = &v->kept_lines[v->pending.row];
    md_pixel_span sprites = v->pending.sprites[0].span;
    md_colouring colouring = {
        .palette_version = v->palette_version,
        .width = v->picture_width,
        .mode_1 = v->registers[REG_MODE_1],
        .mode_4 = v->registers[REG_MODE_4],
    };
    size_t start = 0;
    size_t end = v->picture_width;
    if (kept->pixels_good_for == v->pictures_finished && is_same_colouring(colouring, kept->colouring)) {
        size_t first_changed = MIN(sprites.first, kept->sprites.first);
        size_t changes_end = MAX(sprites.end, kept->sprites.end);
        start = first_changed / BLOCK_PIXELS * BLOCK_PIXELS;
        end = MIN(end, (changes_end + BLOCK_PIXELS - 1) / BLOCK_PIXELS * BLOCK_PIXELS);
    }
    if (start < end) show_layers(v, 0, start, end);
    kept->pixels_good_for = v->pictures_finished + 1;
    kept->colouring = colouring;
    kept->sprites = sprites;
}

/* ---- The border ---- */

static uint32_t border_colour(const md_vdp *v) {
    if (!v->colours_stale) return v->palette.colours[BACKDROP];
    return md_colour(shown_bits(v, v->cram[backdrop_entry(v)]), MD_UNSHADED);
}

void md_vdp_show_border_line(md_vdp *v) {
    if (!v->drawing || v->line >= TELEVISION_MOST_LINES) return;
    uint32_t colour = border_colour(v);
    v->borders[v->line] = (border_line){.left = colour, .right = colour};
}

picture_border md_vdp_picture_border(const md_vdp *v) {
    enum { LEFT_BORDER_PIXELS = 13, RIGHT_BORDER_PIXELS = 14 };
    unsigned fields = picture_fields(v);
    picture_border border = border_on_television(v->borders, v->wiring.pal, v->picture_height / fields);
    border.left = LEFT_BORDER_PIXELS;
    border.right = RIGHT_BORDER_PIXELS;
    border.rows_per_line = fields;
    return border;
}

/* ---- The beam ---- */

/* How many of the waiting line's pixels the beam has passed by `tick`, which is after the first began. */
static size_t pixels_passed(const md_vdp *v, uint64_t tick) {
    uint64_t ticks = tick - v->pending.first_pixel_tick;
    if (ticks >= MD_LINE_TICKS) return v->picture_width;
    unsigned pixels = (unsigned)ticks / timing_of(v->picture_width == H40_WIDTH)->pixel_ticks;
    return MIN(pixels, v->picture_width);
}

static void advance_beam(md_vdp *v, size_t pixel) {
    border_line *sides = &v->borders[v->pending.row];
    sides->right = border_colour(v);
    if (v->pending.shown == 0) sides->left = sides->right;
    v->pending.shown = (uint16_t)pixel;
    v->pending.waiting = pixel < v->picture_width;
}

static void show_mode_5(md_vdp *v, size_t start, size_t end) {
    const md_pending_line *line = &v->pending;
    if (v->colours_stale) refresh_colours(v);
    /* Guess: once the display is off, the columns that have already been read still come out. */
    size_t pixels_read = (size_t)line->columns * COLUMN_PIXELS;
    size_t layers_width = shows_layers(v) ? line->width : pixels_read;
    size_t layers_end = CLAMP(layers_width, start, end);
    bool has_layers = layers_end > start;
    if (has_layers && layers_end > pixels_read) md_vdp_draw_planes(v, line_columns(v));

    bool is_whole = start == 0 && layers_end == v->picture_width;
    if (TAKES_SHORTCUTS && is_whole && picture_fields(v) == 1 && !v->debug_mixing) {
        show_whole_line(v);
        return;
    }
    uint32_t backdrop = v->palette.colours[BACKDROP];
    for (size_t field = 0; field < picture_fields(v); field++) {
        uint32_t *pixels = row_pixels(v, field);
        if (has_layers) show_layers(v, field, start, layers_end);
        for (size_t x = layers_end; x < end; x++) pixels[x] = backdrop;
    }
}

void md_vdp_show(md_vdp *v, uint64_t tick) {
    const md_pending_line *line = &v->pending;
    if (!line->waiting || tick <= line->first_pixel_tick) return;
    size_t end = pixels_passed(v, tick);
    if (end <= line->shown) return;
    if (UNLIKELY(line->is_mode_4)) {
        for (size_t field = 0; field < picture_fields(v); field++)
            md_vdp_show_mode_4(v, row_pixels(v, field), line->shown, end);
    } else {
        show_mode_5(v, line->shown, end);
    }
    advance_beam(v, end);
}

/* CRAM has one port, so the pixel that is being looked up gets the word that is being written. */
void md_vdp_show_dot(md_vdp *v, uint64_t tick, unsigned word) {
    md_pending_line *line = &v->pending;
    md_vdp_show(v, tick);
    if (!line->waiting || tick < line->first_pixel_tick) return;
    uint32_t colour = line->is_mode_4 ? md_vdp_mode_4_colour(word) : md_colour(shown_bits(v, word), MD_UNSHADED);
    for (size_t field = 0; field < picture_fields(v); field++) row_pixels(v, field)[line->shown] = colour;
    advance_beam(v, line->shown + 1U);
}
