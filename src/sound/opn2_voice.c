/* One voice of the OPN2: the eight ways to connect four operators, and the making of its samples. They are made in
 * steady runs, from one move of an envelope or the LFO to the next. */
#include "sound/opn2_operator.h"

#include "base/shortcuts.h"

#include <string.h>

/* A phase is ten bits of position in the wave, and ten of fraction. */
enum { PHASE_FRACTION_BITS = 10, PHASE_MASK = (FM_WHOLE_WAVE << PHASE_FRACTION_BITS) - 1 };
/* An operator gives fourteen bits, of which the DAC takes the top nine. */
enum { DAC_SHIFT = 5, DAC_LEAST = -256, DAC_MOST = 255 };
/* A step of the envelope is four of the ROMs' steps, and each of those has a height of either sign. */
enum { HEIGHTS_PER_ENVELOPE_STEP = 8 };

enum { OP_1, OP_2, OP_3, OP_4 };

/* ---- One sample ---- */

/* Which operators modulate which, and which are heard. Operator 4 always is. */
typedef struct {
    bool from_1_to_2, from_1_to_3, from_1_to_4, from_2_to_3, from_2_to_4, from_3_to_4;
    bool hears_1, hears_2, hears_3;
} algorithm;

static const algorithm algorithms[8] = {
    /* 1 > 2 > 3 > 4 */
    [0] = {.from_1_to_2 = true, .from_2_to_3 = true, .from_3_to_4 = true},
    /* (1 + 2) > 3 > 4 */
    [1] = {.from_1_to_3 = true, .from_2_to_3 = true, .from_3_to_4 = true},
    /* (1 + (2 > 3)) > 4 */
    [2] = {.from_1_to_4 = true, .from_2_to_3 = true, .from_3_to_4 = true},
    /* ((1 > 2) + 3) > 4 */
    [3] = {.from_1_to_2 = true, .from_2_to_4 = true, .from_3_to_4 = true},
    /* (1 > 2) + (3 > 4) */
    [4] = {.from_1_to_2 = true, .from_3_to_4 = true, .hears_2 = true},
    /* (1 > 2) + (1 > 3) + (1 > 4) */
    [5] = {.from_1_to_2 = true, .from_1_to_3 = true, .from_1_to_4 = true, .hears_2 = true, .hears_3 = true},
    /* (1 > 2) + 3 + 4 */
    [6] = {.from_1_to_2 = true, .hears_2 = true, .hears_3 = true},
    /* 1 + 2 + 3 + 4 */
    [7] = {.hears_1 = true, .hears_2 = true, .hears_3 = true},
};

/* What holds throughout a steady run. */
typedef struct {
    uint32_t phase_steps[OPN2_OPERATORS];
    const int16_t *heights[OPN2_OPERATORS]; /* the table, from the operator's attenuation on */
    unsigned feedback;                      /* its setting, 0-7 */
} steady_settings;

/* What moves in one: a copy of the channel's fields, which the compiler can keep in registers. */
typedef struct {
    uint32_t phases[OPN2_OPERATORS];
    ptrdiff_t feedback[2];
    int32_t last_of_2;
} moving_parts;

/* `modulation` is in positions of the wave. */
ALWAYS_INLINE int32_t operator_output(const opn2_waves *tables, const moving_parts *moving,
                                      const steady_settings *steady, int number, int32_t modulation) {
    uint32_t position = (moving->phases[number] >> PHASE_FRACTION_BITS) + (uint32_t)modulation;
    return steady->heights[number][tables->attenuations[position % FM_WHOLE_WAVE]];
}

/* Each sample has to wait for the last, which sets the pace of the whole voice. So all that can be is added up first,
 * and the position is not wrapped. */
ALWAYS_INLINE int32_t first_operator_output(const opn2_waves *tables, const moving_parts *moving,
                                            const steady_settings *steady) {
    enum { FEEDBACK_SHIFT = 10 }; /* less the setting */
    if (steady->feedback == 0) return operator_output(tables, moving, steady, OP_1, 0);
    unsigned shift = FEEDBACK_SHIFT - steady->feedback;
    size_t unmodulated = (moving->phases[OP_1] & PHASE_MASK) >> PHASE_FRACTION_BITS;
    ptrdiff_t all_but_last = (ptrdiff_t)(unmodulated << shift) + moving->feedback[1];
    ptrdiff_t position = (all_but_last + moving->feedback[0]) >> shift;
    return steady->heights[OP_1][tables->attenuations[OPN2_MOST_FEEDBACK + position]];
}

ALWAYS_INLINE int32_t clamp_to_dac(int32_t sum) { return CLAMP(sum, DAC_LEAST, DAC_MOST); }
ALWAYS_INLINE int32_t if_wired(bool wired, int32_t output) { return wired ? output : 0; }

/* The chip works in the order 1, 3, 2, 4, and a result is ready two places later. So 3 hears 1 and 2, and 4 hears 2, as
 * they were a sample ago. One operator modulates another by half its output. Returns nine bits. */
ALWAYS_INLINE int32_t voice_sample(const opn2_waves *tables, moving_parts *moving, const steady_settings *steady,
                                   const algorithm *wiring) {
    int32_t old_1 = (int32_t)moving->feedback[0];
    int32_t old_2 = moving->last_of_2;

    int32_t out_1 = first_operator_output(tables, moving, steady);

    int32_t into_2 = if_wired(wiring->from_1_to_2, out_1);
    int32_t out_2 = operator_output(tables, moving, steady, OP_2, into_2 >> 1);

    int32_t into_3 = if_wired(wiring->from_1_to_3, old_1) + if_wired(wiring->from_2_to_3, old_2);
    int32_t out_3 = operator_output(tables, moving, steady, OP_3, into_3 >> 1);

    int32_t into_4 = if_wired(wiring->from_1_to_4, out_1) + if_wired(wiring->from_2_to_4, old_2) +
                     if_wired(wiring->from_3_to_4, out_3);
    int32_t out_4 = operator_output(tables, moving, steady, OP_4, into_4 >> 1);

    moving->feedback[1] = moving->feedback[0];
    moving->feedback[0] = out_1;
    moving->last_of_2 = out_2;
    for (int i = 0; i < OPN2_OPERATORS; i++) moving->phases[i] += steady->phase_steps[i];

    int32_t sum = out_4 >> DAC_SHIFT;
    if (wiring->hears_1) sum += out_1 >> DAC_SHIFT;
    if (wiring->hears_2) sum += out_2 >> DAC_SHIFT;
    if (wiring->hears_3) sum += out_3 >> DAC_SHIFT;
    bool can_overflow = wiring->hears_1 || wiring->hears_2 || wiring->hears_3;
    return can_overflow ? clamp_to_dac(sum) : sum;
}

ALWAYS_INLINE void make_steady_run(const opn2_waves *tables, opn2_channel *c, const steady_settings *steady,
                                   int16_t *restrict out, size_t count, const algorithm *wiring) {
    opn2_operator *ops = c->operators;
    moving_parts moving = {
        .phases = {ops[OP_1].phase, ops[OP_2].phase, ops[OP_3].phase, ops[OP_4].phase},
        .feedback = {c->feedback[0], c->feedback[1]},
        .last_of_2 = c->last_of_2,
    };
    for (size_t i = 0; i < count; i++) out[i] = (int16_t)voice_sample(tables, &moving, steady, wiring);
    for (int i = 0; i < OPN2_OPERATORS; i++) ops[i].phase = moving.phases[i] & PHASE_MASK;
    c->feedback[0] = (int32_t)moving.feedback[0];
    c->feedback[1] = (int32_t)moving.feedback[1];
    c->last_of_2 = moving.last_of_2;
}

/* ---- Keys ---- */

void opn2_apply_keys(opn2 *fm, unsigned channel) {
    for (unsigned number = 0; number < OPN2_OPERATORS; number++) {
        opn2_operator *op = &fm->channels[channel].operators[number];
        operator_settings settings = settings_of(fm, channel, number);
        set_key(op, &settings, op->keyed);
    }
}

/* In CSM mode, each overflow of timer A holds channel 3's keys down for a sample. */
static bool is_keyed_by_timer(const opn2 *fm, unsigned channel) {
    bool in_csm_mode = (fm->registers[REG_MODE] & MODE_CHANNEL_3) == MODE_CSM;
    return channel == SPECIAL_CHANNEL && in_csm_mode && fm->timer_ends[TIMER_A] != NEVER;
}

static bool timer_a_overflows_at(const opn2 *fm, uint64_t sample) {
    uint64_t first_overflow = fm->timer_ends[TIMER_A];
    return sample >= first_overflow && (sample - first_overflow) % timer_a_period(fm) == 0;
}

/* Timed keys and SSG envelopes can act on any sample, so a voice that has them has no steady runs. */
ALWAYS_INLINE bool needs_single_steps(const opn2 *fm, unsigned channel, const operator_settings *settings) {
    bool needs = is_keyed_by_timer(fm, channel);
    for (unsigned i = 0; i < OPN2_OPERATORS; i++) {
        const opn2_operator *op = &fm->channels[channel].operators[i];
        needs |= settings[i].ssg || op->key_down != op->keyed;
    }
    return needs;
}

static void step_keys_and_ssg(const opn2 *fm, unsigned channel, opn2_channel *c, const operator_settings *settings) {
    bool timer_keys = is_keyed_by_timer(fm, channel) && timer_a_overflows_at(fm, c->samples);
    for (int i = 0; i < OPN2_OPERATORS; i++) {
        set_key(&c->operators[i], &settings[i], c->operators[i].keyed || timer_keys);
        advance_ssg(&c->operators[i], &settings[i]);
    }
}

/* ---- Between steady runs ---- */

/* Gives each envelope this turn, unless its turn_mask rules it out. Returns how many turns on the next is that can
 * matter. Turn 1 stands in for the 0 that the counter skips. */
ALWAYS_INLINE unsigned advance_envelopes(opn2_channel *c, const operator_settings *settings,
                                         unsigned turn_masks[OPN2_OPERATORS], unsigned turn) {
    unsigned shortest_mask = LAST_TURN;
    for (int i = 0; i < OPN2_OPERATORS; i++) {
        if ((turn & turn_masks[i]) == 0 || turn == 1) {
            advance_envelope(&c->operators[i], &settings[i], turn);
            turn_masks[i] = turn_mask(&c->operators[i], &settings[i]);
        }
        shortest_mask &= turn_masks[i];
    }
    unsigned next_turn = (turn | shortest_mask) + 1;
    return next_turn - turn;
}

/* UINT32_MAX if it cannot affect a channel with this in its REG_PAN. */
ALWAYS_INLINE unsigned samples_until_lfo_moves(const opn2 *fm, uint8_t pan, uint64_t sample) {
    if (!lfo_on(fm) || !(pan & (PAN_TREMOLO_DEPTH | PAN_VIBRATO_DEPTH))) return UINT32_MAX;
    return lfo_step_samples(fm) - (unsigned)((sample - fm->lfo_since) % lfo_step_samples(fm));
}

/* At full depth, in the envelope's steps: a triangle from 126 down to 0 and back. */
ALWAYS_INLINE unsigned tremolo_at(unsigned lfo) {
    unsigned ramp = lfo & LFO_SECOND_HALF ? lfo : ~lfo;
    return 2 * (ramp % LFO_SECOND_HALF);
}

ALWAYS_INLINE void set_phase_steps(steady_settings *steady, const operator_settings *settings, unsigned vibrato_depth,
                                   unsigned lfo) {
    for (int i = 0; i < OPN2_OPERATORS; i++) steady->phase_steps[i] = phase_step(&settings[i], vibrato_depth, lfo);
}

/* Only a voice that is single-stepped can have an inverted envelope. */
ALWAYS_INLINE void set_heights(steady_settings *steady, const opn2_waves *tables, const opn2_channel *c,
                               const operator_settings *settings, unsigned tremolo, bool single_steps) {
    for (int i = 0; i < OPN2_OPERATORS; i++) {
        unsigned envelope = single_steps ? envelope_shown(&c->operators[i], &settings[i]) : c->operators[i].envelope;
        unsigned attenuation = envelope + settings[i].level + (tremolo >> settings[i].tremolo_shift);
        steady->heights[i] = tables->heights + (size_t)HEIGHTS_PER_ENVELOPE_STEP * MIN(attenuation, ENVELOPE_SILENT);
    }
}

ALWAYS_INLINE unsigned shortest_of(unsigned a, unsigned b, size_t c) { return (unsigned)MIN(MIN(a, b), c); }

ALWAYS_INLINE void make_samples(opn2 *fm, unsigned channel, int16_t *out, size_t count, const algorithm *wiring) {
    const uint8_t *registers = channel_registers(fm, channel);
    opn2_channel *c = &fm->channels[channel];
    operator_settings settings[OPN2_OPERATORS];
    for (unsigned i = 0; i < OPN2_OPERATORS; i++) settings[i] = settings_of(fm, channel, i);
    bool single_steps = needs_single_steps(fm, channel, settings);
    steady_settings steady = {.feedback = field_of(registers[REG_ALGORITHM], ALGORITHM_FEEDBACK)};

    uint64_t turns_so_far = (c->samples + TURN_SAMPLES - 1) / TURN_SAMPLES;
    unsigned next_turn = (unsigned)(turns_so_far % LAST_TURN) + 1;
    unsigned turn_masks[OPN2_OPERATORS] = {0};
    unsigned until_turn = (unsigned)(turns_so_far * TURN_SAMPLES - c->samples);
    unsigned until_lfo = 0;
    unsigned tremolo = 0;

    while (count > 0) {
        if (until_lfo == 0) {
            unsigned lfo = lfo_position(fm, c->samples);
            set_phase_steps(&steady, settings, registers[REG_PAN] & PAN_VIBRATO_DEPTH, lfo);
            tremolo = tremolo_at(lfo);
            until_lfo = samples_until_lfo_moves(fm, registers[REG_PAN], c->samples);
        }
        if (UNLIKELY(single_steps)) {
            step_keys_and_ssg(fm, channel, c, settings);
            memset(turn_masks, 0, sizeof turn_masks);
        }
        if (until_turn == 0) {
            unsigned turns = advance_envelopes(c, settings, turn_masks, next_turn);
            if (UNLIKELY(single_steps)) turns = 1;
            next_turn += turns;
            if (next_turn > LAST_TURN) next_turn = 1;
            until_turn = TURN_SAMPLES * turns;
        }
        set_heights(&steady, &fm->tables, c, settings, tremolo, single_steps);

        unsigned run = single_steps ? 1 : shortest_of(until_turn, until_lfo, count);
        make_steady_run(&fm->tables, c, &steady, out, run, wiring);
        out += run;
        count -= run;
        until_turn -= run;
        until_lfo -= run;
        c->samples += run;
    }
}

/* Each algorithm gets a loop of its own, with its wiring compiled in. */
static void make_voice(opn2 *fm, unsigned channel, int16_t *out, size_t count) {
    switch (channel_registers(fm, channel)[REG_ALGORITHM] & ALGORITHM_NUMBER) {
    case 0: make_samples(fm, channel, out, count, &algorithms[0]); break;
    case 1: make_samples(fm, channel, out, count, &algorithms[1]); break;
    case 2: make_samples(fm, channel, out, count, &algorithms[2]); break;
    case 3: make_samples(fm, channel, out, count, &algorithms[3]); break;
    case 4: make_samples(fm, channel, out, count, &algorithms[4]); break;
    case 5: make_samples(fm, channel, out, count, &algorithms[5]); break;
    case 6: make_samples(fm, channel, out, count, &algorithms[6]); break;
    default: make_samples(fm, channel, out, count, &algorithms[7]); break;
    }
}

/* ---- The channel ---- */

/* Nothing can be heard or changes until a key goes down, which restarts the phases. */
static bool is_idle(const opn2 *fm, unsigned channel) {
    for (int i = 0; i < OPN2_OPERATORS; i++) {
        const opn2_operator *op = &fm->channels[channel].operators[i];
        if (op->stage != STAGE_RELEASE || op->envelope != ENVELOPE_SILENT) return false;
    }
    return !is_keyed_by_timer(fm, channel);
}

/* The YM2612 moves every output away from zero, even on a side that is turned off. Only the difference can be heard, so
 * the whole step is put on the negative ones. */
ALWAYS_INLINE void add_to_side(const opn2 *fm, int32_t *restrict sums, const int16_t *restrict samples, size_t count,
                               bool side_is_on) {
    enum { ZERO_STEP_WHEN_ON = 7, ZERO_STEP_WHEN_OFF = 8 };
    if (side_is_on) {
        for (size_t i = 0; i < count; i++) sums[i] += samples[i];
    }
    if (fm->is_ym2612) {
        int32_t zero_step = side_is_on ? ZERO_STEP_WHEN_ON : ZERO_STEP_WHEN_OFF;
        for (size_t i = 0; i < count; i++) sums[i] -= samples[i] < 0 ? zero_step : 0;
    }
}

/* The register's eight bits are the top ones of nine. */
static void hold_dac_level(opn2 *fm, uint64_t end) {
    int16_t level = (int16_t)(2 * (fm->registers[REG_DAC] - DAC_MIDDLE));
    uint64_t from = MAX(fm->dac_until, fm->channels[DAC_CHANNEL].samples);
    for (uint64_t sample = from; sample < end; sample += OPN2_DAC_STRIDE) {
        int16_t *to = fm->dac_samples + (sample - fm->first_sample);
        for (size_t i = 0; i < OPN2_DAC_STRIDE; i++) to[i] = level;
    }
    fm->dac_until = MAX(from, end);
}

/* Whether the voice behind the DAC could have faded out by sample `end`, at the fastest rate. Its phases stop there. */
static bool may_fall_idle(const opn2 *fm, uint64_t end) {
    const opn2_channel *c = &fm->channels[DAC_CHANNEL];
    uint64_t most_fading = ((end - c->samples) / TURN_SAMPLES + 1) * FASTEST_STEP;
    for (unsigned i = 0; i < OPN2_OPERATORS; i++) {
        const opn2_operator *op = &c->operators[i];
        if (op->key_down && op->keyed && op->stage != STAGE_RELEASE) return false;
        bool has_ssg = operator_registers(fm, DAC_CHANNEL, i)[REG_SSG] & SSG_ON;
        if (op->stage == STAGE_RELEASE && !has_ssg && op->envelope + most_fading < ENVELOPE_SILENT) return false;
    }
    return true;
}

/* This comes every few samples. They wait to be added to the sums all together, and the unheard voice waits too. */
void opn2_run_dac(opn2 *fm, uint64_t end) {
    if (TAKES_SHORTCUTS && (is_idle(fm, DAC_CHANNEL) || !may_fall_idle(fm, end)))
        hold_dac_level(fm, end);
    else
        opn2_run_channel(fm, DAC_CHANNEL, end);
}

ALWAYS_INLINE void add_to_sums_loop(opn2 *fm, size_t first, const int16_t *samples, size_t count, uint8_t pan) {
    add_to_side(fm, fm->sums[LEFT] + first, samples, count, pan & PAN_LEFT);
    add_to_side(fm, fm->sums[RIGHT] + first, samples, count, pan & PAN_RIGHT);
}

VECTORISED(add_to_sums, (opn2 * fm, size_t first, const int16_t *samples, size_t count, uint8_t pan), add_to_sums_loop,
           (fm, first, samples, count, pan))

void opn2_run_channel(opn2 *fm, unsigned channel, uint64_t end) {
    opn2_channel *c = &fm->channels[channel];
    if (end <= c->samples) return;
    size_t count = (size_t)(end - c->samples);
    size_t first = (size_t)(c->samples - fm->first_sample);
    uint8_t pan = channel_registers(fm, channel)[REG_PAN];
    bool plays_dac = channel == DAC_CHANNEL && (fm->registers[REG_DAC_ENABLE] & DAC_ENABLE_ON);
    if (plays_dac) {
        hold_dac_level(fm, end);
        add_to_sums(fm, first, fm->dac_samples + first, count, pan);
    }
    /* The voice goes on unheard behind the DAC. */
    if (!is_idle(fm, channel)) {
        int16_t samples[OPN2_MOST_SAMPLES];
        make_voice(fm, channel, samples, count);
        if (!plays_dac) add_to_sums(fm, first, samples, count, pan);
    }
    c->samples = end;
}
