/* One operator of the OPN2: its settings, the speed of its phase, and its envelope. Private to the chip. */
#ifndef HANEDA_SOUND_OPN2_OPERATOR_H
#define HANEDA_SOUND_OPN2_OPERATOR_H

#include "sound/opn2_internal.h"

/* A rate, with key scaling, is from 0 to 63. Each four double the speed. */
enum { RATES_PER_DOUBLING = 4, FIRST_MOVING_RATE = 2, FIRST_FAST_RATE = 48, FIRST_FASTEST_RATE = 60, MOST_RATE = 63 };
enum { INSTANT_ATTACK_RATE = 62 };

/* An SSG envelope uses only the louder half of the range, at four times the speed. */
enum { SSG_MIDDLE = 0x200, SSG_SPEED = 4 };

/* What the registers make of an operator. It holds until the next write. */
typedef struct {
    uint16_t pitch;                /* block and F-number */
    uint16_t level, sustain_level; /* in the envelope's steps */
    uint8_t rates[STAGE_COUNT];
    uint8_t ssg; /* its register, or 0 if that is off */
    uint8_t multiple;
    uint8_t detune;        /* its register */
    uint8_t tremolo_shift; /* how far right the full tremolo is shifted */
} operator_settings;

/* ---- From registers to settings ---- */

/* 0-31: the block, and which quarter of the octave the F-number is in. */
static inline unsigned key_code(unsigned pitch) {
    enum { F_NUMBER_TOP_FOUR = 0x0780 };
    static const uint8_t quarters[16] = {0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 3, 3, 3, 3, 3, 3};
    return field_of(pitch, PITCH_BLOCK) << 2 | quarters[field_of(pitch, F_NUMBER_TOP_FOUR)];
}

static inline uint16_t operator_pitch(const opn2 *fm, unsigned channel, unsigned number) {
    static const uint8_t own_pitch_of_operator[3] = {1, 2, 0};
    bool has_own_pitches = channel == SPECIAL_CHANNEL && (fm->registers[REG_MODE] & MODE_CHANNEL_3);
    if (!has_own_pitches || number >= COUNT_OF(own_pitch_of_operator)) return fm->pitches[channel];
    return fm->pitches[OPN2_CHANNELS + own_pitch_of_operator[number]];
}

/* The register's steps are of 3 dB, but its last is 93 dB. */
static inline uint16_t sustain_level(unsigned setting) {
    enum { LAST_SETTING = 15, LAST_SETTING_STEPS = 31, ENVELOPE_STEPS_IN_3_DB = 32 };
    unsigned steps = setting == LAST_SETTING ? LAST_SETTING_STEPS : setting;
    return (uint16_t)(steps * ENVELOPE_STEPS_IN_3_DB);
}

/* From a setting of five bits. */
static inline uint8_t scaled_rate(unsigned setting, unsigned key_scaling) {
    if (setting == 0) return 0;
    return (uint8_t)MIN(2 * setting + key_scaling, MOST_RATE);
}

/* To be indexed by a REG_. `number` is from 0, for the manual's operator 1. */
static inline const uint8_t *operator_registers(const opn2 *fm, unsigned channel, unsigned number) {
    static const uint8_t offsets[OPN2_OPERATORS] = {0, 8, 4, 12};
    return channel_registers(fm, channel) + offsets[number];
}

static inline operator_settings settings_of(const opn2 *fm, unsigned channel, unsigned number) {
    enum { ENVELOPE_STEPS_PER_LEVEL = 8, NO_TREMOLO = 8 };
    static const uint8_t tremolo_shifts[4] = {NO_TREMOLO, 3, 1, 0}; /* 0, 1.4, 5.9 and 11.8 dB */
    const uint8_t *shared = channel_registers(fm, channel);
    const uint8_t *own = operator_registers(fm, channel, number);
    uint16_t pitch = operator_pitch(fm, channel, number);
    unsigned key_scaling = key_code(pitch) >> (3 - field_of(own[REG_ATTACK], ATTACK_KEY_SCALE));
    unsigned tremolo_depth = own[REG_DECAY] & DECAY_TREMOLO ? field_of(shared[REG_PAN], PAN_TREMOLO_DEPTH) : 0;
    return (operator_settings){
        .pitch = pitch,
        .level = (uint16_t)((own[REG_LEVEL] & LEVEL_TOTAL) * ENVELOPE_STEPS_PER_LEVEL),
        .sustain_level = sustain_level(field_of(own[REG_RELEASE], RELEASE_SUSTAIN_LEVEL)),
        .rates[STAGE_ATTACK] = scaled_rate(own[REG_ATTACK] & ATTACK_RATE, key_scaling),
        .rates[STAGE_DECAY] = scaled_rate(own[REG_DECAY] & DECAY_RATE, key_scaling),
        .rates[STAGE_SUSTAIN] = scaled_rate(own[REG_SUSTAIN] & SUSTAIN_RATE, key_scaling),
        .rates[STAGE_RELEASE] = scaled_rate(2U * (own[REG_RELEASE] & RELEASE_RATE) + 1, key_scaling),
        .ssg = own[REG_SSG] & SSG_ON ? own[REG_SSG] & SSG_BITS : 0,
        .multiple = own[REG_DETUNE] & DETUNE_MULTIPLE,
        .detune = own[REG_DETUNE],
        .tremolo_shift = tremolo_shifts[tremolo_depth],
    };
}

/* ---- The phase ---- */

/* Twice the F-number, moved up in the LFO's first half and down in its second. */
static inline unsigned with_vibrato(unsigned f_number, unsigned depth, unsigned lfo) {
    enum { TWELVE_BITS = 0xFFF, LFO_STEP_IN_QUARTER = 0x1C, F_NUMBER_TOP_SEVEN = 0x7F0, SWING_UNIT = 64 };
    /* By depth, through a rising quarter of the LFO's wave. */
    static const uint8_t swings[8][8] = {
        {0, 0, 0, 0, 0, 0, 0, 0},       /* none */
        {0, 0, 0, 0, 4, 4, 4, 4},       /* 3.4 cents */
        {0, 0, 0, 4, 4, 4, 8, 8},       /* 6.7 */
        {0, 0, 4, 4, 8, 8, 12, 12},     /* 10 */
        {0, 0, 4, 8, 8, 8, 12, 16},     /* 14 */
        {0, 0, 8, 12, 16, 16, 20, 24},  /* 20 */
        {0, 0, 16, 24, 32, 32, 40, 48}, /* 40 */
        {0, 0, 32, 48, 64, 64, 80, 96}, /* 80 */
    };
    unsigned step = field_of(lfo & LFO_SECOND_QUARTER ? ~lfo : lfo, LFO_STEP_IN_QUARTER);
    unsigned swing = field_of(f_number, F_NUMBER_TOP_SEVEN) * swings[depth][step] / SWING_UNIT;
    if (lfo & LFO_SECOND_HALF) swing = -swing;
    return (2 * f_number + swing) & TWELVE_BITS;
}

static inline uint32_t with_detune(uint32_t step, const operator_settings *s) {
    enum { SEVENTEEN_BITS = 0x1FFFF };
    /* By size, then by key code. */
    static const uint8_t detunes[4][32] = {
        {0},
        {0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 8, 8},
        {1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 16, 16, 16},
        {2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 20, 22, 22, 22, 22},
    };
    unsigned detune = detunes[field_of(s->detune, DETUNE_SIZE)][key_code(s->pitch)];
    if (s->detune & DETUNE_DOWN) detune = -detune;
    return (step + detune) & SEVENTEEN_BITS;
}

/* How far the phase moves in a sample. A multiple of 0 means a half. */
static inline uint32_t phase_step(const operator_settings *s, unsigned vibrato_depth, unsigned lfo) {
    uint32_t doubled_f_number = with_vibrato(s->pitch & PITCH_F_NUMBER, vibrato_depth, lfo);
    uint32_t step = (doubled_f_number << field_of(s->pitch, PITCH_BLOCK)) / 4;
    step = with_detune(step, s);
    return s->multiple ? step * s->multiple : step / 2;
}

/* ---- Keys ---- */

static inline bool shows_inverted(const opn2_operator *op, const operator_settings *s) {
    if (!s->ssg || op->stage == STAGE_RELEASE) return false;
    bool starts_inverted = s->ssg & SSG_ATTACK;
    return op->inverted != starts_inverted;
}

static inline unsigned envelope_shown(const opn2_operator *op, const operator_settings *s) {
    return shows_inverted(op, s) ? (SSG_MIDDLE - op->envelope) & ENVELOPE_SILENT : op->envelope;
}

static inline void begin_attack(opn2_operator *op, const operator_settings *s) {
    op->stage = STAGE_ATTACK;
    if (s->rates[STAGE_ATTACK] >= INSTANT_ATTACK_RATE) op->envelope = 0;
}

static inline void set_key(opn2_operator *op, const operator_settings *s, bool down) {
    if (down == op->key_down) return;
    op->key_down = down;
    if (down) {
        op->phase = 0;
        begin_attack(op, s);
    } else {
        op->envelope = (uint16_t)envelope_shown(op, s);
        op->stage = STAGE_RELEASE;
    }
    op->inverted = false;
}

/* ---- The envelope ---- */

/* It gets a turn every three samples. A counter of twelve bits, which skips zero, numbers the turns. */
enum { TURN_SAMPLES = 3, LAST_TURN = 0xFFF };
/* The slowest rates can move only on turns that have this many low bits zero. Each doubling needs one fewer. */
enum { SLOWEST_RATE_BITS = 11 };
enum { FASTEST_STEP = 8 }; /* in one turn */

/* The tables in these two have a byte for each of a doubling's rates, with a bit for each of eight turns. */
ALWAYS_INLINE unsigned slow_envelope_step(unsigned rate, unsigned turn) {
    static const uint8_t moves_on[RATES_PER_DOUBLING] = {0xAA, 0xBA, 0xEE, 0xFE};
    unsigned zero_bits = SLOWEST_RATE_BITS - rate / RATES_PER_DOUBLING;
    if (turn % (1U << zero_bits) != 0 || rate < FIRST_MOVING_RATE) return 0;
    /* Rates 2 to 7 are irregular. */
    unsigned pattern = rate % RATES_PER_DOUBLING;
    if (rate < 8) pattern = rate < 6 ? 0 : 2;
    return (moves_on[pattern] >> (turn >> zero_bits) % 8) & 1;
}

ALWAYS_INLINE unsigned fast_envelope_step(unsigned rate, unsigned turn) {
    static const uint8_t doubles_on[RATES_PER_DOUBLING] = {0x00, 0x88, 0xAA, 0xEE};
    if (rate >= FIRST_FASTEST_RATE) return FASTEST_STEP;
    unsigned doublings = (rate - FIRST_FAST_RATE) / RATES_PER_DOUBLING;
    unsigned one_more = (doubles_on[rate % RATES_PER_DOUBLING] >> turn % 8) & 1;
    return 1U << (doublings + one_more);
}

ALWAYS_INLINE bool attack_is_over(const opn2_operator *op) { return op->stage == STAGE_ATTACK && op->envelope == 0; }

ALWAYS_INLINE bool decay_is_over(const opn2_operator *op, const operator_settings *s) {
    return op->stage == STAGE_DECAY && op->envelope >= s->sustain_level;
}

ALWAYS_INLINE void advance_envelope(opn2_operator *op, const operator_settings *s, unsigned turn) {
    if (attack_is_over(op)) op->stage = STAGE_DECAY;
    if (decay_is_over(op, s)) op->stage = STAGE_SUSTAIN;
    unsigned rate = s->rates[op->stage];
    unsigned step = rate >= FIRST_FAST_RATE ? fast_envelope_step(rate, turn) : slow_envelope_step(rate, turn);
    if (LIKELY(step == 0)) return;

    unsigned envelope = op->envelope;
    if (op->stage == STAGE_ATTACK) {
        /* It closes `step` sixteenths of the gap, rounded up. */
        if (rate < INSTANT_ATTACK_RATE) envelope -= ((envelope + 1) * step + 15) / 16;
    } else if (!s->ssg) {
        envelope += step;
    } else if (envelope < SSG_MIDDLE) {
        envelope += SSG_SPEED * step;
    }
    op->envelope = (uint16_t)MIN(envelope, ENVELOPE_SILENT);
}

/* The low bits that are all zero in the number of any turn on which this envelope can next do anything. */
ALWAYS_INLINE unsigned turn_mask(const opn2_operator *op, const operator_settings *s) {
    unsigned rate = s->rates[op->stage];
    if (attack_is_over(op) || decay_is_over(op, s)) return 0;
    bool has_faded = op->envelope == ENVELOPE_SILENT && op->stage != STAGE_ATTACK;
    if (rate < FIRST_MOVING_RATE || has_faded) return LAST_TURN;
    return ((1U << SLOWEST_RATE_BITS) - 1) >> (rate / RATES_PER_DOUBLING);
}

/* On reaching the middle, an SSG envelope starts again, turns over or holds. This is looked at on every sample. */
static inline void advance_ssg(opn2_operator *op, const operator_settings *s) {
    if (!s->ssg || op->envelope < SSG_MIDDLE) return;
    bool alternates = s->ssg & SSG_ALTERNATE;
    bool holds = s->ssg & SSG_HOLD;
    if (alternates) op->inverted = holds || !op->inverted;
    if (!alternates && !holds) op->phase = 0;
    if (op->stage == STAGE_ATTACK) return;
    if (op->stage != STAGE_RELEASE && !holds)
        begin_attack(op, s);
    else if (!shows_inverted(op, s))
        op->envelope = ENVELOPE_SILENT;
}

#endif
