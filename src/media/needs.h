/* What an 8-bit program that is not in the catalogue needs of a machine and a board. This weighs what it does in a
 * trial run against its code, its header and its name. */
#ifndef HANEDA_MEDIA_NEEDS_H
#define HANEDA_MEDIA_NEEDS_H

#include "haneda.h"
#include "media/trial_ram.h"

/* Each reason is null where the program has no such need. */
typedef struct {
    bool uses_mode_4, uses_older_mode; /* neither, if it is not known. Mode 4 outranks the other */
    const char *why_master_system;     /* and not the Mark III */
    const char *why_mark_iii;          /* and not the Master System */
    const char *why_sega_chips;        /* one of those two, and no earlier machine */
    const char *why_keyboard;
    const char *why_sf7000;   /* it is that unit's own ROM, and no cartridge */
    const char *why_more_ram; /* than 1K */
    ram_size work_ram;
    bool uses_fm;
    bool uses_fm_only_in_japan;
    bool has_ended; /* the trial saw all that it will ever do */

    haneda_board board;
    haneda_decision board_decision;
    const char *clues[HANEDA_MOST_CLUES + 1];
} program_needs;

/* `board` is the user's choice, or AUTO. */
program_needs needs_of_program(const haneda_file *rom, haneda_board board);
/* Only the board and the clues, for a machine that is already chosen. */
program_needs needs_of_cartridge(const haneda_file *rom);

#endif
