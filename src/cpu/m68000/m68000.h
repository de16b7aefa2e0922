/* The Motorola 68000: its prefetch queue, every bus cycle in order and at its clock, and every exception.
 *
 * Sources: Motorola's manuals, the cycle tables known as "Yacht", and the SingleStepTests vectors.
 * Not modelled: bus errors and vectored interrupts, which nothing in these machines raises.
 *
 * m68000.c runs instructions through a table that decode.c fills from the forms in instructions.h. Instructions reach
 * the bus through operands.h and cycles.h, and then bus.c if the page tables do not answer. */
#ifndef HANEDA_CPU_M68000_H
#define HANEDA_CPU_M68000_H

#include "base/compiler.h"
#include "base/probe.h"
#include "base/state.h"
#include "base/ticks.h"

enum { M68000_PAGE_SHIFT = 16, M68000_PAGE_SIZE = 1 << M68000_PAGE_SHIFT, M68000_PAGES = 256 };
enum { M68000_ADDRESS_MASK = 0xFFFFFF };
enum { M68000_A0 = 8, M68000_SP = 15, M68000_REGISTERS = 16 };
enum { M68000_QUEUE_BYTES = 4 };
enum { M68000_MOST_HANDLERS = 512 };

typedef enum { M68000_RUNNING, M68000_STOPPED, M68000_HALTED } m68000_activity;

typedef struct {
    uint32_t r[M68000_REGISTERS]; /* D0-D7, then A0-A7 */
    uint32_t other_sp;            /* the stack pointer that is not A7 now */
    uint32_t pc;                  /* of the next word to prefetch: 4 past an instruction as it begins */
    uint16_t ir, irc;             /* the prefetch queue: the next opcode, and the word after it */
    bool x, n, z, v, c;           /* extend, negative, zero, overflow and carry */
    bool supervisor, trace;
    uint8_t interrupt_mask;
    uint8_t activity; /* an m68000_activity */
} m68000_registers;

/* Which halves of the data bus a cycle uses. M68000_LOCKED is the write of TAS, which keeps /AS low from its read. */
typedef enum { M68000_LOWER = 1, M68000_UPPER = 2, M68000_WORD = 3, M68000_LOCKED = 4 } m68000_strobes;

/* During a call, the CPU's `clock` is that at which the cycle began. `address` is even, and a byte is written on both
 * halves of the bus. The callee may use the inline functions below, and change the page tables. */
typedef struct {
    void *board;
    uint16_t (*read)(void *board, uint32_t address, unsigned strobes);
    void (*write)(void *board, uint32_t address, unsigned strobes, uint16_t value);
    void (*acknowledge)(void *board, unsigned level);
    /* Optional: the bits of a word outside the pages that will read the same, with no wait, until the run ends. */
    uint16_t (*steady_bits)(void *board, uint32_t address);
} m68000_bus;

typedef struct {
    const uint8_t *read[M68000_PAGES]; /* high byte first */
    uint8_t *write[M68000_PAGES];
} m68000_pages;

/* A23 tells these apart. */
typedef enum { M68000_LOW_HALF, M68000_HIGH_HALF, M68000_HALVES } m68000_half;

/* How the bus has lately been used, for a board whose memory must be refreshed. The board saves what it needs of it. */
typedef struct {
    uint64_t data_cycle_end[M68000_HALVES]; /* of the latest that the pages answered */
    uint64_t idle_from, idle_until;         /* the latest long stretch with no cycle, as in a division */
} m68000_bus_use;

enum { M68000_LONGEST_WAITING_LOOP_BYTES = 20 };

/* What a waiting loop's code says of its read. */
typedef struct {
    uint8_t code[M68000_LONGEST_WAITING_LOOP_BYTES];
    unsigned loop_bytes;
    unsigned base_register; /* an index into `r`, or 0 if the address is absolute */
    uint32_t offset;
    unsigned bytes_read;
    uint32_t tested_bits; /* those that decide whether the result is zero */
    unsigned end;         /* in clocks from the start of its instruction */
    bool is_first;        /* in a turn; a constant may be loaded before it */
} m68000_loop_read;

/* What is known of a short loop that may only be waiting. See idle.c. */
typedef struct {
    uint32_t branch; /* the address after the opcode that last closed one, or 0 */
    bool examined;
    uint64_t closed_at;   /* `clock - waited` when that branch was first taken */
    unsigned turn;        /* the clocks of one turn, once it is known only to wait; else 0 */
    unsigned spare_turns; /* how many of the last turns must be run, not skipped */
    unsigned read_end;    /* clocks into a turn at which its read of the pages ends, or 0 if it has none */
    m68000_half read_half;
    uint32_t address;             /* that it reads, or 0 */
    m68000_loop_read last_parsed; /* as the same loop is met on line after line */
} m68000_loop;

/* An instruction that an address error or a freeze has cut short. See cycles.h. */
typedef struct {
    bool pending;
    bool halts;            /* there is to be no exception */
    m68000_registers regs; /* as they were at that cycle */
    uint64_t clock;
    uint32_t address, pc; /* these four are for the stack frame */
    uint16_t opcode, access;
} m68000_abandoned;

typedef struct m68000 m68000;
typedef void (*m68000_handler)(m68000 *cpu, unsigned opcode);

struct m68000 {
    /* State */
    m68000_registers regs;
    uint64_t clock;
    uint64_t interrupt_clock; /* from when the level is seen */
    uint8_t interrupt_level;
    uint8_t earlier_level; /* what is seen until then */
    bool trace_pending;

    /* While running */
    uint64_t until;    /* when m68000_run returns */
    uint64_t deadline; /* instructions run with no other check until this clock */
    bool refused;      /* the instruction was illegal or privileged, and so is not traced */
    uint16_t opcode;
    const m68000_pages *map; /* `pages`, or none if there is a probe or the instruction has been abandoned */
    const uint8_t *code;     /* the page of that map which PC is in */
    uint32_t code_end;       /* and PC is good for fetching from it while it is below this */
    uint64_t waited;         /* all the clocks that were not the instructions' own */
    m68000_bus_use use;
    m68000_loop loop;
    m68000_abandoned abandoned;

    /* Wiring */
    const probe *probe; /* may be null */
    m68000_bus bus;
    m68000_pages pages;
    m68000_handler handlers[M68000_MOST_HANDLERS];
    uint16_t handler_of[0x10000]; /* for each opcode, an index into `handlers` */
};

void m68000_init(m68000 *cpu, const m68000_bus *bus);
/* Null takes it off. */
void m68000_set_probe(m68000 *cpu, const probe *p);
void m68000_power_on(m68000 *cpu);
/* Fetches the reset vectors, from `clock` on. */
void m68000_reset(m68000 *cpu, uint64_t clock);
/* Runs whole instructions until `clock` reaches `until`. */
void m68000_run(m68000 *cpu, uint64_t until);
/* The cycle under way never ends. Only a reset starts the CPU again. */
void m68000_freeze(m68000 *cpu);
/* The pins change at `clock`. Level 7 is treated as any other. */
void m68000_set_interrupt(m68000 *cpu, unsigned level, uint64_t clock);
void m68000_state(m68000 *cpu, state_stream *s);

uint16_t m68000_get_sr(const m68000 *cpu);
void m68000_set_sr(m68000 *cpu, uint16_t value);

/* The address of the next instruction, between instructions. STOP leaves the queue as it is, with PC after itself. */
static inline uint32_t m68000_next_instruction(const m68000 *cpu) {
    if (cpu->regs.activity == M68000_STOPPED) return cpu->regs.pc;
    return cpu->regs.pc - M68000_QUEUE_BYTES;
}

static inline m68000_half m68000_half_of(uint32_t address) {
    uint8_t page = (uint8_t)(address >> M68000_PAGE_SHIFT);
    return page < M68000_PAGES / 2 ? M68000_LOW_HALF : M68000_HIGH_HALF;
}

/* Lengthens the bus cycle under way. */
static inline void m68000_wait(m68000 *cpu, uint64_t clocks) {
    cpu->clock += clocks;
    cpu->waited += clocks;
}

/* After anything else may have changed what a loop reads. */
static inline void m68000_forget_loop(m68000 *cpu) {
    cpu->loop.branch = 0;
    cpu->loop.turn = 0;
}

/* The level that an instruction which ends now has sampled. */
static inline unsigned m68000_sampled_level(const m68000 *cpu) {
    return cpu->clock < cpu->interrupt_clock ? cpu->earlier_level : cpu->interrupt_level;
}

/* When it will take an interrupt, as things stand. */
static inline uint64_t m68000_interrupt_due(const m68000 *cpu) {
    uint8_t mask = cpu->regs.interrupt_mask;
    bool earlier_is_due = cpu->clock < cpu->interrupt_clock && cpu->earlier_level > mask;
    if (!earlier_is_due && cpu->interrupt_level <= mask) return NEVER;
    if (cpu->regs.activity == M68000_HALTED) return NEVER;
    return earlier_is_due ? cpu->clock : cpu->interrupt_clock;
}

/* Whether it is stopped or halted, and will stay so until that clock. */
static inline bool m68000_rests_until(const m68000 *cpu, uint64_t clock) {
    if (LIKELY(cpu->regs.activity == M68000_RUNNING)) return false;
    return cpu->regs.activity == M68000_HALTED || (!cpu->trace_pending && m68000_interrupt_due(cpu) >= clock);
}

/* Makes m68000_run return after this instruction. */
static inline void m68000_yield(m68000 *cpu) {
    cpu->until = 0;
    cpu->deadline = 0;
}

#endif
