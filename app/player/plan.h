/* What one run of one machine has been asked to do. */
#ifndef HANEDA_PLAYER_PLAN_H
#define HANEDA_PLAYER_PLAN_H

#include "formats/cheat_list.h"
#include "player/cables.h"
#include "player/machine_choice.h"
#include "player/saves/lent_saves.h"

enum { PLAN_MOST_FILES = 8 };

/* Choices that apply only to the machines that have them, and so do not decide which machine a file gets. */
typedef struct {
    unsigned teradrive_model;
    haneda_boot boot;
    bool television;
    const char *firmware_folder; /* an owner's dumps are used if they are in it, as NAME.rom */

    /* The floppy that starts DOS programs: the one that the user has named, or else the usual one if that exists. */
    const char *dos, *usual_dos;
    bool remembers_dos;     /* any other that is used becomes the usual one */
    const char *dos_advice; /* how to give one in this front end; null on the command line */

    const char *tape_advice; /* how to pick another of a tape's programs; likewise */
} standing_choices;

/* Whoever makes a plan keeps all that it points to for as long as it is used. A session copies the files' names. */
typedef struct {
    /* The machine. The options outrank a state's machine, which outranks the one that was picked for the game. */
    haneda_config options; /* with no media */
    machine_choice picked;
    bool has_picked; /* if not, what the settings remember for the game is used */
    standing_choices standing;

    /* Its media */
    haneda_file files[PLAN_MOST_FILES]; /* of any kind: each goes where it belongs */
    size_t file_count;
    const char *example; /* the name of one of BASIC's own listings; or null */
    bool script_loads;   /* so nothing is typed to the user's own BASIC, to load a tape */
    const char *card, *hard_disk, *firmware[HANEDA_FIRMWARE_COUNT], *option_roms[HANEDA_OPTION_ROMS];
    cable_plan cables;

    /* How it starts. Each is used once, and may be null. */
    const char *load_state, *play_movie, *record_movie, *record_vgm;
    haneda_file machine_of; /* a state or movie that only chooses the machine */

    const char *cheat_file;
    cheat_list cheats;
    haneda_palette palette;
    haneda_glasses glasses;
    unsigned run_ahead;
    bool uses_host_clock, watches;

    /* What is kept */
    disk_rules keeping;
    lent_saves *lent; /* null unless the front end keeps the saves */
} session_plan;

/* For the same program again. */
session_plan plan_again(const session_plan *old);
/* For another program, with no files yet. Only what belongs to no one program carries over. */
session_plan plan_for_next(const session_plan *old);
bool plan_add_file(session_plan *plan, haneda_file file, haneda_error *error);

#endif
